using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files;
using MacroTheory.Files.Cases;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.Studies;
using MacroTheory.Studies.Checking;
using MacroTheory.Studies.Scans;
using MacroTheory.Studies.Simulations;
using MacroTheory.Studies.Stripes;
using MacroTheory.Studies.Theory;
using MacroTheory.Tests.Cli;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Tests.Studies;

/// <summary>What a script does with the public API.</summary>
public class LibraryTests
{
    private static readonly TemperatureProfile Hot = TemperatureProfile.Sine(0.8, 0.2);

    private static CaseFile Small => CaseFile.Create(new Lattice(16, 24), Hot, 0.8)
        .With("simulation.sweeps", 2e4).With("simulation.seed", 5).With("simulation.realizations", 2);

    [Test]
    public void AnArrayInMemoryGetsTheVerdictsOfItsFile()
    {
        using var workspace = new Workspace("filling = 0.8\n" + Workspace.SmallCase.Replace("0.4", "0.8"));
        Field density = Simulation.Run(Small.Simulation.Settings).Density;
        string path = Path.Combine(workspace.Root, "density.npy");
        FieldFiles.Write(path, density);

        var inMemory = CheckStudy.Run(CaseFile.Load(workspace.CasePath), [DataSet.FromField("density.npy", density)]);
        var byCommand = workspace.Run("check", "--data", path, "--json").Succeeded().Json;
        Assert.That(inMemory.Verdicts, Has.Count.GreaterThan(10));
        Assert.That(inMemory.Summary()["checks"].ToJsonString(), Is.EqualTo(byCommand["checks"].ToJsonString()));
    }

    [TestCase(1.5)]
    [TestCase(double.NaN)]
    public void AnArrayThatIsNoDensityIsRefusedWithItsPlace(double value) => Assert.That(
        () => DataSet.FromProfile("mine", new Lattice(4, 8), [0.5, 0.5, value, 0.5]),
        Throws.TypeOf<InputException>().With.Message.StartsWith("mine: the value at index 2"));

    [Test]
    public void ACancelledEnsembleResumesToWhatItGivesInMemory()
    {
        using var workspace = new Workspace();
        using var stop = new CancellationTokenSource();
        var options = new StudyOptions { Folder = workspace.Out(), Threads = 1 };
        var cancelling = options with { CancellationToken = stop.Token, Progress = new CancelOnProgress(stop) };
        Assert.That(() => SimulationStudy.Run(Small, cancelling), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(File.Exists(workspace.Out("checkpoints/realization-0/latest.state")));

        EnsembleResult resumed = SimulationStudy.Run(Small, options), inMemory = SimulationStudy.Run(Small);
        Assert.That(resumed.Profile, Is.EqualTo(inMemory.Profile));
        Assert.That(
            inMemory.Realizations[1].Final.Occupations,
            Is.EqualTo(Simulation.Run(Small.Simulation.Settings, 1).Final.Occupations));

        var warmer = CaseFile.Create(new Lattice(16, 24), TemperatureProfile.Sine(0.81, 0.2), 0.8).With("simulation.seed", 5);
        Assert.That(
            () => SimulationStudy.Run(warmer, options), Throws.TypeOf<InputException>().With.Message.Contains("temperature"));
    }

    [Test]
    public void AScriptLearnsThatItsRunIsNotStationary()
    {
        var quench = CaseFile.Create(new Lattice(64, 96), TemperatureProfile.Uniform(0.3), 0.5)
            .With("simulation.sweeps", 2e4).With("simulation.average_last", 0.9).With("simulation.seed", 1);
        Assert.That(SimulationStudy.Run(quench).Warnings, Has.Some.Contains("not stationary"));
    }

    [Test]
    public void AScanRunsInMemory()
    {
        var scan = ScanStudy.Run(ScanPlan.Of(Small.With("scan.lattice.lx", new[] { 8, 16 })));
        Assert.That(scan.Points.Select(row => row["lattice.lx"]), Is.EqualTo(new[] { 8, 16 }));
        Assert.That(scan.Points[1]["energy_per_site"], Is.EqualTo(SimulationStudy.Run(Small).EnergyPerSite.Value));
    }

    [Test]
    public void AClosureOfOnesOwnObeysItsOwnLaw()
    {
        // With a constant Q and no current, μ/T + Q/T is the same everywhere.
        const double Q = 0.7;
        var mine = ClosureModel.Custom("constant-q", (_, _) => Q, (_, _) => 0.01);
        var caseFile = CaseFile.Create(new Lattice(32, 16), Hot, 0.9).WithClosures(mine);
        Prediction plateau = PredictionStudy.Run(caseFile).Predictions.Single();
        Assert.That((plateau.Name, plateau.Closure), Is.EqualTo(("constant-q", (Closure?)null)));
        Assert.That(Invariant(0.65), Is.EqualTo(Invariant(0.95)).Within(1e-5));
        Assert.That(plateau.Profile(caseFile.Lattice).Average(), Is.EqualTo(0.9).Within(1e-6));

        // Deep inside a thin stripe μ = 0, which leaves J = −σQ ∇(1/T).
        var cold = CaseFile.Create(new Lattice(256, 4), TemperatureProfile.Sine(0.4, 0.05), 0.5).WithClosures(mine);
        StripeSolution stripe = StripesStudy.Run(cold.With("theory.stripes", 1)).Solutions.Single().Solution;
        double rise = (1 / cold.Temperature.At(cold.Lattice, 1, 0)) - (1 / cold.Temperature.At(cold.Lattice, 0, 0));
        Assert.That(stripe.Jx[0, 0], Is.EqualTo(-0.01 * Q * rise).Within(0.1).Percent);

        double Invariant(double t) => (EquationOfState.AtDensity(t, plateau.Density(t)).Mu + Q) / t;
    }

    [Test]
    public void NoClosureRunsAsAnother()
    {
        Assert.That(() => Prediction.Nonequilibrium(Hot, 0.8, (Closure)2), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => ClosureModel.Custom("fick", (_, _) => 1), Throws.TypeOf<InputException>());
        Assert.That(() => ClosureModel.Custom("../q", (_, _) => 1), Throws.TypeOf<InputException>());
        Assert.That(
            () => Prediction.Nonequilibrium(Hot, 0.8, ClosureModel.Custom("broken", (_, _) => double.NaN)),
            Throws.TypeOf<InputException>().With.Message.Contains("Q = NaN"));
    }

    private sealed class CancelOnProgress(CancellationTokenSource stop) : IProgress<StudyProgress>
    {
        public void Report(StudyProgress value)
        {
            if (value.Kind == ProgressKind.Advanced)
            {
                stop.Cancel();
            }
        }
    }
}
