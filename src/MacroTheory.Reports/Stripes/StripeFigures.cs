using MacroTheory.Checks;
using MacroTheory.Continuum;
using MacroTheory.Model;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Theory;
using MacroTheory.Studies.Stripes;

namespace MacroTheory.Reports.Stripes;

/// <summary>The figures of solutions of the PDE.</summary>
internal static class StripeFigures
{
    private const string BandLabel = "forbidden band (1 − ρ_c, ρ_c)";

    private static readonly (double Position, string Label)[] Columns =
        [(0.25, "x = L_x/4"), (0.5, "x = L_x/2"), (0.75, "x = 3L_x/4")];

    public static Figure Density(StripeSolution solution) => Figure.Row(
        "density", "The steady density in grey, with the streamlines of the current.",
        FlowMap(solution.Density, (solution.Jx, solution.Jy)));

    /// <summary>The whole cuts, and under them each one's dense phase enlarged, where the violation shows.</summary>
    public static Figure Cuts(StripeSolution solution) => Figure.Stack(
        "cuts",
        "The density along y on three columns. Below, each column close up, in the dense phase unless there is little of "
            + "it. A curve inside the shaded band violates local equilibrium.",
        [WholeCuts(solution), .. Enumerable.Range(0, Columns.Length).Select(index => CloseUp(solution, index))]);

    /// <summary>The maps of the checks that found something; null if none did.</summary>
    public static Figure? CheckMaps(string name, StripeGeometry geometry, IEnumerable<CheckResult> checks)
    {
        Panel[] maps =
        [
            .. checks.Where(check => check is { Map: not null, Place: not null, Verdict: Verdict.Fail or Verdict.Inconclusive })
                .Select(check => new Map(check.Map!, "violation")
                {
                    Title = check.Name,
                    Marker = (check.Place!.Value.X, check.Place.Value.Y ?? 0),
                    Contour = check.Name is "stefan" or "interface-density" ? null : (geometry.Level, 0),
                }),
        ];
        const string Caption = "Where the checks that did not pass find their violations. A ring marks the largest.";
        return maps.Length == 0 ? null : new Figure(name, Caption, Math.Min(maps.Length, 3), maps);
    }

    /// <summary>Null if no count has a violation, which logarithmic axes could not show.</summary>
    public static Figure? Scaling(IReadOnlyList<ViolationStudy> closures)
    {
        if (!closures.Any(closure => closure.Scaling.Points.Any(point => point.Largest > StripeOptions.Rounding)))
        {
            return null;
        }

        var largest = Panel("largest violation", point => point.Largest);
        return Figure.Stack(
            "violation",
            "The violation of local equilibrium against the number of stripes, with power laws fitted to the largest counts.",
            closures[0].Tolerance is { } limit ? largest.Horizontal("tolerance", limit) : largest,
            Panel("violation at the coldest point", point => point.AtColdest));

        Plot Panel(string quantity, Func<ViolationScaling.Point, double> violation)
        {
            var plot = new Plot("N", quantity) { LogX = true, LogY = true };
            foreach (var study in closures)
            {
                var (scaling, style) = (study.Scaling, ClosureStyles.Of(study.Closure, closures.Select(one => one.Closure)));
                var points = scaling.Points.Where(point => violation(point) > StripeOptions.Rounding).ToList();
                plot.Points(
                    study.Closure.Label, points.Select(point => (double)point.Count), points.Select(violation), style: style);
                if (scaling.Fit(violation) is var (factor, exponent, from))
                {
                    double[] ends = [from, points[^1].Count];
                    string law = FormattableString.Invariant($"∝ N^{{{exponent:0.00}}}").Replace('-', '−');
                    plot.Line(law, ends, ends.Select(count => factor * Math.Pow(count, exponent)), style);
                }
            }

            return plot;
        }
    }

    public static Map FlowMap(
        Field density, (Field, Field)? currents, string? title = null, IReadOnlyList<Map>? sharesScaleWith = null) =>
        new(density, "ρ")
        {
            Colours = ColourScale.Grey,
            Range = (0, 1),
            Currents = currents,
            Title = title,
            SharesScaleWith = sharesScaleWith,
        };

    public static double[] Rows(Lattice lattice) => [.. Enumerable.Range(0, lattice.Ly).Select(y => (double)y)];

    public static double[] Column(Field field, int x) => [.. Enumerable.Range(0, field.Lattice.Ly).Select(y => field[x, y])];

    /// <summary>ρ_c along a column.</summary>
    public static double[] Edge(StripeSolution solution, int x) =>
        Array.ConvertAll(
            Rows(solution.Geometry.Lattice), y => Ising.SpontaneousDensity(solution.Profile.At(solution.Geometry.Lattice, x, y)));

    private static int ColumnAt(Lattice lattice, int index) => (int)Math.Round(Columns[index].Position * lattice.Lx);

    private static Plot WholeCuts(StripeSolution solution)
    {
        var lattice = solution.Geometry.Lattice;
        var plot = new Plot("y", "ρ") { Height = 1.6, YRange = (-0.04, 1.04) };
        for (int index = 0; index < Columns.Length; index++)
        {
            plot.Line(
                Columns[index].Label, Rows(lattice), Column(solution.Density, ColumnAt(lattice, index)), Style.Series(index));
        }

        return plot;
    }

    private static Plot CloseUp(StripeSolution solution, int index)
    {
        var geometry = solution.Geometry;
        int x = ColumnAt(geometry.Lattice, index);
        double[] rows = Rows(geometry.Lattice), edge = Edge(solution, x);
        bool dense = 4 * rows.Count(y => geometry.IsDense(x, (int)y)) >= rows.Length;
        double[] density =
            [.. Column(solution.Density, x).Select((rho, y) => geometry.IsDense(x, y) == dense ? rho : double.NaN)];
        double[] shown = [.. density.Where(double.IsFinite), .. edge.Select(rho => dense ? rho : 1 - rho)];
        double padding = Math.Max(0.15 * (shown.Max() - shown.Min()), 1e-6);
        return new Plot("y", "ρ") { Title = Columns[index].Label, YRange = (shown.Min() - padding, shown.Max() + padding) }
            .Band(index == 0 ? BandLabel : null, rows, edge.Select(rho => 1 - rho), edge, Style.Shade)
            .Line(null, rows, density, Style.Series(index));
    }
}
