using OxyPlot;
using OxyPlot.Series;

namespace MacroTheory.Reports.Drawing;

internal enum TraceKind
{
    Line,
    Points,
    Band,
    ShadeX,
    ShadeY,
    Horizontal,
    Vertical,
}

/// <summary>One element of a plot. Shades and reference lines leave the coordinate that they span empty.</summary>
internal sealed record Trace(TraceKind Kind, string? Label, Style Style, double[] X, double[] Y)
{
    private const double Thin = 0.9, LargeMarker = 3;

    /// <summary>Numbers of points.</summary>
    private const int Few = 40, Many = 120;

    /// <summary>The lower ends of the error bars, or the lower edge of a band.</summary>
    public double[] Lower { get; init; } = [];

    public double[] Upper { get; init; } = [];

    public bool IsFilled => Kind is TraceKind.Band or TraceKind.ShadeX or TraceKind.ShadeY;

    /// <summary>What OxyPlot draws on these axes, with thicknesses and markers enlarged by <paramref name="weight"/>.</summary>
    public IEnumerable<Series> ToSeries(Scale across, Scale upright, double weight)
    {
        double left = across.Minimum, right = across.Maximum, bottom = upright.Minimum, top = upright.Maximum;
        return Kind switch
        {
            TraceKind.Line => [Polyline(X.Zip(Y, Point), Style, weight)],
            TraceKind.Horizontal => [Polyline([Point(left, Y[0]), Point(right, Y[0])], Style, weight)],
            TraceKind.Vertical => [Polyline([Point(X[0], bottom), Point(X[0], top)], Style, weight)],
            TraceKind.ShadeX => [Area(X, [bottom, bottom], [top, top])],
            TraceKind.ShadeY => [Area([left, right], [Y[0], Y[0]], [Y[1], Y[1]])],
            TraceKind.Band => [Area(X, Lower, Upper)],
            _ => [ErrorBars(), Scatter()],
        };

        // A logarithmic axis has no place for zero or less: lines break there, and bars and bands run off the axis.
        DataPoint Point(double x, double y) =>
            double.IsFinite(across.Fraction(x) + upright.Fraction(y)) ? new DataPoint(x, y) : DataPoint.Undefined;

        DataPoint Clamped(double x, double y) => Point(x, Math.Clamp(y, bottom, top));

        Series ErrorBars()
        {
            // Crowded bars are pale, or they would hide their markers and the curves among them.
            var colour = X.Length > Few ? OxyColor.Interpolate(Style.Colour, OxyColors.White, 0.6) : Style.Colour;
            return Polyline(Enumerable.Range(0, Lower.Length).SelectMany(ErrorBar), new(colour, Thickness: Thin), weight);
        }

        DataPoint[] ErrorBar(int index) =>
            [Clamped(X[index], Lower[index]), Clamped(X[index], Upper[index]), DataPoint.Undefined];

        Series Area(double[] x, double[] lower, double[] upper)
        {
            var area = new AreaSeries { Fill = Style.Tint, Color = OxyColors.Transparent, Color2 = OxyColors.Transparent };
            var gaps = lower.Zip(upper, (low, high) => 0 * (low + high)).ToArray();
            area.Points.AddRange(x.Select((place, index) => Clamped(place, lower[index] + gaps[index])));
            area.Points2.AddRange(x.Select((place, index) => Clamped(place, upper[index] + gaps[index])));
            return area;
        }

        Series Scatter()
        {
            // Many markers are small, so that they stay apart.
            var markers = Markers(X.Length switch { > Many => 1.2, > Few => 1.6, _ => LargeMarker }, weight);
            markers.Points.AddRange(
                X.Zip(Y, Point).Where(point => point.IsDefined()).Select(point => new ScatterPoint(point.X, point.Y)));
            return markers;
        }
    }

    /// <summary>An empty series that looks like the trace in a legend.</summary>
    public Series Sample(double weight) => Kind switch
    {
        _ when IsFilled => new RectangleBarSeries { FillColor = Style.Tint, StrokeThickness = 0 },
        TraceKind.Points => Markers(LargeMarker, weight),
        _ => Polyline([], Style, weight),
    };

    private static LineSeries Polyline(IEnumerable<DataPoint> points, Style style, double weight)
    {
        var line = new LineSeries
        {
            Color = style.Colour,
            StrokeThickness = weight * style.Thickness,
            Dashes = style.Dashes,
            LineJoin = LineJoin.Round,
            MinimumSegmentLength = 0.2,
        };
        line.Points.AddRange(points);
        return line;
    }

    private ScatterSeries Markers(double size, double weight) => new()
    {
        MarkerType = Style.Marker,
        MarkerSize = weight * size,

        // Squares and diamonds are open, so that a circle or a triangle at the same place still shows.
        MarkerFill = Style.Marker is MarkerType.Square or MarkerType.Diamond ? OxyColors.Transparent : Style.Colour,
        MarkerStroke = Style.Colour,
        MarkerStrokeThickness = weight * Thin,
    };
}
