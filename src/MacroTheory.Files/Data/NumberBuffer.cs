namespace MacroTheory.Files.Data;

/// <summary>
/// A list of numbers that grows in chunks, so that memory follows what a file holds and not what its header claims. A chunk of
/// zeros and ±1 takes one byte a number, which is what lets long stacks of snapshots fit.
/// </summary>
internal sealed class NumberBuffer
{
    public const int Limit = 1 << 30;

    private const int ChunkBits = 14, ChunkLength = 1 << ChunkBits;

    private readonly List<(double[]? Wide, sbyte[]? Narrow)> chunks = [];
    private double[] open = [];
    private bool openIsNarrow;

    public int Count { get; private set; }

    public double this[int index]
    {
        get
        {
            var (wide, narrow) = chunks[index >> ChunkBits];
            return wide is null ? narrow![index & (ChunkLength - 1)] : wide[index & (ChunkLength - 1)];
        }
    }

    public void Add(double value)
    {
        int place = Count++ & (ChunkLength - 1);
        if (place == 0)
        {
            OpenChunk();
        }

        open[place] = value;
        openIsNarrow &= value is 0 or 1 or -1;
    }

    private void OpenChunk()
    {
        if (openIsNarrow)
        {
            chunks[^1] = (null, Array.ConvertAll(open, value => (sbyte)value));
        }
        else
        {
            open = new double[ChunkLength];
        }

        chunks.Add((open, null));
        openIsNarrow = true;
    }
}
