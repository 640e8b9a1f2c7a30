using MacroTheory.Continuum.Shapes;
using MacroTheory.Reports.Drawing;

namespace MacroTheory.Reports.Stripes;

/// <summary>The figure of a steady shape.</summary>
internal static class DumbbellFigure
{
    public static Figure Of(SteadyShape shape)
    {
        var (lx, period) = (shape.Problem.Lx, shape.Problem.Period);
        double[] columns = [.. Enumerable.Range(0, lx).Select(x => (double)x)];
        var outline = new Plot("x", "y") { XRange = (0, lx), YRange = (-period / 2, period / 2), Height = 0.8 };

        // A lens that lies across the edge of the lattice is drawn on both sides.
        foreach (int shift in ((int[])[-lx, 0, lx]).Where(shift => shape.Tips.Right + shift > 0 && shape.Tips.Left + shift < lx))
        {
            outline.Line(
                null, shape.Outline.Select(corner => corner.X + shift), shape.Outline.Select(corner => corner.Y),
                Style.Series(0));
        }

        string wandering = shape.Problem.Model == InterfaceModel.Sharp ? "" : " The density includes the wandering of the tips.";
        return Figure.Stack(
            "shape",
            "The steady outline of one stripe in its period, not to scale, and the density and μ averaged over y." + wandering,
            outline,
            new Plot("x", "ρ̃") { XRange = (0, lx) }.Horizontal(null, 0.5).Line(null, columns, shape.Density, Style.Series(0)),
            new Plot("x", "μ") { XRange = (0, lx) }.Horizontal(null, 0).Line(null, columns, shape.Mu, Style.Series(0)));
    }
}
