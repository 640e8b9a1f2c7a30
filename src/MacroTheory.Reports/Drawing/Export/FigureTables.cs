using System.Globalization;
using MacroTheory.Files.Formats;

namespace MacroTheory.Reports.Drawing;

/// <summary>The numbers behind a figure, as CSV files.</summary>
internal static class FigureTables
{
    /// <summary>Currents are most of a map's file. Five digits are more than a streamline shows, or a solver has right.</summary>
    private const string CurrentFormat = "G5";

    public static void WriteCurves(string path, Figure figure) =>
        CsvFile.Write(path, ["panel", "series", "x", "y", "lower", "upper"], figure.Panels.SelectMany(CurveRows));

    /// <summary>Single precision halves the size of the file, and is far finer than any colour scale.</summary>
    public static void WriteMaps(string path, Figure figure)
    {
        int width = figure.Panels.OfType<Map>().Max(map => map.Cells.Lattice.Lx);
        var columns = Enumerable.Range(0, width).Select(x => x.ToString(CultureInfo.InvariantCulture));
        CsvFile.WriteGrid(path, ["panel", "series", "row", .. columns], figure.Panels.SelectMany(MapRows));
    }

    private static IEnumerable<object?[]> CurveRows(Panel panel, int index)
    {
        foreach (var trace in (panel as Plot)?.Traces ?? [])
        {
            string series = Label.Plain(trace.Label ?? panel.YLabel);
            for (int point = 0; point < Math.Max(trace.X.Length, trace.Y.Length); point++)
            {
                yield return [index + 1, series, At(trace.X), At(trace.Y), At(trace.Lower), At(trace.Upper)];

                double At(double[] values) => point < values.Length ? values[point] : double.NaN;
            }
        }
    }

    private static IEnumerable<CsvFile.GridRow> MapRows(Panel panel, int index)
    {
        foreach (var (name, field, isCurrent) in (panel as Map)?.Layers ?? [])
        {
            int width = field.Lattice.Lx;
            for (int y = 0; y < field.Lattice.Ly; y++)
            {
                var row = field.Values.AsMemory(y * width, width);
                yield return new([index + 1, Label.Plain(name), y], row, isCurrent ? CurrentFormat : null);
            }
        }
    }
}
