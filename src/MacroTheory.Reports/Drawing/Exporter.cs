using System.Buffers.Binary;
using System.Text;
using System.Text.RegularExpressions;
using SkiaSharp;

namespace MacroTheory.Reports.Drawing;

/// <summary>
/// Draws a figure once, and replays that drawing into each format. The same figure always gives the same bytes.
/// </summary>
internal sealed partial class Exporter : IDisposable
{
    private const float UnitsPerInch = 96, PixelsPerInch = 300, PointsPerInch = 72;
    private const int HeaderLength = 33;
    private readonly SKPicture picture;
    private readonly SKRect page;

    public Exporter(Figure figure)
    {
        var layout = new Layout(figure);
        page = SKRect.Create((float)layout.Size.Width, (float)layout.Size.Height);
        using var recorder = new SKPictureRecorder();
        using var canvas = new Canvas(recorder.BeginRecording(page));
        layout.Draw(canvas);
        picture = recorder.EndRecording();
    }

    /// <summary>The PNG chunk that declares 11811 pixels a metre, with its length and checksum.</summary>
    private static ReadOnlySpan<byte> ResolutionChunk =>
        [0, 0, 0, 9, 0x70, 0x48, 0x59, 0x73, 0, 0, 0x2E, 0x23, 0, 0, 0x2E, 0x23, 1, 0x78, 0xA5, 0x3F, 0x76];

    /// <summary>The width in 1/96 inch of a figure, from the header of its PNG file.</summary>
    public static double WidthOfPng(byte[] png) =>
        png.Length < HeaderLength ? 0 : BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16)) * UnitsPerInch / PixelsPerInch;

    public byte[] Png()
    {
        using var bitmap = Rasterize(PixelsPerInch / UnitsPerInch);
        using var pixels = bitmap.PeekPixels();
        using var encoded = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 3));
        return [.. encoded.AsSpan()[..HeaderLength], .. ResolutionChunk, .. encoded.AsSpan()[HeaderLength..]];
    }

    /// <summary>A small, lossy picture for the screen.</summary>
    public byte[] Webp()
    {
        using var bitmap = Rasterize(Math.Min(1.75f, 1500 / page.Width));
        using var encoded = bitmap.Encode(SKEncodedImageFormat.Webp, quality: 70);
        return encoded.ToArray();
    }

    public byte[] Pdf()
    {
        const float Zoom = PointsPerInch / UnitsPerInch;
        using var stream = new MemoryStream();
        using (var document = SKDocument.CreatePdf(stream))
        {
            Replay(document.BeginPage(page.Width * Zoom, page.Height * Zoom), Zoom);
            document.Close();
        }

        return stream.ToArray();
    }

    public byte[] Svg()
    {
        using var stream = new MemoryStream();
        using (var output = new SKManagedWStream(stream))
        using (var canvas = SKSvgCanvas.Create(page, output))
        {
            Replay(canvas, 1);
        }

        // Skia numbers clip paths by a counter that the whole process shares, and writes no view box.
        Dictionary<string, int> clips = [];
        string svg = ClipName().Replace(Encoding.UTF8.GetString(stream.ToArray()), match =>
        {
            clips.TryAdd(match.Value, clips.Count);
            return $"clip{clips[match.Value]}";
        });
        string root =
            FormattableString.Invariant($"<svg viewBox=\"0 0 {page.Width} {page.Height}\" style=\"image-rendering:pixelated\" ");
        return Encoding.UTF8.GetBytes(svg.Replace("<svg ", root, StringComparison.Ordinal));
    }

    public void Dispose() => picture.Dispose();

    [GeneratedRegex("cl_[0-9a-f]+")]
    private static partial Regex ClipName();

    private SKBitmap Rasterize(float zoom)
    {
        var bitmap = new SKBitmap((int)(page.Width * zoom), (int)(page.Height * zoom), isOpaque: true);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        Replay(canvas, zoom);
        return bitmap;
    }

    private void Replay(SKCanvas canvas, float zoom)
    {
        canvas.Scale(zoom);
        canvas.DrawPicture(picture);
    }
}
