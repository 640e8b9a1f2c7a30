using MacroTheory.Checks;
using MacroTheory.Continuum;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.Observations;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.Checks;

public class PhaseChecksTests
{
    private static readonly Lattice Box = new(96, 80);
    private static readonly TemperatureProfile Bath = TemperatureProfile.Sine(0.4, 0.05);
    private static readonly StripeGeometry Stripes = StripeGeometry.FromLevel(Field.From(Box, (_, y) => y % 40 < 20 ? 1 : -1));
    private static readonly Field Solved = StripeSolution.Solve(Stripes, Bath).Density;
    private static readonly Observation Obeying = Drawn((x, y) => Solved[x, y]);

    [Test]
    public void WanderingStripesThatObeyThePdePassAndAreMetastableAsExpected()
    {
        Assert.That(Verdicts(Obeying, Bath), Has.All.EqualTo(Verdict.Pass));
        var violation = LocalEquilibriumOfData.Of(Obeying, Bath, new());
        Assert.That((violation.Verdict, violation.IsExpected), Is.EqualTo((Verdict.Fail, true)), violation.Reason);
    }

    [Test]
    public void TheSameSnapshotsFailWhenTIsFivePercentOff()
    {
        Assert.That(Verdicts(Obeying, Bath.Scaled(1.05)), Has.All.EqualTo(Verdict.Fail));
        Assert.That(Verdicts(Obeying, Bath.Scaled(0.95))[..2], Has.All.EqualTo(Verdict.Fail));
        var violation = LocalEquilibriumOfData.Of(Obeying, Bath.Scaled(0.95), new());
        Assert.That((violation.Verdict, violation.IsExpected), Is.EqualTo((Verdict.Fail, false)));
    }

    [Test]
    public void StripesAtCoexistenceThroughoutKeepTheirInterfaceDensityButNotThePde()
    {
        var flat = Drawn((x, y) =>
            0.5 + ((Stripes.IsDense(x, y) ? 1 : -1) * (Ising.SpontaneousDensity(Bath.At(Box, x, y)) - 0.5)));
        Assert.That(Verdicts(flat, Bath), Is.EqualTo([Verdict.Fail, Verdict.Pass, Verdict.Pass]));
    }

    [Test]
    public void AGibbsThomsonShiftMovesEachPhaseButNoVerdict()
    {
        var shifted = Drawn((x, y) => Stripes.IsDense(x, y) ? 1 - ((1 - Solved[x, y]) * 1.6) : Solved[x, y] / 1.6);
        Assert.That(Verdicts(shifted, Bath), Has.All.EqualTo(Verdict.Pass));
    }

    [TestCase(0.3, 4_500_000)]
    [TestCase(0.38, 1_500_000)]
    [TestCase(PhaseZone.Warmest, 1_500_000)]
    [Explicit]
    [Category("Long")]
    public void BesideAFlatInterfaceEveryDepthThatIsUsedHasOnsagersDensity(double temperature, long sweeps)
    {
        var settings = new SimulationSettings(new Lattice(256, 48), TemperatureProfile.Uniform(temperature))
        {
            Start = StartKind.Stripes,
            Sweeps = sweeps,
            AverageLast = 0.9,
            Seed = 1,
        };
        var data = new PhaseDensities(Simulation.Run(settings).Phases, settings.Temperature);
        var layers = data.Bulk(data.Zones).Where(bin => bin.Depth <= 10).GroupBy(bin => bin.Layer)
            .Select(layer => data.Ratio([.. layer], PhaseDensities.AtCoexistence)).ToList();

        Assert.That(layers, Has.Count.AtLeast(6));
        Assert.That(layers.Select(ratio => ratio.Error), Has.All.LessThan(0.025));
        Assert.That(layers.Select(ratio => (ratio.Value - 1) / ratio.Error), Has.All.InRange(-4, 4));
    }

    [Test]
    [Explicit]
    [Category("Long")]
    public void ASimulationShowsTheViolationThatThermodiffusionPredicts()
    {
        using var workspace = new Workspace("""
            [lattice]
            lx = 128
            ly = 128
            [temperature]
            mean = 0.42
            amplitude = 0.12
            [simulation]
            sweeps = 3e6
            average_last = 0.8
            start = "stripes"
            start_stripes = 4
            seed = 1
            [output]
            figures = "main"
            """);
        workspace.Run("run").Succeeded();

        var phases = workspace.Summary["phases"];
        double excess = (double)phases["excess_at_coldest"], error = (double)phases["excess_at_coldest_error"];
        Assert.That(excess, Is.GreaterThan(5 * error));
        Assert.That(excess, Is.EqualTo((double)phases["predicted_excess_at_coldest"]["thermodiffusion"]).Within(4 * error));
        Assert.That(Verdict("bulk-density", "thermodiffusion"), Is.EqualTo("pass"));
        Assert.That(Verdict("interface-density", null), Is.EqualTo("pass"));
        Assert.That(Verdict("maximum-principle", "fick"), Is.EqualTo("pass"));
        Assert.That(Verdict("stefan", null), Is.EqualTo("not-applicable"));
        Assert.That(File.Exists(workspace.Out("phases.png")) && File.Exists(workspace.Out("phases.csv")));

        string Verdict(string name, string closure) => (string)workspace.Summary["checks"].AsArray()
            .Single(check => (string)check["name"] == name && (string)check["closure"] == closure)["verdict"];
    }

    [Test]
    public void ErrorsAreTheSpreadOfRepeatedMeasurementsEvenIfFramesRepeat()
    {
        var small = new Lattice(24, 40);
        var (cold, random) = (TemperatureProfile.Uniform(0.36), new Random(5));
        double minority = 1 - Ising.SpontaneousDensity(0.36);
        var ratios = Enumerable.Range(0, 40).Select(_ =>
        {
            var frames = Enumerable.Range(0, 32).SelectMany(_ => Enumerable.Repeat(
                Configuration.From(small, (_, y) => y < 20 ^ random.NextDouble() < minority), 6));
            var data = new PhaseDensities(PhaseCensus.Of(new PhaseBins(small, cold), [.. frames]), cold);
            return data.Ratio(data.Bulk(data.Zones), PhaseDensities.AtCoexistence);
        }).ToList();

        // The spread of 40 values is itself uncertain by 11%. Counting the repeats as news would give half the error.
        double spread = Math.Sqrt(ratios.Average(ratio => Math.Pow(ratio.Value - 1, 2)));
        Assert.That(ratios.Average(ratio => ratio.Error), Is.EqualTo(spread).Within(33).Percent);
    }

    /// <summary>The verdicts of bulk-density, interface-density and maximum-principle.</summary>
    private static Verdict[] Verdicts(Observation observation, TemperatureProfile temperature)
    {
        var data = new PhaseDensities(observation.CensusAt(temperature), temperature);
        var fick = new PhasePrediction(observation, data, TransportLaw.Fick(1), new StripeOptions { Threads = 1 });
        var checks = new PhaseChecks(data, new());
        return [checks.BulkDensity(fick).Verdict, checks.InterfaceDensity(fick).Verdict, checks.MaximumPrinciple().Verdict];
    }

    /// <summary>Independent sites with the given densities, moved along y from frame to frame.</summary>
    private static Observation Drawn(Func<int, int, double> density)
    {
        var (field, random) = (Field.From(Box, density), new Random(11));
        return Observation.Of([.. Enumerable.Range(0, 800).Select(Frame)]);

        Configuration Frame(int shift) => Configuration.From(Box, (x, y) => random.NextDouble() < field[x, y + shift]);
    }
}
