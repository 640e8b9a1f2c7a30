using System.Text.RegularExpressions;

namespace MacroTheory.Files.Data.Text;

/// <summary>How a text file is laid out, worked out from its first lines.</summary>
/// <param name="Separator">What stands between cells.</param>
/// <param name="FirstLine">The number of the first line of numbers.</param>
/// <param name="Names">The cells of the header, or none.</param>
/// <param name="BlankCells">The places on a line that a doubled or leading separator leaves empty.</param>
internal sealed partial record TextLayout(
    Separator Separator, long FirstLine, IReadOnlyList<string> Names, HashSet<int> BlankCells)
{
    /// <summary>The rows of the sample that follow the header.</summary>
    public required IReadOnlyList<Line> Rows { get; init; }

    public static TextLayout Detect(IReadOnlyList<Line> sample, Reading reading)
    {
        var content = sample.Where(line => !line.IsComment && !line.IsBlank).ToList();
        var separator = reading.Options.Separator ?? GuessSeparator(content);
        var cells = content.ConvertAll(line => CellSplitter.Split(line.Text, separator));
        int first = FirstRow(cells);
        if (first < 0)
        {
            throw reading.Error(content.Count == 0 ? "the file holds no data." : "the file holds no rows of numbers.");
        }

        var rows = cells.Skip(first).Where(row => row.Exists(IsNumber)).ToList();
        int width = rows.CountBy(row => row.Count).MaxBy(group => group.Value).Key;
        rows.RemoveAll(row => row.Count != width);
        var blank = Enumerable.Range(0, width).Where(place => rows.TrueForAll(row => row[place].Length == 0)).ToHashSet();
        var above = sample.Where(line => line.Number < content[first].Number && !line.IsBlank).ToList();
        var names = TextHeader.Find(above, separator, width, blank, reading);
        return new TextLayout(separator, content[first].Number, names, blank) { Rows = content[first..] };
    }

    public static bool IsNumber(string cell) => NumberParser.TryParse(cell, out _);

    /// <summary>The separator under which the most cells of a typical line are numbers, and then the fewest are not.</summary>
    private static Separator GuessSeparator(List<Line> content)
    {
        var numeric = content.Select(line => line.Text.Trim()).Where(text => StartsLikeNumber().IsMatch(text)).ToList();
        if (numeric.Count > 0 && numeric.Count(PackedBits().IsMatch) > numeric.Count / 2)
        {
            return Separator.None;
        }

        if (numeric.TrueForAll(LoneDecimalComma().IsMatch) && numeric.Exists(text => text.Length > 3))
        {
            return Separator.Space;
        }

        var lines = numeric.Count > 0 ? numeric : content.ConvertAll(line => line.Text);
        return Enum.GetValues<Separator>().Where(separator => separator != Separator.None).MaxBy(separator =>
        {
            var rows = lines.ConvertAll(text => CellSplitter.Split(text, separator));
            int numbers = rows.Select(row => row.Count(IsNumber)).Order().ElementAtOrDefault(rows.Count / 2);
            bool unevenTabs = separator == Separator.Tab && rows.DistinctBy(row => row.Count).Count() > 1;
            int words = rows.Sum(row => row.Count(cell => cell.Length > 0 && !IsNumber(cell)));
            return (numbers, -words, !unevenTabs, separator == Separator.Space && rows.TrueForAll(row => row.Count == 1));
        });
    }

    /// <summary>
    /// The first line that is all numbers, or that has the same cells filled with numbers as most lines after it.
    /// </summary>
    private static int FirstRow(List<List<string>> lines)
    {
        var patterns = lines.ConvertAll(cells => (cells.Count, Numbers: cells.Count(IsNumber)));
        var common = patterns.Where(pattern => pattern.Numbers > 0).Reverse().CountBy(pattern => pattern)
            .OrderByDescending(group => group.Value).Select(group => group.Key).FirstOrDefault();
        return Enumerable.Range(0, lines.Count).FirstOrDefault(
            i => patterns[i].Numbers > 0 && (patterns[i] == common
                || lines[i].TrueForAll(cell => cell.Length == 0 || IsNumber(cell))
                || (patterns[i].Count == common.Count && (IsNumber(lines[i][0]) || patterns[i].Numbers > common.Count / 2)
                    && lines[i].Count(cell => cell.Length > 0) >= common.Numbers && !TextHeader.NamesAColumn(lines[i]))),
            -1);
    }

    [GeneratedRegex("""^[\s,;|"]*[-+−]?[.,]?\d[^\s,;|]*([\s,;|"]+[-+−]?[.,]?\d|[\s,;|"]*$)""")]
    private static partial Regex StartsLikeNumber();

    [GeneratedRegex("^[01]{4,}$")]
    private static partial Regex PackedBits();

    [GeneratedRegex(@"^[-+]?(0(,\d+)?|1(,0+)?|\d(,\d+)?[eEdD][-+]?\d+)$")]
    private static partial Regex LoneDecimalComma();
}
