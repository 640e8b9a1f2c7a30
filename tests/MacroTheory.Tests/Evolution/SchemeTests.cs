using MacroTheory.Evolution;
using MacroTheory.Model;

namespace MacroTheory.Tests.Evolution;

/// <summary>The numerical scheme: its orders, its conservation, and its failure.</summary>
public class SchemeTests
{
    private const int Lx = 48, Ly = 32;

    private static readonly TemperatureProfile Bath =
        TemperatureProfile.FromFunction((u, v) => 1 + (0.3 * double.SinPi(2 * u) * double.CosPi(2 * v)));

    /// <summary>A smooth material in which every term of the equation matters.</summary>
    private static readonly Material Smooth = new(
        temperature => new LocalLaw(
            deficit => new LocalState((1 - deficit) * temperature, 1 / (2 + ((1 - deficit) * (1 - deficit))), 1 - deficit),
            GradientCost: 2 * temperature,
            LayerDrift: 3),
        SmallestDeficit: 0.25)
    {
        BinBits = 8,
        UniformHeat = 0.5,
        Prefactor = temperature => temperature / 1.3,
    };

    [Test]
    public void TheErrorFallsWithTheSquareOfTheSpacing()
    {
        Field coarse = Solve(4, 50), middle = Solve(2, 50), fine = Solve(1, 50);
        Assert.That(Math.Log2(Distance(coarse, middle) / Distance(middle, fine)), Is.EqualTo(2).Within(0.2));
    }

    [Test]
    public void TheErrorFallsWithTheSquareOfTheStep()
    {
        Field coarse = Solve(1, 10), middle = Solve(1, 20), fine = Solve(1, 40);
        Assert.That(Math.Log2(Distance(coarse, middle) / Distance(middle, fine)), Is.EqualTo(2).Within(0.25));
    }

    [Test]
    public void AStateThatNoStepCanAdvanceEndsInAMessage()
    {
        var grid = CellGrid.Over(Lx, Ly, 2);
        var medium = new Medium(grid, Bath, Smooth, threads: 1);
        double[] start = grid.Magnetization(Waves(grid));
        start[5] = double.NaN;
        Assert.That(
            () => new Integrator(medium, start, 1e-2, threads: 1).Step(),
            Throws.TypeOf<ConvergenceException>().With.Message.Contains("blew up"));
    }

    [TestCase(50, 7)]
    [TestCase(50, 50)]
    [TestCase(50, 80)]
    public void AProfileOnTheSitesKeepsTheMassAndTheBoundsOfTheCells(int sites, int cells)
    {
        var density = Field.From(new Lattice(cells, 2), (x, _) => x < cells / 3 ? 1 : 0);
        double[] profile = CellGrid.ProfileOnSites(density, sites);
        Assert.That(profile.Average(), Is.EqualTo(density.Values.Average()).Within(1e-14));
        Assert.That(profile, Has.Length.EqualTo(sites).And.All.InRange(0, 1 + 1e-14));
    }

    private static Field Waves(CellGrid grid) => Field.From(grid.Cells, (x, y) =>
        0.5 + (0.15 * double.CosPi(2.0 * x / grid.Cells.Lx)) + (0.1 * double.SinPi(2.0 * y / grid.Cells.Ly)));

    private static Field Solve(double spacing, int steps)
    {
        const double Duration = 40;
        var grid = CellGrid.Over(Lx, Ly, spacing);
        var step = new LegendreStep(new Medium(grid, Bath, Smooth, threads: 1), threads: 1);
        double[] m = grid.Magnetization(Waves(grid));
        for (int done = 0; done < steps; done++)
        {
            m = [.. m.Zip(step.Change(m, Duration / steps), (value, change) => value + change)];
        }

        return grid.Density(m);
    }

    /// <summary>The root mean square difference at the centres of the first field's cells.</summary>
    private static double Distance(Field first, Field finer)
    {
        int ratio = finer.Lattice.Lx / first.Lattice.Lx;
        var squares = Field.From(first.Lattice, (x, y) => Math.Pow(first[x, y] - finer[ratio * x, ratio * y], 2));
        return Math.Sqrt(squares.Values.Average());
    }
}
