using System.Text.RegularExpressions;
using MacroTheory.Files.Data.Arrays;

namespace MacroTheory.Files.Data.Text;

/// <summary>What the user says about a text file.</summary>
/// <param name="Separator">One of <see cref="Marks"/>, or null to find it.</param>
/// <param name="SkipLines">How many lines at the top are passed over unread.</param>
/// <param name="ColumnsAreGiven">Whether a flag names the columns, so that the header does not matter.</param>
internal readonly record struct TextOptions(char? Separator, int SkipLines, bool ColumnsAreGiven);

/// <summary>How a text file is laid out, worked out from its first lines.</summary>
/// <param name="Separator">What stands between cells.</param>
/// <param name="FirstLine">The number of the first line of numbers.</param>
/// <param name="Names">The cells of the header, or none.</param>
/// <param name="BlankCells">The places on a line that a doubled or leading separator leaves empty.</param>
internal sealed partial record TextLayout(char Separator, long FirstLine, IReadOnlyList<string> Names, HashSet<int> BlankCells)
{
    /// <summary>The rows of the sample that follow the header.</summary>
    public required IReadOnlyList<Line> Rows { get; init; }

    /// <summary>The cells of a full line, without the blank ones.</summary>
    public required int Width { get; init; }

    /// <summary>Whether a comment says, as LAMMPS writes it, that the line which opens a block counts its rows.</summary>
    public bool OpeningsCountRows { get; init; }

    public static TextLayout Detect(IReadOnlyList<Line> sample, TextOptions options, ReadingLog log)
    {
        var content = sample.Where(line => !line.IsComment && !line.IsBlank).ToList();
        char separator = options.Separator ?? GuessSeparator(content);
        var cells = content.ConvertAll(line => CellSplitter.Split(line.Text, separator));
        int first = FirstRow(cells);
        if (first < 0)
        {
            throw log.Error(content.Count == 0 ? "the file holds no data." : "the file holds no rows of numbers.");
        }

        var rows = cells.Skip(first).Where(row => row.Exists(IsNumber)).ToList();
        int width = rows.CountBy(row => row.Count).MaxBy(group => (long)group.Key * group.Value).Key;
        rows.RemoveAll(row => row.Count != width);
        var blank = Enumerable.Range(0, width).Where(place => rows.TrueForAll(row => row[place].Length == 0)).ToHashSet();
        var above = sample.Where(line => line.Number < content[first].Number && !line.IsBlank).ToList();
        var names = TextHeader.Find(above, separator, width, blank, options, log);
        return new TextLayout(separator, content[first].Number, names, blank)
        {
            Rows = content[first..],
            Width = width - blank.Count,
            OpeningsCountRows = above.Exists(line => line.Text.Contains("Number-of-chunks", StringComparison.Ordinal)),
        };
    }

    /// <summary>Programs often print the array's sizes, or its number of rows, on a line of their own before it.</summary>
    public int[] SizesOnFirstLine()
    {
        var cells = CellSplitter.Split(Rows[0].Text, Marks.ForWords(Separator)).Where(cell => cell.Length > 0);
        int[] sizes = [.. cells.Select(cell => int.TryParse(cell, out int size) ? size : 0)];
        return sizes.Length <= 3 && sizes.All(size => size > 1) ? sizes : [];
    }

    public InputException Ragged(long line, int cells, ReadingLog log) => log.ErrorAt(
        line,
        $"this row has {ReadingLog.Count(cells, "value")}, but {(Names.Count > 0 ? "the header has" : "the others have")} "
        + $"{Width}: the rows are ragged, or the file was cut short.",
        line == FirstLine ? "If it is not data, pass over it with --skip-lines." : null);

    public static bool IsNumber(string cell) => NumberParser.TryParse(cell, out _);

    /// <summary>The separator under which the most cells of a typical line are numbers, and then the fewest are not.</summary>
    private static char GuessSeparator(List<Line> content)
    {
        var numeric = content.Select(line => line.Text.Trim()).Where(text => StartsLikeNumber().IsMatch(text)).ToList();

        // A time before each frame is no evidence against digits that are packed, unless they are as short as times are.
        var packed = numeric.FindAll(PackedBits().IsMatch);
        int times = packed.Exists(text => !ShortInteger().IsMatch(text)) ? numeric.Count(ShortInteger().IsMatch) : 0;
        if (packed.Count > (numeric.Count - times) / 2)
        {
            return Marks.None;
        }

        if (numeric.TrueForAll(LoneDecimalComma().IsMatch) && numeric.Exists(text => text.Length > 3))
        {
            return Marks.Space;
        }

        var lines = numeric.Count > 0 ? numeric : content.ConvertAll(line => line.Text);
        return Marks.Candidates.MaxBy(separator =>
        {
            var rows = lines.ConvertAll(text => CellSplitter.Split(text, separator));
            int numbers = rows.Select(row => row.Count(IsNumber)).Order().ElementAtOrDefault(rows.Count / 2);
            bool unevenTabs = separator == '\t' && rows.DistinctBy(row => row.Count).Count() > 1;
            int words = rows.Sum(row => row.Count(cell => cell.Length > 0 && !IsNumber(cell)));
            return (numbers, -words, !unevenTabs, separator == Marks.Space && rows.TrueForAll(row => row.Count == 1));
        });
    }

    /// <summary>The first line of numbers. A row with a spoilt cell must not pass for a title.</summary>
    private static int FirstRow(List<List<string>> lines)
    {
        var patterns = lines.ConvertAll(cells => (cells.Count, Numbers: cells.Count(IsNumber)));
        var common = patterns.Where(pattern => pattern.Numbers > 0).Reverse().CountBy(pattern => pattern)
            .OrderByDescending(group => group.Value).Select(group => group.Key).FirstOrDefault();
        return Enumerable.Range(0, lines.Count).FirstOrDefault(i => patterns[i].Numbers > 0 && (IsSound(i) || IsSpoilt(i)), -1);

        bool IsSound(int i) => patterns[i] == common || lines[i].TrueForAll(cell => cell.Length == 0 || IsNumber(cell));

        bool IsSpoilt(int i) => patterns[i].Count == common.Count && !TextHeader.NamesAColumn(lines[i])
            && lines[i].Count(cell => cell.Length > 0) >= common.Numbers
            && (IsNumber(lines[i][0]) || patterns[i].Numbers > common.Count / 2 || FollowsHeader(i));

        bool FollowsHeader(int i) => i > 0 && patterns[i - 1] == (common.Count, 0) && TextHeader.NamesAColumn(lines[i - 1]);
    }

    [GeneratedRegex("""^[\s,;|"]*[-+−]?[.,]?\d[^\s,;|]*([\s,;|"]+[-+−]?[.,]?\d|[\s,;|"]*$)""")]
    private static partial Regex StartsLikeNumber();

    [GeneratedRegex("^[0-9]{1,12}$")]
    private static partial Regex ShortInteger();

    [GeneratedRegex("^([01]{4,}|[12]{13,})$")]
    private static partial Regex PackedBits();

    [GeneratedRegex(@"^[-+]?(0(,\d+)?|1(,0+)?|\d(,\d+)?[eEdD][-+]?\d+)$")]
    private static partial Regex LoneDecimalComma();
}
