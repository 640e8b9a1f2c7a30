using MacroTheory.Checks;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Model;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Stripes;
using OxyPlot;
using static System.FormattableString;

namespace MacroTheory.Reports.Checks;

/// <summary>The predicted outline of a stripe, drawn over the simulated ones.</summary>
internal static class ShapeFigure
{
    /// <summary>The map reaches this share of the period beyond each tip.</summary>
    private const double Margin = 0.4;

    /// <summary>The outline is traced on a grid this much finer than the lattice.</summary>
    private const int CellsPerSite = 4;

    /// <summary>The name of a closure's steady shape. The paper's closure has no curvature term, so that one says so.</summary>
    public static string LabelOf(Comparison comparison) => comparison.Prediction.Model is { HasFlatPlateau: true }
        ? $"{comparison.Prediction.Name} with curvature (our addition to the paper)"
        : $"{comparison.Prediction.Name}, steady shape";

    /// <summary>The figure, or null if there is no shape or the data shows no stripes.</summary>
    public static Figure? Of(Assessment assessment)
    {
        if (assessment.MeanStripe() is not { } cell)
        {
            return null;
        }

        var shaped = assessment.Comparisons.Where(comparison => comparison.Shape is not null).ToList();
        var first = shaped[0].Shape!.Steady;
        double margin = Math.Min(Margin * first.Problem.Period, (cell.Lattice.Lx - first.Length) / 2);
        int left = (int)(first.Tips.Left - margin), right = (int)(first.Tips.Right + margin) + 1;
        var window = Field.From(new Lattice(right - left + 1, cell.Lattice.Ly), (x, y) => cell[left + x, y]);
        return Figure.Stack(
            "shape",
            Invariant($"The predicted outline for N = {assessment.Stripes.Count}, with nothing fitted, over the simulated ")
            + "stripes, which are centred along y and averaged into one period.",
            [.. shaped.Select(Draw)]);

        Panel Draw(Comparison comparison) => new Map(window, "ρ")
        {
            Title = LabelOf(comparison),
            Range = (0, 1),
            Extent = (left - 0.5, right + 0.5, -cell.Lattice.Ly / 2.0, cell.Lattice.Ly / 2.0),
            Contour = (Level(comparison.Shape!.Steady, window.Lattice, left), 0),
        };
    }

    /// <summary>The mean outlines of several sets of data on the same axes; null unless two of them show stripes.</summary>
    public static Figure? Together(IReadOnlyList<(string Label, Assessment Assessment, Style Style)> sets)
    {
        if (sets.Count < 2)
        {
            return null;
        }

        var shown = sets.Select(set => (Set: set, Cell: set.Assessment.MeanStripe())).Where(one => one.Cell is not null).ToList();
        var axes = new SharedAxes(shown.Select(one => one.Cell!.Lattice.Lx));
        foreach (var ((label, assessment, style), cell) in shown)
        {
            // On a page y runs down, so the contour is traced upside down and turned back.
            var (lx, period) = (cell!.Lattice.Lx, cell.Lattice.Ly);
            var lines = Contours.Of(cell, 0.5, new OxyRect(-0.5, -period / 2.0, lx, period));
            var corners = lines.SelectMany(line => line.Append(ScreenPoint.Undefined)).Select(point => (point.X, -point.Y));
            string name = Invariant($"{Label.Literal(label)}, N = {assessment.Stripes.Count}");
            axes.Outline(name, style with { Dashes = null }, lx, [.. corners]);

            var theory = assessment.Comparisons.Last(comparison => comparison.Shape is not null);
            var dotted = Style.Guide with { Colour = style.Colour };
            axes.Outline(Label.Literal(theory.Prediction.Name), dotted, lx, theory.Shape!.Steady.Outline);
        }

        const string Caption = "The line ρ = 1/2 of each set's mean stripe (solid), and the steady outline for its N (dotted). "
            + "Nothing is fitted, and the axes are not to scale.";
        return shown.Count < 2 ? null : axes.Figure("outlines", Caption);
    }

    /// <summary>A field over the window that is positive inside the outline: near it, the distance from it along y.</summary>
    private static Field Level(SteadyShape shape, Lattice window, int left) =>
        Field.From(new Lattice(CellsPerSite * window.Lx, CellsPerSite * window.Ly), (column, row) =>
        {
            double x = left - 0.5 + ((column + 0.5) / CellsPerSite);
            double y = Math.Abs(((row + 0.5) / CellsPerSite) - (window.Ly / 2.0));
            var crossings = Polyline.Crossings(shape.HalfOutline, x);
            double distance = crossings.Select(crossing => Math.Abs(crossing - y)).Append(1).Min();
            return crossings.Count(crossing => crossing > y) % 2 == 1 ? distance : -distance;
        });
}
