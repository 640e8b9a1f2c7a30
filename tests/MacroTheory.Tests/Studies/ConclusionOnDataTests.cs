using MacroTheory.Checks;
using MacroTheory.Files.Cases;
using MacroTheory.Model;
using MacroTheory.Reports;
using MacroTheory.Studies;
using MacroTheory.Studies.Checking;
using MacroTheory.Studies.Runs;
using MacroTheory.Studies.Simulations;
using MacroTheory.Studies.Summaries;
using MacroTheory.Studies.Theory;
using static MacroTheory.Studies.Summaries.DataOutcome;

namespace MacroTheory.Tests.Studies;

/// <summary>Cases just outside the theory's premises, and data that could not have failed, get no false conclusion.</summary>
public class ConclusionOnDataTests
{
    private static readonly CaseFile HalfFilled = Case(128, 64, 0.5, "mean = 0.42, amplitude = 0.12");
    private static readonly CaseFile Uniform = Case(48, 64, 0.5, "mean = 0.75, amplitude = 0");
    private static readonly CaseFile Dumbbells =
        Case(128, 64, 0.8, "mean = 0.4, amplitude = 0.2").With("theory.closures", "fick");

    private static readonly Lazy<IReadOnlyList<Configuration>> UniformFrames = new(() => Frames(Uniform, 6e4, 100));
    private static readonly Lazy<IReadOnlyList<Configuration>> DumbbellFrames =
        new(() => Frames(Dumbbells.With("simulation.start_stripes", 2), 1.5e6, 40));

    [TestCase("simulation.start", "vertical-interface")]
    [TestCase("simulation.start_stripes", 2)]
    public void AShortRunIsUndecidedAndSaysHowLongItShouldBe(string key, object start)
    {
        var result = OwnRun(HalfFilled.With(key, start), 2000);
        Assert.That(Outcomes(result), Is.All.EqualTo(Undecided));
        Assert.That(result.HasFailure, Is.False);
        Assert.That(result.Verdicts.Select(one => one.Result.Verdict), Has.None.EqualTo(Verdict.Fail));
        Assert.That((double)result.Summary()["data"][0]["sweeps_needed"], Is.InRange(3e5, 1e7));
    }

    [Test]
    public void AWeakWaveOnASmallLatticeDoesNotHoldWhereAPlateauIsPredicted()
    {
        var small = Case(40, 48, 0.6, "mean = 0.42, amplitude = 0.1");
        double[] wave = [.. Enumerable.Range(0, 40).Select(x => 0.6 + (0.1 * double.SinPi(x / 20.0)))];
        Assert.That(Outcomes(Check(small, DataSet.FromProfile("wave", small.Lattice, wave))), Has.None.EqualTo(Holds));
    }

    [Test]
    [Explicit]
    [Category("Long")]
    public void ASlabThatIsStillBreakingUpDoesNotHold([Values(1e5, 1e6)] double sweeps) =>
        Assert.That(
            Outcomes(OwnRun(HalfFilled.With("simulation.start", "vertical-interface"), sweeps)), Is.All.EqualTo(Undecided));

    [Test]
    public void AHalfFilledProfileHoldsOnlyIfItIsFlat()
    {
        Assert.That(Outcomes(Check(HalfFilled, Profile(u => u < 0.5 ? 0.01 : 0.99))), Is.All.EqualTo(Fails));
        Assert.That(Outcomes(Check(HalfFilled, Profile(u => 0.5 + (0.4 * double.SinPi(2 * u))))), Is.All.EqualTo(Fails));
        Assert.That(Outcomes(Check(HalfFilled, Profile(u => 0.5 + (0.01 * double.SinPi(2 * u))))), Is.All.EqualTo(Holds));
    }

    [Test]
    public void AtUniformTemperatureAProfileAloneEarnsNothing() =>
        Assert.That(Outcomes(Check(Uniform, Profile(_ => 0.5))), Is.All.EqualTo(Undecided));

    [Test]
    public void CriticalFluctuationsRefuteNothing() => Assert.That(
        Outcomes(OwnRun(Case(32, 40, 0.5, "mean = 0.5673, amplitude = 0"), 5e5)), Has.None.EqualTo(Fails));

    [Test]
    public void IndependentSitesAreFarHotterThanTheCase()
    {
        var random = new Random(1);
        byte[] sites = [.. Enumerable.Range(0, Uniform.Lattice.Sites).Select(site => (byte)(site % 2))];
        Configuration[] frames = [.. Enumerable.Range(0, 20).Select(_ => Shuffled())];
        var result = Check(Uniform.With("temperature.mean", 0.6), DataSet.FromSnapshots("random", frames));
        Assert.That(Outcomes(result), Is.All.EqualTo(WrongCase));
        Assert.That(Sentences(result), Does.Contain("at least"));

        Configuration Shuffled()
        {
            random.Shuffle(sites);
            return Configuration.From(Uniform.Lattice, (x, y) => sites[Uniform.Lattice.Index(x, y)] == 1);
        }
    }

    [TestCase(3, Holds)]
    [TestCase(2.4, WrongCase)]
    [TestCase(3.3, WrongCase)]
    [TestCase(6, WrongCase)]
    [TestCase(100, WrongCase)]
    public void SnapshotsShowTheirTemperature(double claimedInJ, DataOutcome outcome)
    {
        var result = Check(Uniform.With("temperature.mean", claimedInJ / 4), DataSet.FromSnapshots("hot", UniformFrames.Value));
        var data = result.Summary()["data"][0];
        Assert.That(Outcomes(result), Is.All.EqualTo(outcome));
        Assert.That(result.HasFailure, Is.EqualTo(outcome == WrongCase));
        double error = (double)data["temperature_factor_error"], factor = 3 / claimedInJ;
        Assert.That(error / factor, Is.LessThan(0.015));
        Assert.That((double)data["temperature_factor"], Is.EqualTo(factor).Within(4 * error));
    }

    [Test]
    public void BondsThatDisagreeOnTheTemperatureAreABrokenRuleAndNoOtherCase()
    {
        // Only the bonds along y have their midpoints between two rows.
        var bath = TemperatureProfile.FromFunction((_, v) => Math.Abs(Math.IEEERemainder(64 * v, 1)) > 0.25 ? 0.7 : 2);
        var frames = Frames(CaseFile.Create(Uniform.Lattice, bath, 0.5), 6e4, 100);
        var result = Check(Uniform.With("temperature.mean", 1), DataSet.FromSnapshots("broken", frames));
        Assert.That(Outcomes(result), Is.All.EqualTo(Fails));
        Assert.That(Sentences(result), Does.Contain("update rule"));
    }

    [TestCase("if(u < 0.5, 0.8*Tc, 1e6)")]
    [TestCase("0.3 + 0.4*u")]
    public void AJumpOfTheTemperatureIsOutOfScope(string formula)
    {
        var result = OwnRun(Case(32, 24, 0.5, $"formula = '{formula}'"), 2000);
        Assert.That(Outcomes(result), Is.All.EqualTo(OutOfScope));
        Assert.That(result.HasFailure, Is.False);
        Assert.That(result.Verdicts.Single(one => one.Result.Name == "mass").Result.Verdict, Is.EqualTo(Verdict.Pass));
    }

    [TestCase(false, false, Holds)]
    [TestCase(false, true, Holds)]
    [TestCase(true, false, OutOfScope)]
    [TestCase(true, true, OutOfScope)]
    public void AnInfiniteTemperatureIsJudgedIfItIsSmooth(bool jumps, bool variesAlongY, DataOutcome outcome)
    {
        var bath =
            variesAlongY ? TemperatureProfile.FromFunction((u, v) => Along(u + v)) : TemperatureProfile.FromFunction(Along);
        var result = OwnRun(CaseFile.Create(new Lattice(40, 40), bath, 0.8), jumps ? 2000 : 2e5);
        Assert.That(result.Outcomes[0]["thermodiffusion"], Is.EqualTo(outcome), Sentences(result));
        Assert.That(ResultText.Conclusion(PredictionStudy.Run(result.Case))[0].Text, Is.Not.Empty);
        Assert.That(Sentences(result), Does.Not.Contain("NaN").And.Not.Contain("Infinity"));
        Assert.That(result.Verdicts.Select(one => one.Result.Reason), Has.None.Contains("NaN").And.None.Contains("Infinity"));

        double Along(double u) =>
            jumps ? (u % 1 < 0.5 ? double.PositiveInfinity : 0.45) : 1 / (0.7 - (0.7 * double.SinPi(2 * u)));
    }

    [Test]
    public void AMetropolisRunHoldsAndNeedsFewerSweeps()
    {
        var heatBath = Case(48, 48, 0.9, "mean = 0.8, amplitude = 0.2");
        var metropolis = heatBath.With("simulation.acceptance", "metropolis");
        Assert.That(OwnRun(metropolis, 3e5).Outcomes[0].Values, Is.EqualTo([Fails, Holds]));
        Assert.That(Crossing(heatBath) / Crossing(metropolis), Is.InRange(1.1, 2));

        static double Crossing(CaseFile system) =>
            Unsteadiness.TimeToCross(system.Lattice, system.Predictions[0], CheckStudy.Rules(system));
    }

    [Test]
    public void ASteepButSmoothTemperatureIsInScope() =>
        Assert.That(
            Outcomes(OwnRun(Case(32, 24, 0.5, "formula = '0.9 + 0.3*tanh(2*sin(2*pi*u))'"), 2000)), Has.None.EqualTo(OutOfScope));

    [Test]
    public void OneRightSnapshotIsUndecidedAndGetsNoHint()
    {
        var result =
            Check(Dumbbells, [.. DumbbellFrames.Value.TakeLast(9).Select(frame => DataSet.FromSnapshots("one", [frame]))]);
        Assert.That(Outcomes(result), Has.Length.EqualTo(9).And.All.EqualTo(Undecided));
        Assert.That(result.Hints, Is.All.Null);
    }

    [Test]
    public void CopiesOfASnapshotCountAsOne()
    {
        var frame = DumbbellFrames.Value[^1];
        ComparisonResult one = Check(Dumbbells, DataSet.FromSnapshots("a", [frame]));
        ComparisonResult ten = Check(Dumbbells, DataSet.FromSnapshots("a", [.. Enumerable.Repeat(frame, 10)]));
        Assert.That(ten.Verdicts.Select(Numbers), Is.EqualTo(one.Verdicts.Select(Numbers)));
        Assert.That(ten.Warnings, Has.One.Contains("9 repeat"));

        static object Numbers(DataVerdict one) => (one.Result.Name, one.Result.Verdict, one.Result.Value, one.Result.Tolerance);
    }

    [Test]
    public void AnotherDynamicsFailsAndIsNeverOfferedAsAFit()
    {
        var data = DataSet.FromSnapshots("run", DumbbellFrames.Value);
        Assert.That(
            Outcomes(Check(Dumbbells.With("simulation.dynamics", "equilibrium-lattice-gas"), data)), Is.All.EqualTo(Fails));

        var shifted = Check(Dumbbells.With("temperature.amplitude", -0.2), data);
        Assert.That(shifted.HasFailure);
        Assert.That(shifted.Hints.Single(), Does.Contain("T(").And.Not.Contain("dynamics"));
    }

    [Test]
    public void EachSetHasItsOwnOutcomeWhateverItsLabel()
    {
        var result = Check(HalfFilled, Profile(_ => 0.5), Profile(_ => 0.7), Profile(u => u < 0.5 ? 0.01 : 0.99));
        Assert.That(result.Outcomes.Select(set => set["fick"]), Is.EqualTo([Holds, WrongCase, Fails]));
        Assert.That(Sentences(result), Does.Contain("hold for 1 and fail for 1.").And.Contain("The case does not describe"));
    }

    [Test]
    public void TheViolationAtTheColdPointIsExpected()
    {
        // Fick's own solution in two wide stripes, as a time average would show it.
        var wide = Case(48, 96, 0.5, "mean = 0.42, amplitude = 0.12").With("theory.closures", "fick").With("theory.stripes", 1);
        var field = MacroTheory.Studies.Stripes.StripesStudy.Run(wide).Solutions[0].Solution.Density;
        var result = Check(wide, DataSet.FromField("solution", field));
        Assert.That(result.Verdicts.Single(one => one.Result.Name == "cold-point").Result.IsExpected);
        Assert.That(result.HasFailure, Is.False);
    }

    [Test]
    [Explicit]
    [Category("Long")]
    public void ABlurredAverageNearTheCriticalPointRefutesNothing() => Assert.That(
        OwnRun(Case(96, 128, 0.6, "mean = 0.57, amplitude = 0.05"), 2e6).Outcomes[0]["thermodiffusion"], Is.Not.EqualTo(Fails));

    [Test]
    [Explicit]
    [Category("Long")]
    public void TheViolationInBlobsStandsBesideItsPrediction() => Assert.That(
        Sentences(OwnRun(Case(96, 96, 0.7, "formula = '0.45 + 0.2*sin(2*pi*u)*sin(2*pi*v)'"), 2e6)),
        Does.Match(
            @"domains hold \S+ ± \S+ times .* predicts \S+ \(fick\)").And.Not.Contain("stripe").And.Not.Contain("expects"));

    private static CaseFile Case(int lx, int ly, double filling, string temperature) => CaseFile.Parse(
        FormattableString.Invariant($$"""
        filling = {{filling}}
        lattice = { lx = {{lx}}, ly = {{ly}} }
        temperature = { {{temperature}} }
        """));

    private static CaseFile Lasting(CaseFile system, double sweeps) =>
        system.With("simulation.sweeps", sweeps).With("simulation.seed", 1);

    private static ComparisonResult OwnRun(CaseFile system, double sweeps) =>
        RunStudy.Run(Lasting(system, sweeps)).OfType<ComparisonResult>().Single();

    private static IReadOnlyList<Configuration> Frames(CaseFile system, double sweeps, int count) => SimulationStudy
        .Run(Lasting(system, sweeps).With("simulation.average_last", 0.5).With("measurements.window_samples", count))
        .Realizations[0].WindowSamples;

    private static DataSet Profile(Func<double, double> density) =>
        DataSet.FromProfile("profile", HalfFilled.Lattice, [.. Enumerable.Range(0, 128).Select(x => density(x / 128.0))]);

    private static ComparisonResult Check(CaseFile system, params DataSet[] data) => CheckStudy.Run(system, data);

    private static DataOutcome[] Outcomes(ComparisonResult result) => [.. result.Outcomes.SelectMany(set => set.Values)];

    private static string Sentences(ComparisonResult result) => ResultText.Conclusion(result)[0].Text;
}
