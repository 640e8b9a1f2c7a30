using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using MacroTheory.Files.Cases;
using OxyPlot;
using OxyPlot.SkiaSharp;
using SkiaSharp;

namespace MacroTheory.Reports.Drawing;

/// <summary>
/// Lays a figure out and draws it once, as a page that OxyPlot's exporters take for one plot. The same figure always gives the
/// same bytes.
/// </summary>
internal sealed partial class Exporter : IPlotModel, IDisposable
{
    private const float UnitsPerInch = (float)PageLayout.UnitsPerInch, PixelsPerInch = 300, PointsPerInch = 72;

    /// <summary>The picture for the screen has this many pixels to a unit.</summary>
    private const float ScreenZoom = 1.5f;

    private const int WebpQuality = 70;

    /// <summary>A PNG file's signature and header chunk, and the place of the width in them.</summary>
    private const int PngHeaderLength = 33, PngWidthOffset = 16;

    /// <summary>The chunk that declares 300 pixels an inch, which is 11811 a metre, with its length and checksum.</summary>
    private static readonly byte[] PngResolution =
        [0, 0, 0, 9, .. "pHYs"u8, 0, 0, 0x2E, 0x23, 0, 0, 0x2E, 0x23, 1, 0x78, 0xA5, 0x3F, 0x76];

    private readonly SKPicture picture;
    private readonly SKRect page;

    public Exporter(Figure figure, FigureLook look)
    {
        using var lettering = new Lettering(look.FontSize);
        using var canvas = new Canvas(lettering);
        var layout = new PageLayout(figure, look, canvas);
        (page, Areas) = (SKRect.Create((float)layout.Size.Width, (float)layout.Size.Height), layout.Areas);
        using var recorder = new SKPictureRecorder();
        canvas.SkCanvas = recorder.BeginRecording(page);
        layout.Draw();
        picture = recorder.EndRecording();
    }

    /// <summary>The panels' axes, in 1/96 inch.</summary>
    public IReadOnlyList<OxyRect> Areas { get; }

    OxyColor IPlotModel.Background => OxyColors.White;

    /// <summary>The width in 1/96 inch of a figure, from the header of its PNG file.</summary>
    public static double WidthOfPng(byte[] png) => png.Length < PngHeaderLength
        ? 0
        : BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(PngWidthOffset)) * UnitsPerInch / PixelsPerInch;

    public byte[] Png()
    {
        const float Zoom = PixelsPerInch / UnitsPerInch;
        var (width, height) = ((int)(page.Width * Zoom), (int)(page.Height * Zoom));
        byte[] png = Export(new PngExporter { Width = width, Height = height, Dpi = PixelsPerInch });
        return [.. png.AsSpan(..PngHeaderLength), .. PngResolution, .. png.AsSpan(PngHeaderLength..)];
    }

    public byte[] Pdf()
    {
        const float Zoom = PointsPerInch / UnitsPerInch;
        return Export(new OxyPlot.SkiaSharp.PdfExporter { Width = page.Width * Zoom, Height = page.Height * Zoom });
    }

    public byte[] Svg()
    {
        byte[] written = Export(new OxyPlot.SkiaSharp.SvgExporter { Width = page.Width, Height = page.Height });

        // Skia numbers clip paths by a counter that the whole process shares.
        Dictionary<string, int> clips = [];
        string svg = ClipName().Replace(Encoding.UTF8.GetString(written), name =>
        {
            clips.TryAdd(name.Value, clips.Count);
            return $"clip{clips[name.Value]}";
        });

        // It places every letter by itself, which would stay behind when the text is edited.
        svg = LetterPlaces().Replace(svg, "x=\"${x}\" y=\"${y}\">${text}</text>");

        // It writes no view box, without which the picture cannot be scaled, and names no font to fall back on.
        string viewBox = FormattableString.Invariant($"viewBox=\"0 0 {page.Width} {page.Height}\"");
        return Encoding.UTF8.GetBytes(svg
            .Replace("<svg ", $"<svg {viewBox} style=\"image-rendering:pixelated\" ")
            .Replace("font-family=\"DejaVu Sans\"", "font-family=\"DejaVu Sans, Verdana, sans-serif\""));
    }

    /// <summary>A small, lossy picture for the screen.</summary>
    public byte[] Webp()
    {
        using var pixels = Pixels(ScreenZoom);
        using var encoded = pixels.Encode(SKEncodedImageFormat.Webp, WebpQuality);
        return encoded.ToArray();
    }

    /// <summary>The page with that many pixels to a unit, each with the bytes red, green, blue and alpha.</summary>
    public SKBitmap Pixels(float zoom)
    {
        var bitmap = new SKBitmap((int)(page.Width * zoom), (int)(page.Height * zoom), SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var canvas = new SKCanvas(bitmap);
        Replay(canvas, zoom);
        return bitmap;
    }

    public void Dispose() => picture.Dispose();

    void IPlotModel.Render(IRenderContext rc, OxyRect rect) =>
        Replay(((SkiaRenderContext)rc).SkCanvas, ((SkiaRenderContext)rc).DpiScale);

    void IPlotModel.Update(bool updateData)
    {
        // The page is drawn already.
    }

    void IPlotModel.AttachPlotView(IPlotView plotView) => throw new NotSupportedException();

    [GeneratedRegex("(?<=id=\"|url\\(#)cl_[0-9a-f]+")]
    private static partial Regex ClipName();

    [GeneratedRegex("""x="(?<x>[^",]+),[^"]*" y="(?<y>[^",]+),[^"]*">\s*(?<text>[^<]*?)\s*</text>""")]
    private static partial Regex LetterPlaces();

    private byte[] Export(IExporter exporter)
    {
        using var stream = new MemoryStream();
        exporter.Export(this, stream);
        return stream.ToArray();
    }

    private void Replay(SKCanvas canvas, float zoom)
    {
        canvas.Scale(zoom);
        canvas.DrawPicture(picture);
    }
}
