using MacroTheory.Files.Cases;
using MacroTheory.Files.Formats;
using MacroTheory.Reports.Drawing;
using MacroTheory.Studies.Scans;

namespace MacroTheory.Reports.Scans;

/// <summary>The tables and the figures of <c>scan</c>.</summary>
internal static class ScanOutput
{
    public static void Write(ScanResult scan, string folder, FigureBatch figures, string outputFolder)
    {
        WriteCsv(Path.Combine(folder, "scan.csv"), scan.Points);
        if (scan.Exponents.Count > 0)
        {
            WriteCsv(Path.Combine(folder, "exponents.csv"), scan.Exponents);
        }

        figures.Add(folder, [.. ScanFigures.Of(scan.Outcome), .. new ScanProfiles(scan.Outcome, outputFolder).All()]);
    }

    private static void WriteCsv(string path, IReadOnlyList<IReadOnlyDictionary<string, object?>> rows)
    {
        string[] columns = [.. rows.SelectMany(row => row.Keys).Distinct()];
        CsvFile.Write(path, columns, rows.Select(row => columns
            .Select(column => row.GetValueOrDefault(column))
            .Select(cell => cell is object[] list ? CaseValue.Show(list) : cell)));
    }
}
