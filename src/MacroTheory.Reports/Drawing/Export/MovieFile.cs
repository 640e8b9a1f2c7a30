using MacroTheory.Files.Cases;
using MacroTheory.Files.Formats;
using MacroTheory.Files.Movies;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Gif;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing.Processors.Quantization;

namespace MacroTheory.Reports.Drawing;

/// <summary>
/// A run's movie, as an animated GIF. ImageSharp would hold every frame in memory. So it encodes them one by one, and their files
/// are joined: the format is a head, the frames and an end mark.
/// </summary>
internal static class MovieFile
{
    public const string Name = "movie.gif";

    /// <summary>Pixels to 1/96 inch.</summary>
    private const float Zoom = 1.5f;

    /// <summary>In hundredths of a second. The last frame stays longer, which marks where the loop ends.</summary>
    private const int Delay = 10, LastDelay = 150;

    /// <summary>The signature and the size of the screen. Each frame has its own colours, so no table of them follows.</summary>
    private const int HeadLength = 13;

    private const byte EndMark = 0x3B;

    /// <summary>The block that makes a viewer repeat the movie for ever.</summary>
    private static readonly byte[] Loop = [0x21, 0xFF, 11, .. "NETSCAPE2.0"u8, 3, 1, 0, 0, 0];

    public static void Write(string folder, Movie movie, CaseFile caseFile) =>
        AtomicFile.Write(Path.Combine(folder, Name), stream =>
        {
            var sweeps = movie.Sweeps;
            foreach (long sweep in sweeps)
            {
                byte[] still = Encode(movie.Store.Read(sweep), caseFile, sweep == sweeps[^1] ? LastDelay : Delay);
                if (sweep == sweeps[0])
                {
                    stream.Write([.. still.AsSpan(..HeadLength), .. Loop]);
                }

                stream.Write(still.AsSpan(HeadLength..^1));
            }

            stream.WriteByte(EndMark);
        });

    private static byte[] Encode(Frame frame, CaseFile caseFile, int delay)
    {
        var map = new Map(frame.Density, "ρ")
        {
            Colours = ColourScale.Grey,
            Range = (0, 1),
            Extent = (-0.5, caseFile.Lattice.Lx - 0.5, -0.5, caseFile.Lattice.Ly - 0.5),
        };
        var figure = Figure.Row(Name, "", map) with { Title = FormattableString.Invariant($"t = {frame.Sweep:N0} sweeps") };
        using var exporter = new Exporter(figure, caseFile.Output.Look with { Titles = true });
        using var pixels = exporter.Pixels(Zoom);
        using var image = Image.LoadPixelData<Rgba32>(pixels.GetPixelSpan(), pixels.Width, pixels.Height);
        image.Frames.RootFrame.Metadata.GetGifMetadata().FrameDelay = delay;
        var colours = new OctreeQuantizer(new QuantizerOptions { Dither = null });
        using var stream = new MemoryStream();
        image.Save(stream, new GifEncoder { ColorTableMode = GifColorTableMode.Local, Quantizer = colours });
        return stream.ToArray();
    }
}
