using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>Takes what OxyPlot and the panels draw, once, to every surface. Lengths are in 1/96 inch.</summary>
internal sealed class Canvas : ClippingRenderContext
{
    private const double LineHeight = 1.2, Ascent = 0.93;
    private readonly ISurface[] surfaces;

    public Canvas(params ISurface[] surfaces) => (this.surfaces, RendersToScreen) = (surfaces, false);

    /// <summary>Draws a label centred vertically on (x, y), or turned upright along the y axis.</summary>
    public void Text(
        double x, double y, string label, double size,
        HorizontalAlignment align = HorizontalAlignment.Center, bool upright = false) =>
        Draw(new ScreenPoint(x, y), label, size, upright ? -90 : 0, align, VerticalAlignment.Middle);

    public void Stroke(IList<ScreenPoint> points, OxyColor colour, double thickness, double[]? dashes = null) =>
        Stroke(points, new Pen(colour, thickness, dashes), isClosed: false);

    public void Fill(OxyRect area, OxyColor colour) =>
        DrawRectangle(area, colour, OxyColors.Undefined, 0, EdgeRenderingMode.PreferGeometricAccuracy);

    /// <summary>Fills the area with crisp pixels.</summary>
    public void Pixels(OxyRect area, Raster pixels)
    {
        var enlarged = pixels.Enlarged();
        Array.ForEach(surfaces, surface => surface.Image(area, enlarged));
    }

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray = null, LineJoin lineJoin = LineJoin.Miter) =>
        Stroke(points, new Pen(stroke, thickness, dashArray, lineJoin), isClosed: false);

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray = null, LineJoin lineJoin = LineJoin.Miter)
    {
        if (fill.IsVisible() && points.Count > 2)
        {
            var polygon = Simplified(points);
            Array.ForEach(surfaces, surface => surface.Fill(polygon, fill));
        }

        Stroke(points, new Pen(stroke, thickness, dashArray, lineJoin), isClosed: true);
    }

    /// <summary>An ellipse is either a ring, or a marker whose rim has the colour of its fill.</summary>
    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        var extent = fill.IsVisible() ? rect.Inflate(thickness / 2, thickness / 2) : rect;
        var pen = fill.IsVisible() ? null : new Pen(stroke, thickness);
        Array.ForEach(surfaces, surface => surface.Ellipse(extent, fill, pen));
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string? fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize) =>
        Draw(p, text, fontSize, rotate, halign, valign);

    public override OxySize MeasureText(string text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(Lettering.Width(text, fontSize), LineHeight * fontSize);

    protected override void SetClip(OxyRect clippingRectangle) =>
        Array.ForEach(surfaces, surface => surface.Clip(clippingRectangle));

    protected override void ResetClip() => Array.ForEach(surfaces, surface => surface.Clip(null));

    private static ScreenPoint[] Simplified(IList<ScreenPoint> points) =>
        points.Count > 4 ? Polylines.Simplify([.. points]) : [.. points];

    private void Stroke(IList<ScreenPoint> points, Pen pen, bool isClosed)
    {
        if (pen.Colour.IsVisible() && pen.Thickness > 0 && points.Count > 1)
        {
            var line = Simplified(points);
            Array.ForEach(surfaces, surface => surface.Stroke(line, pen, isClosed));
        }
    }

    private void Draw(
        ScreenPoint anchor, string? label, double size, double rotation,
        HorizontalAlignment horizontal, VerticalAlignment vertical)
    {
        if (string.IsNullOrEmpty(label))
        {
            return;
        }

        // OxyPlot numbers its alignments −1, 0 and 1.
        var shaped = Lettering.Shape(label);
        var offset = new ScreenVector(
            -shaped.Width * ((int)horizontal + 1) / 2, Lettering.OutlineSize * (Ascent - (LineHeight * ((int)vertical + 1) / 2)));
        var placement = new Placement(anchor, rotation, size / Lettering.OutlineSize, offset);
        Array.ForEach(surfaces, surface => surface.Text(shaped, placement));
    }
}
