using MacroTheory.Files.Data.Arrays;

namespace MacroTheory.Files.Data.Text;

/// <summary>Gathers the lists of one name from their brackets and numbers, and finds their shape.</summary>
internal sealed class NestedList(string name)
{
    private const int Deepest = 8;

    private readonly ArraySource source = new(name);

    // The length of the lists at each depth, and the items so far in the one that is open. Depth 0 is the file itself.
    private readonly long[] lengths = new long[Deepest + 1], items = new long[Deepest + 1];
    private int depth, depthOfNumbers = -1;
    private long countAtStart, rowStart;

    // Julia and MATLAB write a matrix within one pair of brackets, with a semicolon or a new line after each row.
    private long rowLength;
    private bool hasSemicolons;
    private long? unevenRow, unevenList;

    public long Count => source.Numbers.Count;

    public bool IsOpen => depth > 0;

    public void Open()
    {
        countAtStart = depth == 0 ? Count : countAtStart;
        if (depth == Deepest)
        {
            throw new InputException($"{name}: the lists are nested more than {Deepest} deep.");
        }

        items[depth++]++;
        items[depth] = 0;
    }

    public void Close(long line)
    {
        EndRow(line, isExplicit: false);
        unevenList ??= lengths[depth] != 0 && lengths[depth] != items[depth] ? line : null;
        lengths[depth] = items[depth];
        depth--;
    }

    /// <summary>Forgets the brackets that are open.</summary>
    public void Abandon()
    {
        items[0] -= IsOpen && Count == countAtStart ? 1 : 0;
        depth = 0;
    }

    public void Add(double value, long line)
    {
        unevenList ??= depthOfNumbers >= 0 && depthOfNumbers != depth ? line : null;
        depthOfNumbers = depth;
        items[depth]++;
        source.Numbers.Add(value);
    }

    public void EndRow(long line, bool isExplicit)
    {
        long length = Count - rowStart;
        hasSemicolons |= isExplicit;
        if (length > 0)
        {
            unevenRow ??= rowLength != 0 && rowLength != length ? line : null;
            (rowLength, rowStart) = (length, Count);
        }
    }

    /// <summary>The array. Lists that are uneven are an error only if it is used.</summary>
    public Column ToColumn(string key, ReadingLog log)
    {
        List<double> sizes = [items[0], .. lengths[1..(depthOfNumbers + 1)].Select(length => (double)length)];
        long? uneven = unevenList ?? (hasSemicolons ? unevenRow : null);
        if (uneven is not null || sizes.Aggregate(1.0, (product, size) => product * size) != Count)
        {
            const string Cause = "the lists are ragged: they differ in length or in depth.";
            return new Column(
                key,
                [(int)Math.Min(Count, int.MaxValue)],
                () => throw (uneven is { } line ? log.ErrorAt(line, Cause) : log.Error(Cause)));
        }

        bool isMatrix = unevenRow is null && (hasSemicolons || (depthOfNumbers == 1 && items[0] == 1));
        if (isMatrix)
        {
            sizes = [.. sizes[..^1], sizes[^1] / rowLength, rowLength];
        }

        return Column.Of(key, source.Shaped(NumberBuffer.RequireShape(sizes, name)));
    }
}
