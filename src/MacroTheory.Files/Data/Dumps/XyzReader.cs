using System.Text.RegularExpressions;
using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Data.Text;

namespace MacroTheory.Files.Data.Dumps;

/// <summary>
/// Reads the XYZ format as a table. Each frame is its number of rows, a line of free text, and rows of a species, x, y and z.
/// </summary>
internal static partial class XyzReader
{
    /// <summary>Further columns are passed over if the species vary. Otherwise one of them holds the data, in a table.</summary>
    public static bool IsXyz(IEnumerable<Line> lines) =>
        lines.Take(3).ToList() is [var first, _, var row] && int.TryParse(first.Text, out int rows) && Row().IsMatch(row.Text)
        && (Cells(row).Count == 4 || lines.Skip(2).Take(rows).DistinctBy(line => Cells(line).FirstOrDefault()).Skip(1).Any());

    public static Contents Read(IEnumerable<Line> lines, ReadingLog log)
    {
        var table = new TextSource(log.Path);
        var lastNumber = new LastNumber();
        List<string> species = [];
        int frames = 0, left = 0, rows = 0;
        long commentLine = 0;
        foreach (var line in lines.Where(line => line.Number != commentLine && !line.IsBlank))
        {
            if (left == 0 && int.TryParse(line.Text, out left))
            {
                (frames, commentLine) = (frames + 1, line.Number + 1);
                continue;
            }

            var cells = left-- > 0 && Row().IsMatch(line.Text) ? Cells(line) : throw log.ErrorAt(
                line.Number, "an XYZ frame needs as many rows of a species, x, y and z as it announces.");
            lastNumber.Require(line, log);
            species.AddRange(species.Contains(cells[0]) || species.Count > 2 ? [] : [cells[0]]);
            table.Numbers.Add([species.IndexOf(cells[0]), .. cells[1..4].Select(NumberParser.ParseOrNaN), frames]);
            table.EndRow(line.Number, width: 5);
            rows++;
        }

        var columns = Column.OfTable(NumericArray.RowMajor(table, rows, 5), ["species", "x", "y", "z", "frame"]);
        if (left != 0 || species.Count > 2 || columns[3].Array.Elements().Distinct().Skip(1).Any())
        {
            throw log.Error(left != 0
                ? "the last XYZ frame has fewer rows than it announces: the file was cut short."
                : "a lattice gas has one or two species, all at the same z. Save only those rows.");
        }

        log.Assume($"XYZ, {ReadingLog.Count(frames, "frame")}");
        return new Contents(null, [columns[4], columns[1], columns[2], .. Codes(columns[0], species, log)]) { IsText = true };
    }

    /// <summary>Two species become 1 and 2, in alphabetical order. A single species is a list of the particles.</summary>
    private static List<Column> Codes(Column places, List<string> species, ReadingLog log)
    {
        if (species.Order(StringComparer.Ordinal).ToList() is not [var first, var second])
        {
            return [];
        }

        log.Assume($"{ReadingLog.Quote(first)} is read as 1, and {ReadingLog.Quote(second)} as 2");
        var codes = new ArraySource($"{log.Path}, species");
        codes.Numbers.Add([.. places.Array.Elements().Select(place => species[(int)place] == first ? 1.0 : 2.0)]);
        return [Column.Of(places.Name, codes.Shaped(places.Shape)) with { Role = Role.Snapshots }];
    }

    private static List<string> Cells(Line line) => CellSplitter.Split(line.Text, Marks.Space);

    [GeneratedRegex(@"^\s*\p{L}\S*(\s+[-+.\d]\S*){3}")]
    private static partial Regex Row();
}
