namespace MacroTheory.Files.Data.Text;

/// <summary>Walks through the cells of one line without allocating. Cells come trimmed and without their quotes.</summary>
internal ref struct CellSplitter(ReadOnlySpan<char> line, char separator)
{
    private ReadOnlySpan<char> rest = line;
    private bool finished;

    public ReadOnlySpan<char> Current { get; private set; }

    public static List<string> Split(string line, char separator)
    {
        const int MostCells = 1 << 16;
        var cells = new List<string>();
        for (var splitter = new CellSplitter(line, separator); cells.Count < MostCells && splitter.MoveNext();)
        {
            cells.Add(splitter.Current.ToString());
        }

        return cells;
    }

    public readonly CellSplitter GetEnumerator() => this;

    public bool MoveNext() => separator is Marks.Space or Marks.None ? NextWord() : NextBefore(separator);

    private static int QuotedLength(ReadOnlySpan<char> text)
    {
        int start = text.IndexOfAnyExcept(' '), end = 0;
        while (start >= 0 && start < text.Length && text[start] == '"' && text[(start + 1)..].IndexOf('"') is >= 0 and var inner)
        {
            start = end = start + inner + 2;
        }

        return end;
    }

    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell) =>
        cell is ['"', .. var inner, '"'] ? inner.Trim() : cell;

    private bool NextBefore(char mark)
    {
        if (finished)
        {
            return false;
        }

        int quoted = QuotedLength(rest), found = rest[quoted..].IndexOf(mark);
        finished = found < 0;
        Current = Unquote((finished ? rest : rest[..(quoted + found)]).Trim());
        rest = finished ? [] : rest[(quoted + found + 1)..];
        return true;
    }

    private bool NextWord()
    {
        rest = rest.TrimStart();
        if (rest.IsEmpty)
        {
            return false;
        }

        int end = separator == Marks.Space && rest[0] == '"' ? Math.Max(1, QuotedLength(rest)) : 1;
        while (separator == Marks.Space && end < rest.Length && !char.IsWhiteSpace(rest[end]) && !SpinsTouchAt(end))
        {
            end++;
        }

        Current = Unquote(rest[..end]);
        rest = rest[end..];
        return true;
    }

    /// <summary>Fortran's I2 format leaves no space before −1, as in <c>1-1-1</c>.</summary>
    private readonly bool SpinsTouchAt(int end) => rest[end] == '-' && rest[..end] is "1" or "-1";
}
