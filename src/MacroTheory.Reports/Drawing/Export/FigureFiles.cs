using MacroTheory.Files.Cases;
using MacroTheory.Files.Formats;

namespace MacroTheory.Reports.Drawing;

/// <summary>
/// The files of one figure: NAME.png in its folder, and under figures/ NAME.svg, NAME.pdf, the caption NAME.txt and the
/// plotted numbers NAME.csv. A figure with both curves and maps keeps the maps in NAME-maps.csv. A figure with
/// maps, whose other files are large, also gets NAME.webp for the report.
/// </summary>
internal sealed record FigureFiles(string Folder, string Name)
{
    private const string Subfolder = "figures";

    public string Png => Path.Combine(Folder, Name + ".png");

    public string Caption => File.ReadAllText(Companion(".txt")).TrimEnd();

    public bool Exists => File.Exists(Png) && File.Exists(Companion(".txt"));

    public static FigureFiles Of(string png) => new(Path.GetDirectoryName(png)!, Path.GetFileNameWithoutExtension(png));

    public string Companion(string ending) => Path.Combine(Folder, Subfolder, Name + ending);

    public void Write(Figure figure, FigureLook look)
    {
        using var exporter = new Exporter(figure, look);
        AtomicFile.WriteBytes(Png, exporter.Png());
        AtomicFile.WriteBytes(Companion(".svg"), exporter.Svg());
        AtomicFile.WriteBytes(Companion(".pdf"), exporter.Pdf());
        AtomicFile.WriteText(Companion(".txt"), figure.Caption + "\n");
        bool hasCurves = figure.Panels.Any(panel => panel is Plot);
        if (hasCurves)
        {
            FigureTables.WriteCurves(Companion(".csv"), figure);
        }

        if (figure.Panels.Any(panel => panel is Map))
        {
            AtomicFile.WriteBytes(Companion(".webp"), exporter.Webp());
            FigureTables.WriteMaps(Companion(hasCurves ? "-maps.csv" : ".csv"), figure);
        }
    }
}
