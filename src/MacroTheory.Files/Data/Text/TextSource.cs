namespace MacroTheory.Files.Data.Text;

/// <summary>
/// The cells of a text file, row by row. A cell that is no number is held as NaN, and is an error only if it is used.
/// </summary>
internal sealed class TextSource(string path) : NumberSource
{
    private const int MostRemembered = 1000;

    private readonly List<(int Row, long Line)> jumps = [];
    private readonly Dictionary<int, string> oddCells = [];

    public int Columns { get; set; }

    public int Rows { get; private set; }

    /// <summary>The rows that follow a blank line, a comment or a label, and the first row.</summary>
    public IEnumerable<int> BlockStarts => jumps.Select(jump => jump.Row);

    public void EndRow(long line)
    {
        if (jumps.Count == 0 || jumps[^1].Line + (Rows - jumps[^1].Row) != line)
        {
            jumps.Add((Rows, line));
        }

        Rows++;
    }

    public void AddOddCell(ReadOnlySpan<char> cell)
    {
        if (oddCells.Count < MostRemembered)
        {
            oddCells[Numbers.Count] = cell.IsEmpty ? "empty" : Reading.Quote(cell);
        }

        Numbers.Add(double.NaN);
    }

    public override string Place(int index)
    {
        var (row, column) = Math.DivRem(index, Columns);
        var jump = jumps.FindLast(jump => jump.Row <= row);
        return $"{path}:{jump.Line + (row - jump.Row)}: column {column + 1}";
    }

    protected override string Describe(int index) =>
        oddCells.GetValueOrDefault(index) ?? (oddCells.Count < MostRemembered ? base.Describe(index) : "missing or text");
}
