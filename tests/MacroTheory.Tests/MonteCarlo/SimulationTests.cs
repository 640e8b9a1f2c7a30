using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Tests.MonteCarlo;

public class SimulationTests
{
    private static readonly EngineKind[] BothEngines = [EngineKind.Folded, EngineKind.Sequential];

    private static readonly SimulationSettings Small =
        new(new Lattice(13, 22), TemperatureProfile.Sine(0.5, 0.2)) { Sweeps = 4001, Seed = 11, Filling = 0.6 };

    [Test]
    public void MeasuringNeverChangesTheTrajectory([ValueSource(nameof(BothEngines))] EngineKind engine)
    {
        var busy = Small with { Engine = engine, AverageLast = 1, Protocol = new() { SeriesPoints = 997, FormulaInterval = 1 } };
        var idle = Small with { Engine = engine, AverageLast = 1e-9, Protocol = new() { SeriesPoints = 1, Snapshots = 0 } };
        Assert.That(Simulation.Run(busy).Final.Occupations, Is.EqualTo(Simulation.Run(idle).Final.Occupations));
        Assert.That(Simulation.Run(busy, 1).Final.Occupations, Is.Not.EqualTo(Simulation.Run(busy).Final.Occupations));
    }

    [Test]
    public void SavingAndLoadingAnywhereChangesNoByte([ValueSource(nameof(BothEngines))] EngineKind engine)
    {
        var settings = Small with { Engine = engine };
        var interrupted = new Simulation(settings);
        while (!interrupted.IsFinished)
        {
            interrupted.Advance(333);
            interrupted = Simulation.Load(settings, 0, new MemoryStream(Bytes(interrupted)));
        }

        Assert.That(Bytes(interrupted).SequenceEqual(Bytes(Finish(new Simulation(settings)))));
    }

    [Test]
    public void EveryVectorWidthSavesTheSameBytes([Values(256, 512)] int bits)
    {
        var wide = Finish(new Simulation(Small, 0, FoldedKernelTests.WidthOrSkip(bits)));
        var narrow = Finish(new Simulation(Small, 0, FoldedKernelTests.WidthOrSkip(128)));
        Assert.That(Bytes(wide).SequenceEqual(Bytes(narrow)));
    }

    [TestCase(9000, 4001)]
    [TestCase(4400, 3001)]
    [TestCase(2000, 0)]
    public void ARunOfAnotherLengthHasTheAveragesOfAFreshOne(long sweeps, long resumesAt)
    {
        var settings = Small with { Sweeps = sweeps };
        var changed = Simulation.Load(settings, 0, new MemoryStream(Bytes(Finish(new Simulation(Small)))));
        Assert.That(changed.SweepsDone, Is.EqualTo(resumesAt));

        SimulationResult result = Finish(changed).Result(), fresh = Simulation.Run(settings);
        Assert.That(result.Profile, Is.EqualTo(fresh.Profile));
        Assert.That(result.CurrentY.Values, Is.EqualTo(fresh.CurrentY.Values));
        Assert.That(result.Series.Select(point => point.Sweep), Is.EqualTo(fresh.Series.Select(point => point.Sweep)).Within(21));
        Assert.That(result.Snapshots, Has.Count.EqualTo(fresh.Snapshots.Count));
    }

    [Test]
    public void TheStateDoesNotGrowWithTheLengthOfTheRun() => Assert.That(
        Bytes(Finish(new Simulation(Small with { Sweeps = 1_000_000 }))).Length,
        Is.LessThan(2 * Bytes(Finish(new Simulation(Small with { Sweeps = 10_000 }))).Length));

    [Test]
    public void EveryStartHasTheExactParticleCount(
        [Values(StartKind.Random, StartKind.Stripes, StartKind.VerticalInterface)] StartKind start,
        [Values(0, 0.37, 1)] double filling)
    {
        var result = Simulation.Run(Small with { Start = start, StartStripes = 3, Filling = filling, Sweeps = 3 });
        Assert.That(result.Final.Particles, Is.EqualTo(Math.Round(filling * 13 * 22)));
    }

    [Test]
    public void StripesStartEquallySpacedAndCentredOnRowZero()
    {
        var settings = Small with { Lattice = new Lattice(8, 30), Filling = 0.5, Start = StartKind.Stripes, StartStripes = 3 };
        var expected = Configuration.From(settings.Lattice, (_, y) => (y + 2) % 10 < 5);
        Assert.That(InitialConfiguration.Create(settings, default).Occupations, Is.EqualTo(expected.Occupations));
    }

    [Test]
    public void AWindowThatStillCoarsensIsReportedAndASteadyOneIsNot()
    {
        var quench =
            new SimulationSettings(new Lattice(64, 96), TemperatureProfile.Uniform(0.4)) { Sweeps = 20_000, AverageLast = 0.9 };
        Assert.That(Simulation.Run(quench).Warnings, Has.Some.Contains("not stationary"));
        Assert.That(Simulation.Run(quench with { Temperature = TemperatureProfile.Uniform(1.5) }).Warnings, Is.Empty);
    }

    [Test]
    public void ErrorBarsMatchTheSpreadBetweenRealizations()
    {
        // Blocks of 700 sweeps, against a diffusion time of about a thousand.
        var settings =
            new SimulationSettings(new Lattice(32, 16), TemperatureProfile.Sine(1.2, 0.3)) { Sweeps = 50_000, AverageLast = 0.9 };
        var points = Enumerable.Range(0, 100).Select(realization => Simulation.Run(settings, realization).Profile[8]).ToArray();
        double spread = 10 * Estimate.OfIndependent([.. points.Select(point => point.Value)]).Error;

        // The spread of 100 values is itself uncertain by 7%.
        Assert.That(Math.Sqrt(points.Average(point => point.Error * point.Error)) / spread, Is.EqualTo(1).Within(4 * 0.07));
    }

    [Test]
    public void SettingsThatDescribeNoSimulationAreRefused()
    {
        Assert.Throws<InputException>(() => Simulation.Run(Small with { Lattice = new Lattice(3, 9) }));
        Assert.Throws<InputException>(() => Simulation.Run(Small with { Filling = double.NaN }));
        Assert.Throws<InputException>(() => Simulation.Run(Small with { Temperature = TemperatureProfile.Sine(0.1, 0.2) }));
        Assert.Throws<InputException>(() => Simulation.Run(Small with { Start = StartKind.File }));
    }

    private static Simulation Finish(Simulation simulation)
    {
        simulation.Advance(long.MaxValue);
        return simulation;
    }

    private static byte[] Bytes(Simulation simulation)
    {
        var stream = new MemoryStream();
        simulation.Save(stream);
        return stream.ToArray();
    }
}
