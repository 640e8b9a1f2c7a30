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
    /// <summary>The lower ends of the error bars, or the lower edge of a band.</summary>
    public double[] Lower { get; init; } = [];

    public double[] Upper { get; init; } = [];

    public bool IsFilled => Kind is TraceKind.Band or TraceKind.ShadeX or TraceKind.ShadeY;

    private double MarkerSize => X.Length switch { > 120 => 1.4, > 40 => 2.1, _ => 3.2 };

    public IEnumerable<Series> ToSeries(Frame frame)
    {
        double left = frame.X.Minimum, right = frame.X.Maximum, bottom = frame.Y.Minimum, top = frame.Y.Maximum;
        return Kind switch
        {
            TraceKind.Line => [Polyline(X.Zip(Y, Point), Style)],
            TraceKind.Horizontal => [Polyline([Point(left, Y[0]), Point(right, Y[0])], Style)],
            TraceKind.Vertical => [Polyline([Point(X[0], bottom), Point(X[0], top)], Style)],
            TraceKind.ShadeX => [Area(X, [bottom, bottom], [top, top])],
            TraceKind.ShadeY => [Area([left, right], [Y[0], Y[0]], [Y[1], Y[1]])],
            TraceKind.Band => [Area(X, Lower, Upper)],
            _ => [Polyline(Enumerable.Range(0, Lower.Length).SelectMany(ErrorBar), new(Style.Colour, Thickness: 0.9)), Markers()],
        };

        // A logarithmic axis has no place for zero or less: lines break there, and bars and bands run off the axis.
        DataPoint Point(double x, double y) =>
            double.IsFinite(frame.X.Fraction(x) + frame.Y.Fraction(y)) ? new DataPoint(x, y) : DataPoint.Undefined;

        DataPoint Clamped(double x, double y) => Point(x, Math.Clamp(y, bottom, top));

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

        Series Markers()
        {
            var markers = new ScatterSeries
            {
                MarkerType = Style.Marker,
                MarkerSize = MarkerSize,
                MarkerFill = Style.Colour,
                MarkerStroke = Style.Colour,
                MarkerStrokeThickness = 0.9,
            };
            markers.Points.AddRange(
                X.Zip(Y, Point).Where(point => point.IsDefined()).Select(point => new ScatterPoint(point.X, point.Y)));
            return markers;
        }
    }

    /// <summary>Draws the trace's sample in a legend.</summary>
    public void DrawKey(Canvas canvas, OxyRect box)
    {
        if (IsFilled)
        {
            canvas.Fill(box, Style.Tint);
        }
        else if (Kind == TraceKind.Points)
        {
            canvas.DrawMarker(box.Center, Style.Marker, null, 3, Style.Colour, Style.Colour, 0.9, EdgeRenderingMode.Automatic);
        }
        else
        {
            canvas.Stroke(
                [new(box.Left, box.Center.Y), new(box.Right, box.Center.Y)], Style.Colour, Style.Thickness, Style.Dashes);
        }
    }

    private static LineSeries Polyline(IEnumerable<DataPoint> points, Style style)
    {
        var line = new LineSeries
        {
            Color = style.Colour,
            StrokeThickness = style.Thickness,
            Dashes = style.Dashes,
            LineJoin = LineJoin.Round,
            MinimumSegmentLength = 0.2,
        };
        line.Points.AddRange(points);
        return line;
    }
}
