using OxyPlot;
using OxyPlot.SkiaSharp;
using SkiaSharp;

namespace MacroTheory.Reports.Drawing;

/// <summary>OxyPlot's Skia render context, with text drawn by <see cref="Lettering"/>. Lengths are in 1/96 inch.</summary>
internal sealed class Canvas : SkiaRenderContext, IRenderContext
{
    private const float LineHeight = 1.2f, Ascent = 0.93f;

    public Canvas(SKCanvas target)
    {
        SkCanvas = target;
        RenderTarget = RenderTarget.VectorGraphic;
    }

    /// <summary>Draws a label centred vertically on (x, y), or turned upright along the y axis.</summary>
    public void Text(
        double x, double y, string label, double size,
        HorizontalAlignment align = HorizontalAlignment.Center, bool upright = false) =>
        Draw(new ScreenPoint(x, y), label, size, upright ? -90 : 0, align, VerticalAlignment.Middle);

    public void Stroke(IList<ScreenPoint> points, OxyColor colour, double thickness, double[]? dashes = null) =>
        DrawLine(points, colour, thickness, EdgeRenderingMode.PreferGeometricAccuracy, dashes, LineJoin.Round);

    public void Fill(OxyRect area, OxyColor colour) =>
        DrawRectangle(area, colour, OxyColors.Undefined, 0, EdgeRenderingMode.PreferGeometricAccuracy);

    /// <summary>Fills the area with crisp pixels. Row 0 is at the bottom.</summary>
    public void Pixels(OxyRect area, int columns, int rows, Func<int, int, OxyColor> colour)
    {
        var pixels = new SKColor[columns * rows];
        for (int pixel = 0; pixel < pixels.Length; pixel++)
        {
            pixels[pixel] = colour(pixel % columns, rows - 1 - (pixel / columns)).ToSKColor();
        }

        // Some viewers smooth the images of a PDF. Enlarging small ones keeps that blur within a fraction of a cell.
        using var bitmap = new SKBitmap(columns, rows, isOpaque: true) { Pixels = pixels };
        int zoom = Math.Max(1, 800 / Math.Max(columns, rows));
        using var enlarged = bitmap.Resize(bitmap.Info.WithSize(columns * zoom, rows * zoom), SKFilterQuality.None);
        using var image = SKImage.FromBitmap(enlarged);
        SkCanvas.DrawImage(image, new SKRect((float)area.Left, (float)area.Top, (float)area.Right, (float)area.Bottom));
    }

    void IRenderContext.DrawText(
        ScreenPoint p, string text, OxyColor fill, string? fontFamily, double fontSize, double fontWeight, double rotation,
        HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize) =>
        Draw(p, text ?? "", fontSize, rotation, horizontalAlignment, verticalAlignment);

    OxySize IRenderContext.MeasureText(string text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(Lettering.Width(text, fontSize), LineHeight * fontSize);

    // OxyPlot joins round markers into one path, which takes fifty times the room in an SVG file.
    void IRenderContext.DrawEllipses(
        IList<OxyRect> extents, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        foreach (var extent in extents)
        {
            DrawEllipse(extent.Inflate(thickness / 2, thickness / 2), fill, OxyColors.Undefined, 0, edgeRenderingMode);
        }
    }

    private void Draw(
        ScreenPoint anchor, string label, double size, double rotation,
        HorizontalAlignment horizontal, VerticalAlignment vertical)
    {
        var (outline, width) = Lettering.Outline(label);
        using var paint = new SKPaint { Color = SKColors.Black, IsAntialias = true };
        SkCanvas.Save();
        SkCanvas.Translate((float)anchor.X, (float)anchor.Y);
        SkCanvas.RotateDegrees((float)rotation);
        SkCanvas.Scale((float)size / Lettering.OutlineSize);

        // OxyPlot numbers its alignments −1, 0 and 1.
        SkCanvas.Translate(
            -width * ((int)horizontal + 1) / 2, Lettering.OutlineSize * (Ascent - (LineHeight * ((int)vertical + 1) / 2)));
        SkCanvas.DrawPath(outline, paint);
        SkCanvas.Restore();
    }
}
