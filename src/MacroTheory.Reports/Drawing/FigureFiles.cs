using System.Security.Cryptography;
using System.Text;
using MacroTheory.Files.Formats;
using MacroTheory.Files.Output;

namespace MacroTheory.Reports.Drawing;

/// <summary>
/// The files of one figure: NAME.png in its folder, and under figures/ NAME.svg, NAME.pdf, the caption NAME.txt and the
/// plotted numbers NAME.csv. A figure with both curves and maps keeps the maps in NAME-maps.csv. A figure with
/// maps, whose other files are large, also gets NAME.webp for the report.
/// </summary>
/// <remarks>
/// The PNG file carries a seal: a hash of the figure's <see cref="Fingerprint"/> and of all these files. If an earlier drawing's
/// seal holds for the new figure, then it is of the same figure, and nobody has changed a file of it.
/// </remarks>
internal sealed record FigureFiles(string Folder, string Name)
{
    private const string Subfolder = "figures";

    /// <summary>A PNG chunk's length, type and checksum, and the keyword and 64 digits that the seal's has.</summary>
    private const int SealLength = 12 + 17 + 64;

    public string Png => Path.Combine(Folder, Name + ".png");

    public string Caption => File.ReadAllText(Companion(".txt")).TrimEnd();

    public bool Exists => File.Exists(Png) && File.Exists(Companion(".txt"));

    public static FigureFiles Of(string png) => new(Path.GetDirectoryName(png)!, Path.GetFileNameWithoutExtension(png));

    public string Companion(string ending) => Path.Combine(Folder, Subfolder, Name + ending);

    /// <summary>Draws the figure, unless <paramref name="earlier"/> holds the very same, which is then copied.</summary>
    public void Write(Figure figure, FigureFiles? earlier = null)
    {
        byte[] fingerprint = Fingerprint.Of(figure);
        string[] endings = Endings(figure);
        if (earlier is null || !TryCopy(earlier, fingerprint, endings))
        {
            Draw(figure, fingerprint, endings);
        }
    }

    /// <summary>Whether these files are the figure's, just as they were drawn.</summary>
    public bool Holds(Figure figure) => ReadIfSealed(Fingerprint.Of(figure), Endings(figure)) is not null;

    private static string[] Endings(Figure figure) => (HasCurves(figure), HasMaps(figure)) switch
    {
        (true, true) => [".svg", ".pdf", ".txt", ".csv", ".webp", "-maps.csv"],
        (false, true) => [".svg", ".pdf", ".txt", ".csv", ".webp"],
        _ => [".svg", ".pdf", ".txt", ".csv"],
    };

    private static bool HasCurves(Figure figure) => figure.Panels.Any(panel => panel is Plot);

    private static bool HasMaps(Figure figure) => figure.Panels.Any(panel => panel is Map);

    private void Draw(Figure figure, byte[] fingerprint, string[] endings)
    {
        using var exporter = new Exporter(figure);
        AtomicFile.WriteBytes(Companion(".svg"), exporter.Svg());
        AtomicFile.WriteBytes(Companion(".pdf"), exporter.Pdf());
        AtomicFile.WriteText(Companion(".txt"), figure.Caption + "\n");
        if (HasCurves(figure))
        {
            FigureTables.WriteCurves(Companion(".csv"), figure);
        }

        if (HasMaps(figure))
        {
            AtomicFile.WriteBytes(Companion(".webp"), exporter.Webp());
            FigureTables.WriteMaps(Companion(HasCurves(figure) ? "-maps.csv" : ".csv"), figure);
        }

        AtomicFile.WriteBytes(Png, Sealed(exporter.Png(), fingerprint, endings));
    }

    private bool TryCopy(FigureFiles earlier, byte[] fingerprint, string[] endings)
    {
        if (earlier.ReadIfSealed(fingerprint, endings) is not { } png)
        {
            return false;
        }

        foreach (string ending in endings)
        {
            using var source = File.OpenRead(earlier.Companion(ending));
            AtomicFile.Write(Companion(ending), source.CopyTo);
        }

        AtomicFile.WriteBytes(Png, png);
        return true;
    }

    /// <summary>The PNG file if its seal holds; null if it does not, or if a file is missing or cannot be read.</summary>
    private byte[]? ReadIfSealed(byte[] fingerprint, string[] endings)
    {
        try
        {
            byte[] png = File.Exists(Png) ? File.ReadAllBytes(Png) : [];
            if (png.Length < PngFile.HeaderLength + SealLength)
            {
                return null;
            }

            byte[] bare = [.. png.AsSpan(..PngFile.HeaderLength), .. png.AsSpan(PngFile.HeaderLength + SealLength)];
            return png.AsSpan().SequenceEqual(Sealed(bare, fingerprint, endings)) ? png : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private byte[] Sealed(byte[] png, byte[] fingerprint, string[] endings)
    {
        string marks = string.Join(' ', endings.Select(ending => Ledger.MarkOf(Companion(ending))));
        string seal = Convert.ToHexString(SHA256.HashData([.. fingerprint, .. Encoding.ASCII.GetBytes(marks), .. png]));
        byte[] chunk = PngFile.Chunk("tEXt"u8, Encoding.ASCII.GetBytes($"MacroTheory seal\0{seal}"));
        return [.. png.AsSpan(..PngFile.HeaderLength), .. chunk, .. png.AsSpan(PngFile.HeaderLength)];
    }
}
