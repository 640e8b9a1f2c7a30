using MacroTheory.Checks;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.Observations;

namespace MacroTheory.Tests.Checks;

/// <summary>The verdicts on real fluctuations, where the right answer is known: in equilibrium the theory is exact.</summary>
public class ChecksOnSimulationsTests
{
    [Test]
    public void AnEquilibriumEnsemblePassesItsOwnTheoryAndFailsFick()
    {
        var bath = TemperatureProfile.Sine(0.9, 0.2);
        var settings = new SimulationSettings(new Lattice(32, 64), bath)
        {
            Filling = 0.8,
            Dynamics = Dynamics.Equilibrium,
            Sweeps = 200_000,
            AverageLast = 0.5,
            Seed = 1,
        };
        SimulationResult[] runs = [.. Enumerable.Range(0, 6).Select(realization => Simulation.Run(settings, realization))];
        Prediction right = Prediction.Equilibrium(bath, 0.8, settings.Dynamics);
        Prediction wrong = Prediction.Nonequilibrium(bath, 0.8, Closure.Fick);
        var observation = Observation.Of(runs);

        string[] onDensity = ["profile", "plateau-level", "plateau-flatness", "mu-profile"];
        Assert.That(Names(right, Verdict.Pass), Is.EqualTo(["mass", .. onDensity, "local-temperature"]));
        Assert.That(Names(wrong, Verdict.Fail), Is.EqualTo(onDensity));
        Assert.That(
            observation.Errors[5], Is.EqualTo(Estimate.OfIndependent([.. runs.Select(run => run.Profile[5].Value)]).Error));
        Assert.That(observation.Densities, Is.EqualTo([runs[0].Density]));

        IEnumerable<string> Names(Prediction prediction, Verdict verdict) =>
            SimulationChecks.Of(prediction, runs).Where(check => check.Verdict == verdict).Select(check => check.Name);
    }

    [Test]
    public void ThermodiffusionBeatsFickInAGradient()
    {
        var bath = TemperatureProfile.Sine(0.9, 0.2);
        var settings = new SimulationSettings(new Lattice(64, 64), bath)
        {
            Filling = 0.9,
            Sweeps = 400_000,
            AverageLast = 0.9,
            Seed = 1,
        };
        var assessment = Assessment.Of(
            Observation.Of([Simulation.Run(settings, 0)]),
            [.. Enum.GetValues<Closure>().Select(closure => Prediction.Nonequilibrium(bath, 0.9, closure))],
            new());
        CheckResult[] levels = [.. assessment.Findings.Select(one => one.Result).Where(one => one.Name == "plateau-level")];

        Assert.That(levels.Select(level => level.Verdict), Is.EqualTo([Verdict.Fail, Verdict.Pass]));
        Assert.That(levels[0].StandardErrors, Is.GreaterThan(10));
        Assert.That(assessment.Comparisons[1].RmsInOmega0, Is.LessThan(assessment.Comparisons[0].RmsInOmega0 / 5));
    }

    [TestCase(0.45, Verdict.Pass)]
    [TestCase(0.33, Verdict.Fail)]
    public void CoexistingPhasesAreMetastableOnlyForAColderBath(double claimed, Verdict verdict)
    {
        var run = Simulation.Run(
            new SimulationSettings(new Lattice(64, 96), TemperatureProfile.Uniform(0.45))
            {
                Start = StartKind.Stripes,
                Sweeps = 300_000,
                AverageLast = 0.5,
                Seed = 1,
            },
            0);
        var result = LocalEquilibriumOfData.Of(Observation.Of([run]), TemperatureProfile.Uniform(claimed), new());
        Assert.That(result.Verdict, Is.EqualTo(verdict), result.Reason);
    }
}
