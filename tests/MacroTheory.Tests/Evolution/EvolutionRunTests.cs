using MacroTheory.Evolution;
using MacroTheory.Model;

namespace MacroTheory.Tests.Evolution;

public class EvolutionRunTests
{
    private static readonly EvolutionSettings Quench =
        new(new Lattice(50, 70), TemperatureProfile.Sine(0.5, 0.15)) { Filling = 0.4, Spacing = 1.5, Sweeps = 20_000, Seed = 3 };

    [Test]
    public void KeepsItsMassToRoundingAndItsDensityWithinBounds()
    {
        var cold = Quench with { Temperature = TemperatureProfile.Sine(0.35, 0.2), Spacing = 1 };
        double[] density = EvolutionRun.Start(cold).Finish().Final.Density.Values;
        Assert.That(density.Average(), Is.EqualTo(0.4).Within(1e-13));
        Assert.That(density, Is.All.InRange(0, 1));
    }

    [Test]
    public void ThreadsChangeNoBit()
    {
        var large = Quench with { Lattice = new Lattice(150, 700), Sweeps = 100 };
        Assert.That(State(Finished(large, threads: 3)), Is.EqualTo(State(Finished(large))));
    }

    [Test]
    public void AResumedRunAndAnExtendedOneAreTheUninterruptedRun()
    {
        var stopped = EvolutionRun.Start(Quench);
        stopped.Advance(3000);
        byte[] whole = State(Finished(Quench));
        foreach (EvolutionRun earlier in (EvolutionRun[])[stopped, Finished(Quench with { Sweeps = 7000 })])
        {
            var later = EvolutionRun.Load(Quench, new MemoryStream(State(earlier)));
            Assert.That(later.IsFinished, Is.False);
            later.Finish();
            Assert.That(State(later), Is.EqualTo(whole));
        }
    }

    [Test]
    public void ATransposedSystemGivesTheTransposedDensity()
    {
        Field start = Starts.Density(Quench, CellGrid.Over(50, 70, 1), realization: 0);
        var bath = TemperatureProfile.FromFunction((_, v) => Quench.Temperature.At(v));
        Field alongX = End(Quench, start);
        Field alongY = End(Quench with { Temperature = bath }, Field.From(new Lattice(70, 50), (x, y) => start[y, x]));
        Assert.That(alongX.Values, Is.Not.EqualTo(start.Values).Within(0.1));
        Assert.That(Field.From(alongX.Lattice, (x, y) => alongY[y, x]).Values, Is.EqualTo(alongX.Values).Within(1e-3));

        static Field End(EvolutionSettings settings, Field density)
        {
            var grid = new CellGrid(density.Lattice, 1, 1);
            var medium = new Medium(grid, settings.Temperature, Material.Of(settings, 1), threads: 1);
            var integrator = new Integrator(medium, grid.Magnetization(density), 1e-3, threads: 1);
            return grid.Density(integrator.LandedAt(2000).Magnetization);
        }
    }

    [TestCase(3.0, true)]
    [TestCase(null, false)]
    public void WarnsOfAGridThatIsTooCoarseForTheColdestZone(double? spacing, bool warns)
    {
        var cold = Quench with { Lattice = new(128, 32), Temperature = TemperatureProfile.Sine(0.4, 0.2), Spacing = spacing };
        Assert.That(EvolutionRun.Start(cold).Finish().Coarseness(), warns ? Does.Contain("too coarse") : Is.Null);
    }

    [Test]
    public void WarnsWhenThePhaseInAWideStripeGivesWay()
    {
        var wide = new EvolutionSettings(new Lattice(100, 150), TemperatureProfile.Sine(0.42, 0.12))
        {
            Start = EvolutionStart.Stripes,
            Sweeps = 20_000,
        };
        Assert.That(EvolutionRun.Start(wide).Finish().Coarseness(), Does.Contain("gave way"));
        Assert.That(EvolutionRun.Start(wide with { StartStripes = 5 }).Finish().Coarseness(), Is.Null);
    }

    private static EvolutionRun Finished(EvolutionSettings settings, int threads = 1)
    {
        var run = EvolutionRun.Start(settings, threads: threads);
        run.Finish();
        return run;
    }

    private static byte[] State(EvolutionRun run)
    {
        var bytes = new MemoryStream();
        run.Save(bytes);
        return bytes.ToArray();
    }
}
