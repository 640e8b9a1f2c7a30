using MacroTheory.Files.Data.Arrays;

namespace MacroTheory.Files.Data.Text;

/// <summary>Picks the header from among the titles and comments above the numbers.</summary>
internal static class TextHeader
{
    private const int LongestName = 200;

    /// <summary>
    /// The names of the columns, or none. A place that is blank in the rows but named in the header is a column of missing
    /// values, and is taken out of <paramref name="blank"/>.
    /// </summary>
    public static IReadOnlyList<string> Find(
        List<Line> above, char separator, int width, HashSet<int> blank, TextOptions options, ReadingLog log)
    {
        var candidates = (
            from line in Enumerable.Reverse(above)
            from cells in Splits(line.Text, separator)
            where cells.TrueForAll(cell => cell.Length <= LongestName) && !cells.Exists(TextLayout.IsNumber)
            let known = cells.Count(cell => ColumnNames.RoleOf(cell) != Role.Unknown)
            where known > 0 || !line.IsComment
            orderby known descending
            select (Line: line, Cells: cells, Known: known)).ToList();

        foreach (var (line, cells, known) in candidates)
        {
            if (Fit(cells, width, blank, known > 0) is { } names)
            {
                NoteTitles(above.Where(other => other != line), log);
                return names;
            }

            int count = cells.Count(cell => cell.Length > 0);
            bool isSurelyHeader = !line.IsComment && known >= 2 && known == count;
            bool anotherFits = isSurelyHeader && candidates.Exists(
                other => other.Known == known && Fit(other.Cells, width, [.. blank], isKnown: true) is not null);
            bool commasMayBeDecimal = separator == ',' && line.Text.Contains(',') && width - blank.Count > count;
            if (isSurelyHeader && !anotherFits && !options.ColumnsAreGiven && (commasMayBeDecimal || cells.Exists(IsX)))
            {
                throw log.ErrorAt(
                    line.Number,
                    $"the header names {count} columns, but the rows hold {width - blank.Count}."
                    + (commasMayBeDecimal ? " Are commas both the separator and the decimal mark?" : ""),
                    "If the rows are right, name their columns with --columns.");
            }
        }

        NoteTitles(above, log);
        return [];
    }

    public static bool NamesAColumn(List<string> cells) =>
        cells.Exists(cell => cell.Length <= LongestName && ColumnNames.RoleOf(cell) != Role.Unknown);

    private static bool IsX(string cell) => ColumnNames.Matches(cell, "x");

    /// <summary>
    /// A header in a comment is often spaced differently from the rows, and may follow a word such as "columns:".
    /// </summary>
    private static IEnumerable<List<string>> Splits(string text, char separator) =>
    [
        CellSplitter.Split(text, Marks.ForWords(separator)),
        .. new[] { text, text[(text.IndexOf(':') + 1)..] }.SelectMany(part => new[]
        {
            CellSplitter.Split(part, ','), CellSplitter.Split(ColumnNames.WithoutUnits(part), Marks.Space),
        }).Where(NamesAColumn),
    ];

    private static List<string>? Fit(List<string> cells, int width, HashSet<int> blank, bool isKnown)
    {
        var named = cells.FindAll(cell => cell.Length > 0);
        if (named.Count == width - blank.Count && cells.Count != width)
        {
            return named;
        }

        int used = cells.FindLastIndex(cell => cell.Length > 0) + 1;
        bool coversRows = Enumerable.Range(0, width).All(place => place < used || blank.Contains(place));
        if (used > width || !(coversRows || (isKnown && cells.Count == width)))
        {
            return null;
        }

        blank.RemoveWhere(place => place < used && cells[place].Length > 0);
        return [.. Enumerable.Range(0, width).Where(place => !blank.Contains(place))
            .Select(place => place < used ? cells[place] : "")];
    }

    private static void NoteTitles(IEnumerable<Line> lines, ReadingLog log)
    {
        if (lines.Where(line => !line.IsComment).ToList() is [var first, ..] titles)
        {
            log.Assume($"{ReadingLog.Count(titles.Count, "title line")} passed over, "
                + $"from line {first.Number}: {ReadingLog.Quote(first.Text.Trim())}");
        }
    }
}
