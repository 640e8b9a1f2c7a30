using MacroTheory.Continuum.Shapes;
using MacroTheory.Reports.Drawing;
using MacroTheory.Studies.Stripes;

namespace MacroTheory.Reports.Stripes;

/// <summary>The figures of steady shapes.</summary>
internal static class DumbbellFigure
{
    public static Figure Of(SteadyShape shape)
    {
        var (lx, period) = (shape.Problem.Lx, shape.Problem.Period);
        double[] columns = [.. Enumerable.Range(0, lx).Select(x => (double)x)];
        var corners = SharedAxes.Wrapped(shape.Outlines, lx);
        var outline = new Plot("x", "y") { XRange = (0, lx), YRange = (-period / 2, period / 2), Height = 0.8 }
            .Line(null, corners.Select(corner => corner.X), corners.Select(corner => corner.Y));
        string wandering = shape.Problem.Model == InterfaceModel.Sharp ? "" : " The density includes the wandering of the tips.";
        return Figure.Stack(
            "shape",
            "The steady outline of one stripe in its period, not to scale, and the density and μ averaged over y." + wandering,
            outline,
            new Plot("x", "ρ̃") { XRange = (0, lx) }.Horizontal(null, 0.5).Line(null, columns, shape.Density, Style.Series(0)),
            new Plot("x", "μ") { XRange = (0, lx) }.Horizontal(null, 0).Line(null, columns, shape.Mu, Style.Series(0)));
    }

    /// <summary>The shapes for several numbers of stripes on the same axes; null if there are fewer than two.</summary>
    public static Figure? Together(string name, IReadOnlyList<SolvedStripes> solutions)
    {
        var shaped = SharedAxes.Spread([.. solutions.Where(solved => solved.Shape is not null)]);
        var axes = new SharedAxes(shaped.Select(solved => solved.Shape!.Problem.Lx));
        foreach (var (index, solved) in shaped.Index())
        {
            axes.Outline(solved.Title, Style.Series(index), solved.Shape!.Problem.Lx, solved.Shape.Outlines);
            axes.Profile(solved.Title, Style.Series(index), solved.Shape.Density);
        }

        return shaped.Count < 2
            ? null
            : axes.Figure(name, "The steady outline of one stripe out of N, not to scale, and the density averaged over y.");
    }
}
