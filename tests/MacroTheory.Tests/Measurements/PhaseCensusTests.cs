using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Tests.Measurements;

public class PhaseCensusTests
{
    private static readonly SimulationSettings Slab = new(new Lattice(24, 20), TemperatureProfile.Sine(0.42, 0.1))
    {
        Sweeps = 4000,
        AverageLast = 0.5,
        Start = StartKind.Stripes,
        Seed = 3,
    };

    [TestCase(37, 21, false)]
    [TestCase(5, 90, false)]
    [TestCase(170, 9, true)]
    [TestCase(12, 150, true)]
    public void DepthsAreThoseOfABruteForceSearch(int lx, int ly, bool oneBlock)
    {
        var lattice = new Lattice(lx, ly);
        var random = new Random(1);
        var domains = new Domains(Configuration.From(
            lattice, (x, y) => oneBlock ? x < 11 && y < 7 : Math.Sin(x / 4.0) + Math.Cos(y / 3.0) + random.NextDouble() > 0.5));
        var depths = new DepthMap(lattice);
        depths.Measure(domains);

        var expected = Field.From(lattice, (x, y) => Enumerable.Range(0, lattice.Sites)
            .Where(site => domains.Phases.Occupations[site] != domains.Phases[x, y])
            .Min(site => Math.Min(64 * 64, Square(x - (site % lx), lx) + Square(y - (site / lx), ly))));
        Assert.That(Field.From(lattice, (x, y) => depths.Squares(y)[x]).Values, Is.EqualTo(expected.Values));

        static int Square(int shift, int period) => (int)Math.Pow(Math.Min(Math.Abs(shift), period - Math.Abs(shift)), 2);
    }

    [TestCase(false)]
    [TestCase(true)]
    public void ARingOfDefectsCountsAtItsDepthAndItsCentreIsNoDomain(bool mirrored)
    {
        var lattice = new Lattice(30, 40);
        var snapshot = Configuration.From(
            lattice, (x, y) => mirrored ^ (y < 20 && Math.Max(Math.Abs(x - 7), Math.Abs(y - 5)) != 1));
        var census = PhaseCensus.Of(new PhaseBins(lattice, Slab.Temperature), [snapshot]);

        var (sites, defects) = census.Blocks[0];
        Assert.That(defects.Sum(), Is.EqualTo(8));
        Assert.That(defects.AsSpan(PhaseBins.Index(7, !mirrored, 3), 5).ToArray(), Is.EqualTo((long[])[0, 1, 0, 1, 0]));
        Assert.That(sites.AsSpan(PhaseBins.Index(7, !mirrored, 0), 10).ToArray(), Has.All.EqualTo(2));
    }

    [TestCase(EngineKind.Folded)]
    [TestCase(EngineKind.Sequential)]
    public void ARunThatIsStoppedCountsWhatAnUnbrokenOneDoes(EngineKind engine)
    {
        var settings = Slab with { Engine = engine };
        var stopped = new Simulation(settings);
        stopped.Advance(3001);
        using var state = new MemoryStream();
        stopped.Save(state);
        state.Position = 0;
        var resumed = Simulation.Load(settings, 0, state);
        resumed.Advance(settings.Sweeps);

        var whole = Simulation.Run(settings).Phases;
        Assert.That(whole.SnapshotsInBlock, Has.All.EqualTo(2));
        Assert.That(whole.Blocks.Sum(block => block.Sites.Sum()), Is.EqualTo(32 * settings.Lattice.Sites));
        Assert.That(resumed.Result().Phases.Arrays().SelectMany(a => a).SequenceEqual(whole.Arrays().SelectMany(a => a)));
    }

    [Test]
    public void AnEnsemblePoolsItsRealizationsEndToEnd()
    {
        SimulationResult[] runs = [Simulation.Run(Slab, 0), Simulation.Run(Slab, 1)];
        var pooled = MacroTheory.Observations.Observation.Of(runs).Phases;

        Assert.That(pooled.Snapshots, Is.EqualTo(64));
        Assert.That(
            pooled.Blocks.Chunk(8).Select(half => half.Sum(block => block.Defects.Sum())),
            Is.EqualTo(runs.Select(run => run.Phases.DefectsAt.Sum())).And.All.Positive);
    }
}
