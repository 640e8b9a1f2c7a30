using MacroTheory.Checks;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.Observations;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Theory;
using MathNet.Numerics;

namespace MacroTheory.Reports.Checks;

/// <summary>The predicted density and chemical potential, drawn over one or more sets of data.</summary>
internal sealed class OverlayFigures
{
    private const int SmoothPoints = 800, MostMarkers = 400, MostPotentials = 100;

    /// <summary>The residuals need no legend: they take the colours and dashes of the main panel.</summary>
    private const string ResidualLabel = "residual";

    private readonly IReadOnlyList<(string Label, Assessment Assessment)> sets;
    private readonly IReadOnlyList<Prediction> predictions;
    private readonly BathUnits units;
    private readonly CurveAxis axis;
    private readonly string axisLabel;
    private readonly double scale;

    /// <summary>The abscissae of the theory's curves, and the temperatures that are averaged at each.</summary>
    private readonly (double Position, double[] Temperatures)[] smooth;

    /// <param name="sets">The data, all on one kind of axis and against the same predictions.</param>
    public OverlayFigures(IReadOnlyList<(string Label, Assessment Assessment)> sets)
    {
        this.sets = sets;
        predictions = [.. sets[0].Assessment.Comparisons.Select(comparison => comparison.Prediction)];
        units = new BathUnits(Bath);
        axis = sets[0].Assessment.Curve.Axis;
        int[] sizes = [.. sets.Select(set => set.Assessment.Comparisons[0].Observation.Lattice.Lx).Distinct()];
        (axisLabel, scale) = axis switch
        {
            CurveAxis.X => sizes is [var lx] ? ("x", lx) : ("x / L_x", 1),
            CurveAxis.Radius => ("r", 1),
            _ => (units.TemperatureName, 1),
        };
        smooth = [.. Generate.LinearSpaced(SmoothPoints + 1, 0, 1).Select(Sample)];
    }

    private TemperatureProfile Bath => predictions[0].Temperature;

    private IEnumerable<double> Positions => smooth.Select(point => point.Position);

    private string DensityLabel => axis == CurveAxis.X ? "ρ̃" : "ρ";

    /// <summary>The comparisons that have a steady shape, with each shape once.</summary>
    private List<Comparison> Shaped => field ??=
    [
        .. sets.SelectMany(set => set.Assessment.Comparisons)
            .Where(comparison => comparison.Shape is not null)
            .DistinctBy(comparison => comparison.Shape!.Steady),
    ];

    /// <summary>The overlays of ρ̃ and μ, the outline over the first set that shows stripes, and all sets' outlines.</summary>
    public Figure?[] All() =>
    [
        Density(),
        Potential(),
        sets.Select(set => ShapeFigure.Of(set.Assessment)).FirstOrDefault(figure => figure is not null),
        ShapeFigure.Together([.. sets.Select((set, index) => (set.Label, set.Assessment, StyleOfData(index)))]),
    ];

    private Figure Density()
    {
        var main = Draw(NewPlot(DensityLabel, 2.2, hasLegend: true), hasLegend: true, coldest: 0);
        bool isOpen = predictions.Any(prediction => prediction.LeavesDensityOpen);
        Panel?[] panels = [main, Magnified(), Residuals(), axis == CurveAxis.Temperature ? null : Temperature()];
        return Figure.Stack(
            "overlay",
            "The predicted density over the simulated one. "
            + (panels[1] is null ? "" : "Panel (b) magnifies the inside of Ω₀. ")
            + ShapeCaption()
            + "The residual is the simulation minus the theory. Error bars are one standard error."
            + (isOpen ? " No curve is drawn where the theory leaves the density open." : ""),
            [.. panels.OfType<Panel>()]);
    }

    private string ShapeCaption()
    {
        var numbers = Shaped.Select(one => one.Stripes).DistinctBy(stripes => stripes.Count).Select(stripes =>
            FormattableString.Invariant($"{stripes.Count}{(stripes.Source == StripeSource.Assumed ? " (assumed)" : "")}"));
        bool differ = Shaped.CountBy(one => one.Prediction).Any(closure => closure.Value > 1);
        return Shaped.Count == 0
            ? ""
            : "The thin dotted steps hold on an infinite lattice; the data is judged against the steady shape "
                + $"for N = {string.Join(", ", numbers)}{(differ ? ", drawn in the colour of its data" : "")}. ";
    }

    private Figure Potential()
    {
        var plot = NewPlot(units.PotentialName, 1, hasLegend: true);
        foreach (var (index, (label, assessment)) in sets.Index())
        {
            var bins = Bin.Merge(assessment.Curve.Bins, MostPotentials);
            plot.Points(Label.Literal(label), bins.Select(Abscissa), bins.Select(InferredPotential), style: StyleOfData(index));
        }

        foreach (var prediction in predictions)
        {
            plot.Line(
                prediction.Label,
                Positions,
                smooth.Select(point => point.Temperatures.Average(temperature => units.Potential(prediction, temperature))),
                StyleOf(prediction));
        }

        return Figure.Row(
            "overlay-mu",
            "The chemical potential that the equation of state gives for the simulated density, over the predicted one. "
            + "A mean density between 1 − ρ_c and ρ_c is a mixture of the two phases, and gives μ = 0.",
            plot);
    }

    private static Style StyleOfData(int index) => index == 0 ? Style.Data : Style.Series(2 + ((index - 1) % 5));

    private double InferredPotential(Bin bin) =>
        bin.Density is > 0 and < 1 ? units.Potential(bin.Temperature, bin.Density) : double.NaN;

    private Style StyleOf(Prediction prediction) => ClosureStyles.Of(prediction, predictions);

    private (double, double[]) Sample(double fraction) => axis switch
    {
        CurveAxis.X when Bath.DependsOnY =>
            (fraction * scale, [.. Enumerable.Range(0, 128).Select(row => Bath.At(fraction, row / 128.0))]),
        CurveAxis.X => (fraction * scale, [Bath.At(fraction)]),
        CurveAxis.Radius => (fraction / Math.Sqrt(2), [Bath.At((1 - fraction) / 2, (1 - fraction) / 2)]),
        _ => (units.Shown(units.Along(fraction)), [units.Along(fraction)]),
    };

    private double Abscissa(Bin bin) => axis == CurveAxis.Temperature ? units.Shown(bin.Temperature) : bin.Position * scale;

    /// <summary>An empty panel with Ω₀ shaded. The closures' boundaries differ a little; the shade is the first one's.</summary>
    private Plot NewPlot(string yLabel, double height, bool hasLegend)
    {
        var plot = new Plot(axisLabel, yLabel)
        {
            Height = height,
            XRange = (smooth[0].Position, smooth[^1].Position),
            HidesLegend = yLabel == ResidualLabel,
        };
        string label = predictions.Count > 1 ? $"Ω₀ of {predictions[0].Name}" : "Ω₀";
        return predictions[0].Model is null
            ? plot
            : plot.ShadeX(
                hasLegend ? label : null,
                [.. Positions],
                [.. smooth.Select(point => point.Temperatures.All(predictions[0].InOmega0))]);
    }

    private Plot Draw(Plot plot, bool hasLegend, double coldest)
    {
        foreach (var (index, (label, assessment)) in sets.Index())
        {
            var bins = Bin.Merge(assessment.Curve.Bins, MostMarkers).FindAll(bin => bin.Temperature >= coldest);
            var errors = assessment.Curve.Errors is { } known ? bins.Select(bin => known[bin.Index]) : null;
            var densities = bins.Select(bin => bin.Density);
            plot.Points(hasLegend ? Label.Literal(label) : null, bins.Select(Abscissa), densities, errors, StyleOfData(index));
        }

        foreach (var prediction in predictions)
        {
            var values = smooth.Select(
                point => point.Temperatures.Min() >= coldest ? point.Temperatures.Average(prediction.Density) : double.NaN);
            var style = Shaped.Exists(one => one.Prediction == prediction)
                ? Style.Guide with { Colour = StyleOf(prediction).Colour }
                : StyleOf(prediction);
            plot.Line(hasLegend ? prediction.Label : null, Positions, values, style);
        }

        foreach (var comparison in Shaped)
        {
            var values = smooth.Select(
                point => point.Temperatures[0] >= coldest ? comparison.Shape!.Density(point.Position / scale) : double.NaN);
            var (label, style) = (ShapeFigure.LabelOf(comparison), StyleOf(comparison.Prediction));
            if (Shaped.Count(other => other.Prediction == comparison.Prediction) == 1)
            {
                plot.Line(hasLegend ? label : null, Positions, values, style);
                continue;
            }

            // Where the sets of data have different shapes, each takes the colour of its own, and the legend shows the dashes.
            var (index, set) = sets.Index().First(one => one.Item.Assessment.Comparisons.Contains(comparison));
            string? own = hasLegend ? $"{Label.Literal(set.Label)}: {label}" : null;
            plot.Line(own, Positions, values, style with { Colour = StyleOfData(index).Colour })
                .InLegendAs(hasLegend ? label : null, style with { Colour = Style.Shade.Colour });
        }

        return plot;
    }

    /// <summary>
    /// The inside of Ω₀ on its own scale, where the step beside it would hide the difference between the closures.
    /// </summary>
    private Plot? Magnified()
    {
        var comparisons = sets.MaxBy(set => set.Assessment.Comparisons[0].Observation.Lattice.Lx).Assessment.Comparisons;
        if (comparisons.Any(comparison =>
            comparison.Prediction.Model is null || comparison.Boundary is null || comparison.Interior.Count < 2))
        {
            return null;
        }

        double coldest = comparisons.Max(comparison => comparison.Interior.Min(bin => bin.Temperature));
        return Draw(NewPlot($"{DensityLabel} in Ω₀", 1.3, hasLegend: false), hasLegend: false, coldest);
    }

    private Plot Residuals()
    {
        var plot = NewPlot(ResidualLabel, 1.1, hasLegend: false).Horizontal(null, 0);
        foreach (var (index, (label, assessment)) in sets.Index())
        {
            foreach (var comparison in assessment.Comparisons)
            {
                var style = StyleOf(comparison.Prediction);
                plot.Line(
                    $"{(sets.Count > 1 ? Label.Literal(label) : "simulation")} − {comparison.Prediction.Name}",
                    assessment.Curve.Bins.Select(Abscissa),
                    assessment.Curve.Bins.Select(comparison.Deviation),
                    sets.Count > 1 ? style with { Colour = StyleOfData(index).Colour, Thickness = 1.2 } : style);
            }
        }

        return plot;
    }

    private Plot Temperature()
    {
        var plot = NewPlot(units.TemperatureName, 0.9, hasLegend: false)
            .Line(null, Positions, smooth.Select(point => point.Temperatures.Average(units.Shown)), Style.Data);
        return Bath.Minimum < Ising.CriticalTemperature && Bath.Maximum > Ising.CriticalTemperature
            ? plot.Horizontal(units.CriticalName, units.Shown(Ising.CriticalTemperature))
            : plot;
    }
}
