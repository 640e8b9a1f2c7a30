using System.Globalization;
using CsvHelper;

namespace MacroTheory.Files.Formats;

/// <summary>
/// Writes CSV atomically: UTF-8, a header, LF, and numbers that read back exactly. Null and NaN leave the cell empty, a
/// Boolean is 0 or 1, and text that a spreadsheet would run as a formula gets a leading apostrophe.
/// </summary>
internal static class CsvFile
{
    private static readonly CsvWriterOptions Options = new() { NewLine = "\n", Injection = CsvInjection.Escape };

    /// <summary>Writes rows of numbers, Booleans and text.</summary>
    public static void Write(string path, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows) =>
        AtomicFile.Write(path, stream =>
        {
            using var csv = CsvWriter.Create(stream, Options, leaveOpen: true);
            foreach (var row in rows.Prepend(header))
            {
                foreach (object? cell in row)
                {
                    WriteCell(csv, cell);
                }

                csv.EndRecord();
            }
        });

    /// <summary>Writes columns of numbers. Below the end of a shorter column the cells are empty.</summary>
    public static void WriteColumns(string path, params IReadOnlyList<(string Name, IReadOnlyList<double> Values)> columns) =>
        Write(
        path,
        columns.Select(column => column.Name),
        Enumerable.Range(0, columns.Select(column => column.Values.Count).DefaultIfEmpty().Max())
            .Select(row => columns.Select(column => row < column.Values.Count ? (object?)column.Values[row] : null)));

    private static void WriteCell(CsvWriter csv, object? cell)
    {
        switch (cell)
        {
            case null or double.NaN:
                csv.WriteField("");
                break;
            case bool flag:
                csv.WriteField(flag ? 1 : 0);
                break;
            case double number:
                csv.WriteField(number, default, CultureInfo.InvariantCulture);
                break;
            default:
                csv.WriteField(cell);
                break;
        }
    }
}
