using System.Globalization;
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

    public void Write(Figure figure)
    {
        using var exporter = new Exporter(figure);
        AtomicFile.WriteBytes(Png, exporter.Png());
        AtomicFile.WriteBytes(Companion(".svg"), exporter.Svg());
        AtomicFile.WriteBytes(Companion(".pdf"), exporter.Pdf());
        AtomicFile.WriteText(Companion(".txt"), figure.Caption + "\n");
        bool hasCurves = figure.Panels.Any(panel => panel is Plot);
        if (hasCurves)
        {
            CsvFile.Write(
                Companion(".csv"), ["panel", "series", "x", "y", "lower", "upper"], figure.Panels.SelectMany(CurveRows));
        }

        if (figure.Panels.OfType<Map>().Max(map => (int?)map.Cells.Lattice.Lx) is { } width)
        {
            AtomicFile.WriteBytes(Companion(".webp"), exporter.Webp());
            var columns = Enumerable.Range(0, width).Select(x => x.ToString(CultureInfo.InvariantCulture));
            CsvFile.Write(
                Companion(hasCurves ? "-maps.csv" : ".csv"),
                ["panel", "series", "row", .. columns],
                figure.Panels.SelectMany((panel, index) => panel is Map map ? MapRows(map, index, width) : []));
        }
    }

    private static IEnumerable<object?[]> CurveRows(Panel panel, int index) =>
        from trace in (panel as Plot)?.Traces ?? []
        let series = Label.Plain(trace.Label ?? panel.YLabel)
        let columns = new[] { trace.X, trace.Y, trace.Lower, trace.Upper }
        from point in Enumerable.Range(0, Math.Max(trace.X.Length, trace.Y.Length))
        select (object?[])[index + 1, series, .. columns.Select(values => point < values.Length ? values[point] : double.NaN)];

    private static IEnumerable<IEnumerable<object?>> MapRows(Map map, int index, int width) =>
        from layer in map.Layers
        from y in Enumerable.Range(0, layer.Field.Lattice.Ly)
        let cells = Enumerable.Range(0, width).Select(x => x < layer.Field.Lattice.Lx ? (object?)Cell(layer.Field[x, y]) : null)
        select new object?[] { index + 1, Label.Plain(layer.Name), y }.Concat(cells);

    // Single precision halves the size of the file, and is far finer than any colour scale.
    private static float? Cell(double value) => double.IsNaN(value) ? null : (float)value;
}
