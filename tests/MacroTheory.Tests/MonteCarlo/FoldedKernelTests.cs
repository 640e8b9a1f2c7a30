using System.Runtime.Intrinsics.X86;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.MonteCarlo.Chains;
using MacroTheory.MonteCarlo.Folded;

namespace MacroTheory.Tests.MonteCarlo;

public class FoldedKernelTests
{
    private static readonly TemperatureProfile Sine = TemperatureProfile.Sine(0.7, 0.3);
    private static readonly TemperatureProfile Radial = TemperatureProfile.MexicanHat(0.7, 0.3);

    internal static IEnumerable<VectorWidth> Widths => Enum.GetValues<VectorWidth>().Where(width => width switch
    {
        VectorWidth.Avx512 => Avx512F.IsSupported,
        VectorWidth.Avx2 => Avx2.IsSupported,
        _ => true,
    });

    // One tile, even and ragged tiles, both orientations, all 64 bits, all 8 words.
    private static IEnumerable<object[]> Tilings =>
        from tiling in new object[][]
        {
            [4, 4, 1, 1, true, Dynamics.Nonequilibrium, false, false, 4000],
            [5, 7, 1, 1, false, Dynamics.Equilibrium, false, false, 500],
            [9, 13, 2, 3, true, Dynamics.Nonequilibrium, false, true, 1500],
            [24, 32, 6, 8, true, Dynamics.Nonequilibrium, true, false, 300],
            [256, 33, 64, 8, true, Dynamics.Nonequilibrium, false, false, 300],
            [37, 259, 8, 64, false, Dynamics.Nonequilibrium, false, false, 100],
            [41, 23, 7, 5, false, Dynamics.EquilibriumLatticeGas, true, true, 60],
            [41, 23, 9, 4, true, Dynamics.Equilibrium, false, false, 60],
        }
        from width in Enum.GetValues<VectorWidth>()
        select (object[])[(int)width, .. tiling];

    /// <summary>The width with this many bits. If the processor lacks it, the calling test shows as skipped.</summary>
    internal static VectorWidth WidthOrSkip(int bits)
    {
        if (!Widths.Contains((VectorWidth)bits))
        {
            Assert.Ignore($"This processor has no {bits}-bit vectors.");
        }

        return (VectorWidth)bits;
    }

    [TestCaseSource(nameof(Tilings))]
    public void EveryVectorWidthFollowsTheScalarTwin(
        int bits, int lx, int ly, int tilesX, int tilesY, bool bitsAlongX, Dynamics dynamics, bool gamma, bool radial, int sweeps)
    {
        var tiling = new Tiling(new AxisCut(lx, tilesX), new AxisCut(ly, tilesY), bitsAlongX);
        foreach (var rule in Enum.GetValues<AcceptanceRule>())
        {
            var rates = new ExchangeRates(tiling.Lattice, radial ? Radial : Sine, dynamics, gamma, rule);
            AssertFollowsTheScalarTwin(WidthOrSkip(bits), tiling, rates, sweeps);
        }
    }

    // The hottest bonds have 0.72 and 0.73: the two sides of where |ΔE| = 3 needs a third digit in 256 cells.
    [Test]
    public void SkippingTheZeroDigitsOfColdRatesChangesNoTrajectory(
        [Values(128, 256, 512)] int bits, [Values(0.52, 0.53)] double mean)
    {
        var width = WidthOrSkip(bits);
        (Dynamics Dynamics, bool Gamma, bool BitsAlongX)[] kinds =
        [
            (Dynamics.Nonequilibrium, false, true), (Dynamics.Nonequilibrium, false, false),
            (Dynamics.Nonequilibrium, true, true), (Dynamics.Equilibrium, false, false),
        ];
        foreach (var (dynamics, gamma, bitsAlongX) in kinds)
        {
            var tiling = new Tiling(new AxisCut(32, 8), new AxisCut(32, 8), bitsAlongX);

            // The equilibrium rates also depend on the neighbours' temperatures, and their bounds reach that digit sooner.
            double colder = dynamics == Dynamics.Equilibrium && mean < 0.53 ? 0.05 : 0;
            var rates = new ExchangeRates(tiling.Lattice, TemperatureProfile.Sine(mean - colder, 0.2), dynamics, gamma);
            Assert.That(LaneRates.For(rates).FallSteeply, Is.EqualTo(mean < 0.53));
            AssertFollowsTheScalarTwin(width, tiling, rates, 100);
        }
    }

    // Cold rates skip their top digits, and only those above T = 2.5 use Metropolis's highest one.
    [Test]
    public void TheCoolestAndHottestMetropolisKernelsFollowTheScalarTwin(
        [Values(128, 256, 512)] int bits, [Values(0.45, 6, double.PositiveInfinity)] double mean, [Values] Dynamics dynamics)
    {
        var tiling = new Tiling(new AxisCut(32, 8), new AxisCut(32, 8), BitsAlongX: true);
        var rates = new ExchangeRates(
            tiling.Lattice, TemperatureProfile.Sine(mean, 0.1), dynamics, false, AcceptanceRule.Metropolis);
        Assert.That(LaneRates.For(rates).FallSteeply, Is.EqualTo(mean < 1));
        AssertFollowsTheScalarTwin(WidthOrSkip(bits), tiling, rates, 100);
    }

    /// <summary>If a step accepted every jump, the tiles of a column would stay copies of each other.</summary>
    [Test]
    public void TilesThatStartAlikeBecomeIndependentUnderMetropolisAtInfiniteTemperature()
    {
        var settings = new SimulationSettings(new Lattice(32, 64), TemperatureProfile.Uniform(double.PositiveInfinity))
        {
            Acceptance = AcceptanceRule.Metropolis,
            Start = StartKind.VerticalInterface,
        };
        var engine = Engines.Create(settings, 0, settings.Rates(), FoldedKernel.Widest);
        engine.Advance(4000, countJumps: false);
        var end = engine.Snapshot();
        int height = Tiling.For(settings.Lattice).Y.Width;
        double alike = Field.From(settings.Lattice, (x, y) => end[x, y] == end[x, y + height] ? 1 : 0).Values.Average();
        Assert.That(alike, Is.EqualTo(0.5).Within(4 * 0.5 / Math.Sqrt(settings.Lattice.Sites)));
    }

    private static void AssertFollowsTheScalarTwin(VectorWidth width, Tiling tiling, ExchangeRates rates, int sweeps)
    {
        var lattice = tiling.Lattice;
        var random = Sfc64.ForRealization(7, 0);
        var start = InitialConfiguration.Create(new SimulationSettings(lattice, Sine) { Filling = 0.6 }, random.Spawn());

        var expected = Trace(new ScalarFoldedEngine(rates, start, random, tiling));
        Assert.That(Trace(new FoldedEngine(rates, start, random, tiling, width)).SequenceEqual(expected));

        long[] Trace(IEngine engine)
        {
            var tallies = new Tallies(lattice);
            engine.Advance(3, countJumps: false);
            for (int part = 0; part < 10; part++)
            {
                engine.Advance(sweeps / 10, countJumps: true);
                engine.Sample();
            }

            engine.Drain(tallies);
            var state = new MemoryStream();
            engine.Save(new BinaryWriter(state));
            Assert.That(engine.Snapshot().Particles, Is.EqualTo(start.Particles));
            Assert.That(tallies.Jumps.Any(jumps => jumps != 0));
            return
            [
                tallies.Samples, tallies.UnlikeBonds, .. tallies.Occupied, .. tallies.Jumps, .. tallies.Heat, .. state.ToArray(),
            ];
        }
    }

    [Test]
    public void CountedJumpsAndHeatAccountForEveryChange([Values(false, true)] bool sequential)
    {
        // Long enough for the six-bit counters to spill many times.
        var settings =
            new SimulationSettings(new Lattice(13, 9), Sine) { Engine = sequential ? EngineKind.Sequential : EngineKind.Folded };
        var lattice = settings.Lattice;
        var engine =
            Engines.Create(settings, 0, new ExchangeRates(lattice, Sine, Dynamics.Nonequilibrium, false), FoldedKernel.Widest);
        var (before, tallies) = (engine.Snapshot(), new Tallies(lattice));
        engine.Advance(200_000, countJumps: true);
        engine.Drain(tallies);
        var after = engine.Snapshot();

        long Jumps(int x, int y, Axis axis) => tallies.Jumps[Tallies.Bond(lattice.Index(x, y), axis)];
        var inflow = Field.From(
            lattice, (x, y) => Jumps(x - 1, y, Axis.X) - Jumps(x, y, Axis.X) + Jumps(x, y - 1, Axis.Y) - Jumps(x, y, Axis.Y));
        Assert.That(inflow.Values, Is.EqualTo(Field.From(lattice, (x, y) => after[x, y] - before[x, y]).Values));
        Assert.That(
            tallies.Heat.Sum(), Is.EqualTo((Energy.PerSite(after) - Energy.PerSite(before)) * lattice.Sites).Within(1e-9));
        Assert.That(tallies.Jumps.Max(), Is.GreaterThan(64));
    }

    [Test]
    public void CellsAndTheirSettlingAddUpToTheExactRate(
        [Values] Dynamics dynamics, [Values] bool gamma, [Values] AcceptanceRule rule)
    {
        var rates = new ExchangeRates(new Lattice(12, 4), Sine, dynamics, gamma, rule);
        var lanes = LaneRates.For(rates);
        var random = Sfc64.ForRealization(3, 0);
        int cells = 1 << lanes.RandomDigits;
        const int Trials = 2000;
        for (int bits = 0; bits < Neighbourhood.Count; bits++)
        {
            var (sites, x, axis) = (new Neighbourhood(bits), bits % 12, (Axis)(bits / 12 % 2));
            bool?[] outcomes = [.. Enumerable.Range(0, cells).Select(cell => lanes.Decide(x, 0, axis, sites, cell))];
            int doubtful = outcomes.Count(outcome => outcome is null), settled = 0;
            for (int trial = 0; trial < Trials; trial++)
            {
                int? place = trial % 2 == 0 ? null : StepChoice.From(random.Next(), 400).Place;
                settled += doubtful > 0 && lanes.Settle(x, 0, axis, sites, place, ref random) ? 1 : 0;
            }

            // Five times the largest standard error that a frequency can have.
            Assert.That(
                outcomes.Count(outcome => outcome == true) + ((double)doubtful * settled / Trials),
                Is.EqualTo(cells * lanes.Share * rates.Probability(x, 0, axis, sites))
                    .Within(1e-9 + (5 * doubtful * 0.5 / Math.Sqrt(Trials))));
        }
    }

    [Test]
    public void TheGeneratorIsNumPysSfc64()
    {
        // From numpy.random.SFC64 with its state set to (1, 2, 3, 4).
        var generator = new Sfc64(1, 2, 3, 4);
        ulong[] stream = [.. Enumerable.Range(0, 1000).Select(_ => generator.Next())];
        Assert.That((stream[2], stream[999]), Is.EqualTo((452984928UL, 17788714317683762265UL)));
    }

    [Test]
    public void EveryLatticeHasATilingWithTilesOfAtLeastFour()
    {
        for (int side = 4; side < 600; side += 1 + (side / 40))
        {
            var tiles = Tiling.For(new Lattice(side, 603 - side)).Tiles();
            Assert.That(tiles.Min(tile => Math.Min(tile.Width, tile.Height)), Is.AtLeast(4));
            Assert.That(tiles.Sum(tile => tile.Width * tile.Height), Is.EqualTo(side * (603 - side)));
        }
    }
}
