using MacroTheory.Model;
using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>
/// A panel of curves. Each call adds an element and returns the plot; NaN leaves a gap. Elements with a label enter the
/// legend, which stands above the axes and so never covers data.
/// </summary>
internal sealed class Plot : Panel
{
    private readonly List<Trace> traces = [];

    /// <summary>By their index, the elements that the legend shows with another label or style.</summary>
    private readonly Dictionary<int, Trace> otherKeys = [];

    public Plot(string xLabel, string yLabel) => (XLabel, YLabel) = (xLabel, yLabel);

    /// <summary>The height relative to the figure's other plots.</summary>
    public double Height { get; init; } = 1;

    /// <summary>For a panel whose neighbour has the same legend. The labels still name the series in the CSV file.</summary>
    public bool HidesLegend { get; init; }

    /// <summary>The range of x; by default that of the data.</summary>
    public (double From, double To)? XRange { get; init; }

    /// <summary>The range of y; by default that of the data and the horizontal lines. Shades never widen it.</summary>
    public (double From, double To)? YRange { get; init; }

    internal IReadOnlyList<Trace> Traces => traces;

    internal override (double From, double To) XLimits => Limits(
        XRange, trace => trace.X, LogX, traces.Any(trace => trace.Kind == TraceKind.Points && trace.X.Length <= 40) ? 0.05 : 0);

    internal override (double From, double To) YLimits =>
        Limits(YRange, trace => [.. trace.Y, .. trace.Lower, .. trace.Upper], LogY, 0.06);

    internal override double NarrowestInEms => 8;

    internal override IReadOnlyList<Trace> Named =>
    [
        .. traces.Select((trace, index) => otherKeys.GetValueOrDefault(index, trace))
            .Where(trace => !HidesLegend && trace.Label is not null)
            .DistinctBy(trace => (trace.Label, trace.Style)),
    ];

    private Style NextStyle => Style.Series(traces.Count(trace => trace.Kind is TraceKind.Line or TraceKind.Points));

    public Plot Line(string? label, IEnumerable<double> x, IEnumerable<double> y, Style? style = null) =>
        Add(new Trace(TraceKind.Line, label, style ?? NextStyle, [.. x], [.. y]));

    public Plot Points(
        string? label, IEnumerable<double> x, IEnumerable<double> y, IEnumerable<double>? errors = null, Style? style = null)
    {
        double[] values = [.. y], bars = [.. errors ?? []];
        return Add(new Trace(TraceKind.Points, label, style ?? NextStyle, [.. x], values)
        {
            Lower = [.. values.Zip(bars, (value, error) => value - error)],
            Upper = [.. values.Zip(bars, (value, error) => value + error)],
        });
    }

    /// <summary>Fills the space between two curves, by default in the colour of the element before.</summary>
    public Plot Band(
        string? label, IEnumerable<double> x, IEnumerable<double> lower, IEnumerable<double> upper, Style? style = null) =>
        Add(new Trace(TraceKind.Band, label, style ?? traces.LastOrDefault()?.Style ?? NextStyle, [.. x], [])
        {
            Lower = [.. lower],
            Upper = [.. upper],
        });

    public Plot ShadeX(string? label, double from, double to, Style? style = null) =>
        Add(new Trace(TraceKind.ShadeX, label, style ?? Style.Shade, [from, to], []));

    /// <summary>Shades each run of the ascending <paramref name="x"/> that is <paramref name="inside"/>.</summary>
    public Plot ShadeX(string? label, IReadOnlyList<double> x, IReadOnlyList<bool> inside, Style? style = null)
    {
        for (int index = 0, start = 0; index < x.Count; index++)
        {
            if (!inside[index])
            {
                start = index + 1;
            }
            else if (index + 1 == x.Count || !inside[index + 1])
            {
                double before = x[Math.Max(start - 1, 0)], after = x[Math.Min(index + 1, x.Count - 1)];
                ShadeX(label, (before + x[start]) / 2, (x[index] + after) / 2, style);
            }
        }

        return this;
    }

    public Plot ShadeY(string? label, double from, double to, Style? style = null) =>
        Add(new Trace(TraceKind.ShadeY, label, style ?? Style.Shade, [], [from, to]));

    public Plot Horizontal(string? label, double y, Style? style = null) =>
        Add(new Trace(TraceKind.Horizontal, label, style ?? Style.Guide, [], [y]));

    public Plot Vertical(string? label, double x, Style? style = null) =>
        Add(new Trace(TraceKind.Vertical, label, style ?? Style.Guide, [x], []));

    /// <summary>Gives the last element another entry in the legend, or with null none. The CSV file keeps its label.</summary>
    public Plot InLegendAs(string? label, Style? style = null)
    {
        otherKeys[traces.Count - 1] = traces[^1] with { Label = label, Style = style ?? traces[^1].Style };
        return this;
    }

    internal override void Turn(Orientation orientation)
    {
        base.Turn(orientation);
        for (int index = 0; index < traces.Count; index++)
        {
            traces[index] = traces[index] with { Label = TurnName(traces[index].Label, orientation) };
        }
    }

    internal override void Draw(Canvas canvas, Scale x, Scale y, OxyRect area, PlotModel model)
    {
        // Fills lie lowest, and lines on top, where dense points cannot hide them.
        var layers = traces.OrderBy(trace => trace.IsFilled ? 0 : trace.Kind == TraceKind.Line ? 2 : 1);
        foreach (var series in layers.SelectMany(trace => trace.ToSeries(x, y, canvas.Lettering.Weight)))
        {
            model.Series.Add(series);
        }
    }

    private (double, double) Limits(
        (double From, double To)? range, Func<Trace, double[]> values, bool logarithmic, double padding) =>
        range is var (from, to)
            ? Scale.Enclose([from, to], logarithmic, 0)
            : Scale.Enclose(
                [.. traces.Where(trace => trace.Kind is not (TraceKind.ShadeX or TraceKind.ShadeY)).SelectMany(values)],
                logarithmic,
                padding);

    private Plot Add(Trace trace)
    {
        if (trace.Kind is TraceKind.Line or TraceKind.Points)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(trace.Y.Length, trace.X.Length);
        }

        traces.Add(trace);
        return this;
    }
}
