using System.Runtime.InteropServices;
using OxyPlot;
using SkiaSharp;

namespace MacroTheory.Reports.Drawing;

/// <summary>Draws on a Skia canvas, for the PNG, WebP and PDF files.</summary>
internal sealed class SkiaSurface(SKCanvas canvas) : ISurface, IDisposable
{
    private readonly SKPaint filling = new() { IsAntialias = true };
    private readonly SKPaint stroking = new() { IsAntialias = true, IsStroke = true };
    private readonly SKPath path = new();
    private Pen? lastPen;

    public void Stroke(ScreenPoint[] points, Pen pen, bool isClosed) => canvas.DrawPath(PathOf(points, isClosed), PaintOf(pen));

    public void Fill(ScreenPoint[] polygon, OxyColor colour) => canvas.DrawPath(PathOf(polygon, isClosed: true), PaintOf(colour));

    public void Ellipse(OxyRect extent, OxyColor colour, Pen? pen) =>
        canvas.DrawOval(RectOf(extent), pen is null ? PaintOf(colour) : PaintOf(pen));

    public void Text(Lettering.Shaped label, Placement placement)
    {
        canvas.Save();
        canvas.Translate((float)placement.Anchor.X, (float)placement.Anchor.Y);
        canvas.RotateDegrees((float)placement.Rotation);
        canvas.Scale((float)placement.Zoom);
        canvas.Translate((float)placement.Offset.X, (float)placement.Offset.Y);
        canvas.DrawPath(label.Outline, PaintOf(OxyColors.Black));
        canvas.Restore();
    }

    public void Image(OxyRect area, Raster pixels)
    {
        var info = new SKImageInfo(pixels.Width, pixels.Height, SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var image = SKImage.FromPixelCopy(info, MemoryMarshal.AsBytes(pixels.Pixels.AsSpan()));
        canvas.DrawImage(image, RectOf(area));
    }

    public void Clip(OxyRect? area)
    {
        if (area is { } rectangle)
        {
            canvas.Save();
            canvas.ClipRect(RectOf(rectangle));
        }
        else
        {
            canvas.Restore();
        }
    }

    public void Dispose()
    {
        filling.Dispose();
        stroking.Dispose();
        path.Dispose();
    }

    private static SKRect RectOf(OxyRect area) => new((float)area.Left, (float)area.Top, (float)area.Right, (float)area.Bottom);

    private SKPath PathOf(ScreenPoint[] points, bool isClosed)
    {
        path.Reset();
        path.AddPoly(Array.ConvertAll(points, point => new SKPoint((float)point.X, (float)point.Y)), isClosed);
        return path;
    }

    private SKPaint PaintOf(OxyColor colour)
    {
        filling.Color = colour.ToUint();
        return filling;
    }

    private SKPaint PaintOf(Pen pen)
    {
        if (pen != lastPen)
        {
            using var dashes = pen.Dashes is null
                ? null
                : SKPathEffect.CreateDash(Array.ConvertAll(pen.Dashes, dash => (float)(dash * pen.Thickness)), 0);
            stroking.Color = pen.Colour.ToUint();
            stroking.StrokeWidth = (float)pen.Thickness;
            stroking.StrokeJoin = pen.Join == LineJoin.Round ? SKStrokeJoin.Round : SKStrokeJoin.Miter;
            stroking.PathEffect = dashes;
            lastPen = pen;
        }

        return stroking;
    }
}
