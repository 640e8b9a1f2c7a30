using System.Globalization;
using System.Text.Json.Nodes;
using MacroTheory.Checks;
using MacroTheory.Files.Cases;
using MacroTheory.Model;
using MacroTheory.Studies;
using MacroTheory.Studies.Checking;

namespace MacroTheory.Tests.Checks;

/// <summary>The verdicts and hints on the profiles of two long runs, under their own cases and under mistaken ones.</summary>
public class SimulatedDumbbellTests
{
    private static readonly Lattice Lattice = new(200, 400);
    private static readonly CaseFile Cold = Case(0.4, 0.2, 0.8);

    [Test]
    public void TheRightCasePassesEveryCheckAndItsShapeBeatsTheStep()
    {
        var result = Check(Cold, Profile());
        var summary = result.Summary();
        var comparison = summary["comparison"]["thermodiffusion"];

        Assert.That(Names(result, Verdict.Pass), Is.EqualTo(
        [
            "mass", "profile", "plateau-level", "plateau-flatness", "omega0-boundary", "cold-zone-density", "mu-profile", "shape",
        ]));
        Assert.That(
            result.Verdicts.Where(one => one.Closure is not null).Select(one => one.Result.StandardErrors), Is.All.Positive);
        Assert.That((double)comparison["rms"], Is.EqualTo(0.039).Within(0.001));
        Assert.That((double)comparison["rms_with_shape"], Is.LessThan(0.039 / 3));
        Assert.That(((int)summary["data"][0]["stripes"], Hint(result)), Is.EqualTo((10, (string)null)));
    }

    [TestCase(0.95, "sine")]
    [TestCase(1.05, "sine")]
    [TestCase(1, "sawtooth")]
    public void AMistakenTemperatureFailsEvenWithTheNumberOfStripesUnknown(double factor, string profile)
    {
        var mistaken = Case(0.4 * factor, 0.2 * factor, 0.8, stripes: null).With("temperature.profile", profile);
        var result = Check(mistaken, Profile());
        Assert.That(Names(result, Verdict.Fail), Is.EquivalentTo(["profile", "plateau-level", "mu-profile"]));
        Assert.That(Names(result, Verdict.Inconclusive), Does.Contain("shape"));
    }

    [Test]
    [Explicit]
    [Category("Long")]
    public void TheWrongNumberOfStripesFailsTheShape() =>
        Assert.That(Names(Check(Cold.With("check.stripes", 6), Profile()), Verdict.Fail), Does.Contain("shape"));

    [Test]
    public void TheMacroscopicStepFailsTheShape()
    {
        // On whole sites the step misses the mass by a little, which the cold zone makes up.
        double[] density = [.. Cold.Predictions[0].Profile(Lattice)];
        double missing = (Cold.Filling - density.Average()) * Lattice.Lx / density.Count(value => value == 0.5);
        density = Array.ConvertAll(density, value => value == 0.5 ? value + missing : value);
        var step = DataSet.FromProfile("step", Lattice, density, [.. Enumerable.Repeat(0.005, 200)]);
        Assert.That(Names(Check(Cold, step), Verdict.Fail), Does.Contain("shape"));
    }

    [Test]
    public void TheWarmRunTellsTheClosuresApart()
    {
        var both = Case(0.42, 0.12, 0.7).With("theory.closures", (string[])["fick", "thermodiffusion"]);
        var result = Check(both, Profile("lens-warm.csv"));
        var failures = result.Verdicts.Where(one => one.Result.Verdict == Verdict.Fail);

        Assert.That(
            failures.Select(one => (one.Closure, one.Result.Name)),
            Is.EqualTo([("fick", "profile"), ("fick", "plateau-level"), ("fick", "mu-profile")]));
        Assert.That(Hint(result), Is.Null);
        Assert.That(Hint(Check(both.With("theory.closures", "fick"), Profile("lens-warm.csv"))), Does.Contain("theory.closures"));
    }

    [Test]
    public void TwoDecimalsPassOnTheirRounding()
    {
        var result = Check(Cold, Profile(change: density => Math.Round(density, 2)));
        var level = result.Verdicts.Single(one => one.Result.Name == "plateau-level").Result;
        Assert.That(Names(result, Verdict.Fail), Is.Empty);
        Assert.That(level.Tolerance, Is.InRange(0.005, 0.006));
    }

    [Test]
    public void AHintNamesTheFactorOnT() =>
        Assert.That(Hint(Check(Case(0.44, 0.22, 0.8), Profile())), Does.Match("every T is (8|9|10)% lower"));

    [Test]
    public void AHintNamesTheUnitAndTheShiftTogether() => Assert.That(
        Hint(Check(Case(1.6, 0.8, 0.8), Profile(source: x => x + 50))),
        Does.Contain("temperature.unit = \"J\"").And.Contain("50 sites towards smaller x"));

    [Test]
    [Explicit]
    [Category("Long")]
    public void HintsNameBothMirrorImages()
    {
        Assert.That(Hint(Check(Cold, Profile(source: x => -x))), Does.Contain("T(−x)"));
        Assert.That(Hint(Check(Cold, Profile(change: density => 1 - density))), Does.Contain("filling = 0.2"));
    }

    [Test]
    [Explicit]
    [Category("Long")]
    public void ThereIsNoHintWhereNothingSimpleFits()
    {
        var result = Check(Cold, Profile(source: x => 2 * x));
        Assert.That(result.HasFailure);
        Assert.That(Hint(result), Is.Null);
    }

    [Test]
    public void WithoutAShapeTheOtherVerdictsStandAndTheSummarySaysWhy()
    {
        var result = Check(Cold.With("check.stripes", 200), Profile());
        JsonNode data = result.ToJson()["data"][0];
        Assert.That(Names(result, Verdict.Pass), Does.Contain("plateau-level").And.Contain("omega0-boundary"));
        Assert.That(Names(result, Verdict.NotApplicable), Is.EqualTo(["shape", "local-temperature", "stripe-count"]));
        Assert.That((string)data["no_shape_reason"], Does.Contain("too narrow"));
        Assert.That(data["comparison"]["thermodiffusion"]["rms_with_shape"], Is.Null);
    }

    [Test]
    [Explicit]
    [Category("Long")]
    public void ABathTooColdForTheShapesLawStillGetsItsVerdicts()
    {
        var result = Check(Case(0.02, 0.015, 0.8), Profile());
        Assert.That(Names(result, Verdict.Fail), Does.Contain("plateau-level"));
        Assert.That((string)result.ToJson()["data"][0]["no_shape_reason"], Does.Contain("needs T"));
    }

    private static CaseFile Case(double mean, double amplitude, double filling, int? stripes = 10) =>
        CaseFile.Parse(FormattableString.Invariant($$"""
            filling = {{filling}}
            lattice = { lx = 200, ly = 400 }
            temperature = { mean = {{mean}}, amplitude = {{amplitude}} }
            theory.closures = ["thermodiffusion"]
            {{(stripes is null ? "" : $"check.stripes = {stripes}")}}
            """));

    /// <summary>A stored profile, with each column taken from another x, or each density changed.</summary>
    private static DataSet Profile(string name = "lens-200.csv", Func<int, int> source = null, Func<double, double> change = null)
    {
        string path = Path.Combine(TestContext.CurrentContext.TestDirectory, "Fixtures", "Profiles", name);
        string[] lines = File.ReadAllLines(path)[2..];
        var rows = Enumerable.Range(0, Lattice.Lx)
            .Select(x => lines[Lattice.Wrap(source?.Invoke(x) ?? x, Lattice.Lx)].Split(','))
            .Select(cells => Array.ConvertAll(cells, cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .ToList();
        return DataSet.FromProfile(
            name, Lattice, rows.ConvertAll(row => change?.Invoke(row[1]) ?? row[1]), rows.ConvertAll(row => row[2]));
    }

    private static ComparisonResult Check(CaseFile caseFile, DataSet data) => CheckStudy.Run(caseFile, [data]);

    private static string Hint(ComparisonResult result) => (string)result.ToJson()["data"][0]["hint"];

    private static List<string> Names(ComparisonResult result, Verdict verdict) =>
        [.. result.Verdicts.Where(one => one.Result.Verdict == verdict).Select(one => one.Result.Name)];
}
