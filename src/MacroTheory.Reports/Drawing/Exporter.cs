using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using SkiaSharp;

namespace MacroTheory.Reports.Drawing;

/// <summary>Lays a figure out and draws it once, for all formats. The same figure always gives the same bytes.</summary>
internal sealed class Exporter : IDisposable
{
    private const float UnitsPerInch = 96, PixelsPerInch = 300, PointsPerInch = 72;

    /// <summary>The picture for the screen has this many pixels to a unit, unless that would make it wider than this.</summary>
    private const float ScreenZoom = 1.75f, WidestOnScreen = 1500;

    private const int WebpQuality = 70;

    private readonly SKPicture picture;
    private readonly SKRect page;
    private readonly byte[] svg;
    private Raster? printed;

    public Exporter(Figure figure)
    {
        var layout = new Layout(figure);
        page = SKRect.Create((float)layout.Size.Width, (float)layout.Size.Height);
        using var recorder = new SKPictureRecorder();
        using var skia = new SkiaSurface(recorder.BeginRecording(page));
        var vectors = new SvgSurface();
        layout.Draw(new Canvas(skia, vectors));
        (picture, svg) = (recorder.EndRecording(), vectors.Finish(layout.Size));
    }

    /// <summary>The figure at the resolution of print. Its pixels are lent, since fresh pages cost as much as drawing.</summary>
    private Raster Printed => printed ??= Rasterize(PixelsPerInch / UnitsPerInch);

    /// <summary>The width in 1/96 inch of a figure, from the header of its PNG file.</summary>
    public static double WidthOfPng(byte[] png) => png.Length < PngFile.HeaderLength
        ? 0
        : BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)) * UnitsPerInch / PixelsPerInch;

    public byte[] Png() => PngFile.Encode(Printed);

    /// <summary>A small, lossy picture for the screen.</summary>
    public byte[] Webp()
    {
        float zoom = Math.Min(ScreenZoom, WidestOnScreen / page.Width);
        using var small = new SKBitmap(InfoOf((int)(page.Width * zoom), (int)(page.Height * zoom)));
        using var smallPixels = small.PeekPixels();
        WithPixels(Printed, pixels => pixels.ScalePixels(smallPixels, SKFilterQuality.Low));
        using var encoded = smallPixels.Encode(SKEncodedImageFormat.Webp, WebpQuality);
        return encoded.ToArray();
    }

    public byte[] Pdf()
    {
        const float Zoom = PointsPerInch / UnitsPerInch;
        using var stream = new SKDynamicMemoryWStream();
        using (var document = SKDocument.CreatePdf(stream))
        {
            Replay(document.BeginPage(page.Width * Zoom, page.Height * Zoom), Zoom);
            document.Close();
        }

        using var data = stream.DetachAsData();
        return data.ToArray();
    }

    public byte[] Svg() => svg;

    public void Dispose()
    {
        picture.Dispose();
        if (printed is not null)
        {
            ArrayPool<uint>.Shared.Return(printed.Pixels);
            printed = null;
        }
    }

    private static SKImageInfo InfoOf(int width, int height) => new(width, height, SKColorType.Rgba8888, SKAlphaType.Opaque);

    private static void WithPixels(Raster raster, Action<SKPixmap> use)
    {
        var pin = GCHandle.Alloc(raster.Pixels, GCHandleType.Pinned);
        try
        {
            using var pixels = new SKPixmap(InfoOf(raster.Width, raster.Height), pin.AddrOfPinnedObject());
            use(pixels);
        }
        finally
        {
            pin.Free();
        }
    }

    private Raster Rasterize(float zoom)
    {
        int width = (int)(page.Width * zoom), height = (int)(page.Height * zoom);
        var raster = new Raster(width, height, ArrayPool<uint>.Shared.Rent(width * height));
        WithPixels(raster, pixels =>
        {
            using var surface = SKSurface.Create(pixels);
            surface.Canvas.Clear(SKColors.White);
            Replay(surface.Canvas, zoom);
        });
        return raster;
    }

    private void Replay(SKCanvas canvas, float zoom)
    {
        canvas.Scale(zoom);
        canvas.DrawPicture(picture);
    }
}
