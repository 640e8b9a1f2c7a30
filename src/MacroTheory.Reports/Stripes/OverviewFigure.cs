using MacroTheory.Continuum;
using MacroTheory.Reports.Drawing;
using MacroTheory.Studies.Stripes;
using static System.FormattableString;

namespace MacroTheory.Reports.Stripes;

/// <summary>Several solutions with one closure, and how far each violates local equilibrium.</summary>
internal static class OverviewFigure
{
    /// <summary>More maps side by side would be too narrow for a column.</summary>
    private const int MostMaps = 3;

    public static Figure Of(string name, IReadOnlyList<SolvedStripes> all)
    {
        var solutions = SharedAxes.Spread(all);
        List<Map> maps = [];
        foreach (var solved in solutions.Take(MostMaps))
        {
            var solution = solved.Solution;
            maps.Add(StripeFigures.FlowMap(solution.Density, (solution.Jx, solution.Jy), solved.Title, sharesScaleWith: maps));
        }

        var first = solutions[0].Solution;
        int coldest = LocalEquilibrium.ColdestSites(first.Geometry.Lattice, first.Profile)[0].X;
        bool isDense = solutions.TrueForAll(solved => WidestStripe(solved.Solution, coldest, isDense: true).Length > 0);
        var across = new Plot("y from the middle of the stripe", isDense ? "ρ − ρ_c" : "1 − ρ − ρ_c")
        {
            Title = Invariant($"a {(isDense ? "dense" : "dilute")} stripe at x = {coldest}, the coldest"),
            SpansRow = true,
        };
        var along = new Plot("x", "violation") { Title = "largest violation on each column", SpansRow = true };
        foreach (var (index, solved) in solutions.Index())
        {
            var (solution, lattice) = (solved.Solution, solved.Solution.Geometry.Lattice);
            double[] columns = [.. Enumerable.Range(0, lattice.Lx).Select(x => (double)x)];
            double[] cut = WidestStripe(solution, coldest, isDense);
            across.Line(solved.Title, cut.Select((_, row) => row - ((cut.Length - 1) / 2.0)), cut, Style.Series(index));
            along.Line(solved.Title, columns, columns.Select(x => Largest(solution, (int)x)), Style.Series(index));
        }

        return new Figure(
            name,
            "Steady densities with the streamlines of their currents. Below them, the density across the widest stripe where it "
                + "is coldest, measured from coexistence. Local equilibrium forbids the shaded band (1 − ρ_c, ρ_c). "
                + "The last panel shows how deep the density lies in that band, at the worst site of each column.",
            maps.Count,
            [.. maps, across.ShadeY("forbidden", -1, 0).Horizontal(null, 0), along]);
    }

    private static double Largest(StripeSolution solution, int x) => StripeFigures.Column(solution.Violation, x).Max();

    /// <summary>How far the density lies outside the forbidden band, across the widest stripe of one phase on a column.</summary>
    private static double[] WidestStripe(StripeSolution solution, int x, bool isDense)
    {
        int ly = solution.Geometry.Lattice.Ly;
        var (start, width) = (0, 0);

        // Two turns round the lattice also find a stripe that lies across its edge.
        for (int y = 0, run = 0; y < 2 * ly && width < ly; y++)
        {
            run = solution.Geometry.IsDense(x, y % ly) == isDense ? run + 1 : 0;
            (start, width) = run > width ? (y + 1 - run, run) : (start, width);
        }

        double[] edge = StripeFigures.Edge(solution, x);
        return [.. Enumerable.Range(start, width).Select(y => Own(solution.Density[x, y]) - edge[y % ly])];

        double Own(double density) => isDense ? density : 1 - density;
    }
}
