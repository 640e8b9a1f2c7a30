using System.Globalization;
using System.Runtime.CompilerServices;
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
        AtomicFile.Write(path, stream => WriteRows(stream, rows.Prepend(header)));

    /// <summary>
    /// Writes rows that end in many numbers, in single precision. Numbers need no quoting, so they bypass the CSV writer, which
    /// would take most of the time. A row that is shorter than the header ends in empty cells.
    /// </summary>
    public static void WriteGrid(string path, IReadOnlyList<string> header, IEnumerable<GridRow> rows) =>
        AtomicFile.Write(path, stream =>
        {
            WriteRows(stream, [header]);
            using var start = new MemoryStream();
            using var csv = CsvWriter.Create(start, Options, leaveOpen: true);
            var rest = new byte[header.Count * (1 + SingleTexts.Longest)];
            Dictionary<string, SingleTexts> textsOfFormat = [];
            foreach (var (labels, numbers, format) in rows)
            {
                WriteRow(csv, labels);
                csv.Flush();
                stream.Write(start.GetBuffer().AsSpan(0, (int)start.Length - Options.NewLine.Length));
                start.SetLength(0);
                if (!textsOfFormat.TryGetValue(format ?? "", out var texts))
                {
                    texts = textsOfFormat[format ?? ""] = new SingleTexts(format);
                }

                stream.Write(rest, 0, FormatSingles(numbers.Span, texts, header.Count - labels.Length, rest));
            }
        });

    /// <summary>Writes columns of numbers. Below the end of a shorter column the cells are empty.</summary>
    public static void WriteColumns(string path, params IReadOnlyList<(string Name, IReadOnlyList<double> Values)> columns) =>
        Write(
        path,
        columns.Select(column => column.Name),
        Enumerable.Range(0, columns.Select(column => column.Values.Count).DefaultIfEmpty().Max())
            .Select(row => columns.Select(column => row < column.Values.Count ? (object?)column.Values[row] : null)));

    private static void WriteRows(Stream stream, IEnumerable<IEnumerable<object?>> rows)
    {
        using var csv = CsvWriter.Create(stream, Options, leaveOpen: true);
        foreach (var row in rows)
        {
            WriteRow(csv, row);
        }
    }

    private static void WriteRow(CsvWriter csv, IEnumerable<object?> row)
    {
        foreach (object? cell in row)
        {
            WriteCell(csv, cell);
        }

        csv.EndRecord();
    }

    /// <summary>Fills the line with this many cells, each after a comma, and a line feed. Returns its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FormatSingles(ReadOnlySpan<double> numbers, SingleTexts texts, int cells, Span<byte> line)
    {
        int length = 0;
        for (int cell = 0; cell < cells; cell++)
        {
            line[length++] = (byte)',';
            if (cell < numbers.Length && !double.IsNaN(numbers[cell]))
            {
                ReadOnlySpan<byte> text = texts.Of((float)numbers[cell]);
                text.CopyTo(line[length..]);
                length += text.Length;
            }
        }

        line[length++] = (byte)'\n';
        return length;
    }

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

    /// <summary>A few cells of any kind, and then numbers, in a format that may keep fewer digits.</summary>
    internal readonly record struct GridRow(object?[] Labels, ReadOnlyMemory<double> Numbers, string? Format);
}
