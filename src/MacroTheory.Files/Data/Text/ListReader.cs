using System.Buffers;
using System.Text.RegularExpressions;
using MacroTheory.Files.Data.Arrays;

namespace MacroTheory.Files.Data.Text;

/// <summary>
/// Reads lists in brackets, as JSON, Python, NumPy, Julia, MATLAB and Mathematica print them. A list after a key or an equals
/// sign bears that name, and lists of one name are stacked.
/// </summary>
internal sealed partial class ListReader(ReadingLog log)
{
    /// <summary>A list starts within this many lines of titles, if the file is one.</summary>
    private const int MostTitles = 20;

    private const int MostNames = 1 << 12;

    private static readonly SearchValues<char> WordEnds = SearchValues.Create("[]{}(),;:=\"' \t");

    private readonly Dictionary<string, NestedList> lists = [];
    private NestedList? current;
    private string name = "";
    private long depth, inside, outside;
    private InputException? fault;

    /// <summary>The lists of a file, or null if it is rows of text, which may each stand in brackets.</summary>
    public static Contents? Read(IEnumerable<Line> lines, ReadingLog log)
    {
        lines = lines.Take(2).ToList() is [var header, var row] && ListInCell().IsMatch(row.Text)
            && !header.Text.AsSpan().ContainsAny('[', '{')
            ? NamedCells(lines.Skip(1), header, ";\t".FirstOrDefault(header.Text.Contains, ','))
            : lines;
        var first = lines.Take(MostTitles).FirstOrDefault(line => Opening().IsMatch(line.Text));
        if (first.Text is null || OneRow().IsMatch(first.Text))
        {
            return null;
        }

        var reader = new ListReader(log);
        foreach (var line in lines)
        {
            reader.ReadLine(line);
        }

        // Brackets in a title or round some of a table's cells leave most of the numbers outside.
        return reader.inside > 4 * reader.outside ? reader.Finish() : null;
    }

    /// <summary>A table with lists in its cells, as pandas writes it, turned into a line "name = cell" for each cell.</summary>
    private static IEnumerable<Line> NamedCells(IEnumerable<Line> rows, Line header, char separator)
    {
        var names = CellSplitter.Split(header.Text, separator).ConvertAll(name => name.Length > 0 ? name : "index");
        string row = "";
        foreach (var line in rows)
        {
            // NumPy breaks a long array into lines, within the cell's quotes. A last row that is left open was cut short.
            row += $" {line.Text}";
            if (row.Count('"') % 2 == 0)
            {
                foreach (var (name, cell) in names.Zip(CellSplitter.Split(row, separator)))
                {
                    yield return line with { Text = $"{string.Concat(name.Where(char.IsLetterOrDigit))} = {cell}" };
                }

                row = "";
            }
        }

        yield return header with { Text = row.Length > 0 ? "[" : "" };
    }

    private Contents Finish()
    {
        if (fault is not null || depth != 0)
        {
            throw fault ?? log.Error("a bracket is never closed: the file was cut short.");
        }

        var arrays = lists.Where(list => list.Value.Count > 0).Select(list => list.Value.ToColumn(list.Key, log)).ToList();
        log.Assume("text, lists in brackets", "--skip-lines");
        return new Contents(null, arrays) { IsText = true };
    }

    private void ReadLine(Line line)
    {
        var rest = line.Text.AsSpan();
        while (!(rest = rest.TrimStart()).IsEmpty)
        {
            int length = rest[0] is '"' or '\'' ? QuotedLength(rest) : WordLength(rest);
            var token = rest[..length];
            rest = rest[length..];
            switch (token)
            {
                case "[" or "{" or "(":
                    depth++;
                    (current ??= ListNamed(name)).Open();
                    break;
                case "]" or "}" or ")":
                    depth--;
                    current?.Close(line.Number);
                    EndValueIfWhole();
                    break;
                case ";":
                    current?.EndRow(line.Number, isExplicit: true);
                    break;
                case "," or ":" or "=" or "->" or "<-":
                    break;
                case "dtype":
                    rest = rest[Math.Max(0, rest.IndexOf(')'))..];
                    break;
                default:
                    ReadWord(token, rest.TrimStart(), line.Number);
                    break;
            }
        }

        current?.EndRow(line.Number, isExplicit: false);
    }

    private void ReadWord(ReadOnlySpan<char> word, ReadOnlySpan<char> rest, long line)
    {
        if (rest is [':' or '=', ..] or ['-', '>', ..] or ['<', '-', ..])
        {
            // The brackets that are open belong to an object, unless its keys only count the items, as those of pandas do.
            var key = word.Trim("\"'");
            if (key.ContainsAnyExceptInRange('0', '9'))
            {
                current?.Abandon();
                (current, name) = (null, key.ToString());
            }

            return;
        }

        if (word is "..." or "…" or "⋮")
        {
            fault ??= log.ErrorAt(line, "the list was printed with \"...\" in place of most of its values. Save it whole.");
            return;
        }

        // Such as array, np.float64 or Bool.
        bool isTypeName = rest is ['(' or '[', ..] && char.IsLetter(word[0]);
        if (isTypeName)
        {
            return;
        }

        bool isNumber = NumberParser.TryParse(word, out double value) || TryParseExponent(word, out value);
        if (current is null && name.Length == 0)
        {
            outside += isNumber ? 1 : 0;
            return;
        }

        inside += isNumber && depth > 0 ? 1 : 0;
        (current ??= ListNamed(name)).Add(isNumber ? value : double.NaN, line);
        EndValueIfWhole();
    }

    private void EndValueIfWhole()
    {
        if (current is { IsOpen: false })
        {
            (current, name) = (null, "");
        }
    }

    private NestedList ListNamed(string key)
    {
        if (lists.TryGetValue(key, out var list))
        {
            return list;
        }

        return lists.Count < MostNames
            ? lists[key] = new NestedList(key.Length == 0 ? log.Path : $"{log.Path}, list {ReadingLog.Quote(key)}")
            : throw log.Error($"the file is over the limit of {MostNames} named lists.");
    }

    /// <summary>Mathematica's 1.5*^-3, and Julia's 1.5f-3.</summary>
    private static bool TryParseExponent(ReadOnlySpan<char> word, out double value) =>
        NumberParser.TryParse(word.ToString().Replace("*^", "e", StringComparison.Ordinal).Replace('f', 'e'), out value);

    private static int QuotedLength(ReadOnlySpan<char> text)
    {
        int end = 1;
        while (end < text.Length && text[end] != text[0])
        {
            end += text[end] == '\\' ? 2 : 1;
        }

        return Math.Min(end + 1, text.Length);
    }

    private static int WordLength(ReadOnlySpan<char> text) =>
        text.IndexOfAny(WordEnds) is >= 0 and var end ? Math.Max(1, end) : text.Length;

    [GeneratedRegex("""^\s*([\w.]+\s*(=|<-)\s*)?[\w.]*[\[{(][\[{(\s]*([-+.\d"']|array|np\.|[Tt]rue|[Ff]alse|$)""")]
    private static partial Regex Opening();

    [GeneratedRegex(@"^(""|[^\[]*([,;\t]""|[;\t]))\[+ *[-\d]")]
    private static partial Regex ListInCell();

    [GeneratedRegex(@"^\s*[\[{][^\[\]{}();:]*[\]}][\s,]*$")]
    private static partial Regex OneRow();
}
