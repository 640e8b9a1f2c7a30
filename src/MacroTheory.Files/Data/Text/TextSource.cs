using MacroTheory.Files.Data.Arrays;

namespace MacroTheory.Files.Data.Text;

/// <summary>Consecutive lines that hold equally many cells.</summary>
/// <param name="Start">The place of the first cell among the file's numbers.</param>
/// <param name="Line">The number of the first line.</param>
/// <param name="Width">The cells on each line.</param>
/// <param name="Rows">The number of lines.</param>
internal readonly record struct Run(long Start, long Line, int Width, long Rows)
{
    public long Length => Rows * Width;

    public long End => Start + Length;

    public long NextLine => Line + Rows;

    public Run FirstLine => this with { Rows = 1 };

    public Run OtherLines => new(Start + Width, Line + 1, Width, Rows - 1);
}

/// <summary>
/// The cells of a text file, line by line. A cell that is no number is held as NaN, and is an error only if it is used.
/// </summary>
internal sealed class TextSource(string path) : NumberSource(path)
{
    private const int MostRemembered = 1000;

    private readonly List<Run> runs = [];
    private readonly Dictionary<long, string> oddCells = [];

    public IReadOnlyList<Run> Runs => runs;

    public void EndRow(long line, int width)
    {
        if (runs is [.., var last] && last.Width == width && last.NextLine == line)
        {
            runs[^1] = last with { Rows = last.Rows + 1 };
        }
        else
        {
            runs.Add(new Run(Numbers.Count - width, line, width, 1));
        }
    }

    public void AddOddCell(ReadOnlySpan<char> cell)
    {
        if (oddCells.Count < MostRemembered)
        {
            oddCells[Numbers.Count] = cell.IsEmpty ? "empty" : ReadingLog.Quote(cell);
        }

        Numbers.Add(double.NaN);
    }

    /// <summary>A copy with only some of the lines.</summary>
    public TextSource Only(IEnumerable<Run> kept)
    {
        var copy = new TextSource(Name);
        var odd = new Queue<KeyValuePair<long, string>>(oddCells.OrderBy(cell => cell.Key));
        foreach (var run in kept)
        {
            long start = copy.Numbers.Count;
            copy.runs.Add(run with { Start = start });
            copy.Numbers.Add(Numbers, run.Start, run.Length);
            while (odd.TryPeek(out var cell) && cell.Key < run.End)
            {
                odd.Dequeue();
                if (cell.Key >= run.Start)
                {
                    copy.oddCells[start + cell.Key - run.Start] = cell.Value;
                }
            }
        }

        return copy;
    }

    public override string Place(long index)
    {
        var run = runs.FindLast(run => run.Start <= index);
        var (row, column) = Math.DivRem(index - run.Start, run.Width);
        return $"{Name}:{run.Line + row}: column {column + 1}";
    }

    public override string Describe(long index) =>
        oddCells.GetValueOrDefault(index) ?? (oddCells.Count < MostRemembered ? base.Describe(index) : "missing or text");
}
