using OxyPlot;
using OxyPlot.SkiaSharp;
using SkiaSharp;

namespace MacroTheory.Reports.Drawing;

/// <summary>
/// OxyPlot's Skia renderer, with our <see cref="Drawing.Lettering"/> in place of its own, which needs the system's fonts.
/// Lengths are in 1/96 inch.
/// </summary>
internal sealed class Canvas : SkiaRenderContext, IRenderContext
{
    /// <summary>Some viewers smooth an image. Enlarged to about this size, the blur stays within a fraction of a cell.</summary>
    private const int CrispSize = 800;

    /// <summary>More than any label of a tick takes, in units of the font size.</summary>
    private const double AmpleMargin = 20;

    public Canvas(Lettering lettering) => (Lettering, RenderTarget) = (lettering, RenderTarget.VectorGraphic);

    public Lettering Lettering { get; }

    /// <summary>Draws a label whose top is at y. An upright one reads upwards, and has its top at x.</summary>
    public void Text(double x, double y, string label, HorizontalAlignment align, bool upright = false)
    {
        using var restore = new SKAutoCanvasRestore(SkCanvas);
        SkCanvas.Translate((float)x, (float)y);
        SkCanvas.RotateDegrees(upright ? -90 : 0);
        Lettering.Draw(SkCanvas, label, ShareBefore((int)align));
    }

    public void Stroke(IList<ScreenPoint> points, OxyColor colour, double thickness) =>
        DrawLine(points, colour, thickness, EdgeRenderingMode.Automatic, lineJoin: LineJoin.Round);

    /// <summary>Fills the area with crisp pixels.</summary>
    public void Pixels(OxyRect area, SKBitmap pixels)
    {
        int zoom = Math.Max(1, CrispSize / Math.Max(pixels.Width, pixels.Height));
        using var enlarged = pixels.Resize(new SKSizeI(zoom * pixels.Width, zoom * pixels.Height), SKFilterQuality.None);
        SkCanvas.DrawBitmap(enlarged, new SKRect((float)area.Left, (float)area.Top, (float)area.Right, (float)area.Bottom));
    }

    /// <summary>Has OxyPlot draw the model's series in the area, and its axes round it.</summary>
    public void Render(PlotModel model, OxyRect area)
    {
        // OxyPlot cuts off what lies beyond its margins. The layout has already made room for the labels.
        (model.PlotMargins, model.Padding) = (new OxyThickness(AmpleMargin * Lettering.Em), new OxyThickness(0));
        ((IPlotModel)model).Update(true);
        ((IPlotModel)model).Render(this, area.Inflate(model.PlotMargins));
        if (model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException("A figure could not be drawn.", failure);
        }
    }

    void IRenderContext.DrawText(
        ScreenPoint p, string text, OxyColor fill, string? fontFamily, double fontSize, double fontWeight, double rotation,
        HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment, OxySize? maxSize) =>
        Text(p.X, p.Y - (Lettering.Height(text) * ShareBefore((int)verticalAlignment)), text, horizontalAlignment);

    OxySize IRenderContext.MeasureText(string text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(Lettering.Width(text), Lettering.Height(text));

    /// <summary>The share of a text that lies before its anchor. OxyPlot numbers its alignments −1, 0 and 1.</summary>
    private static double ShareBefore(int alignment) => (alignment + 1) / 2.0;
}
