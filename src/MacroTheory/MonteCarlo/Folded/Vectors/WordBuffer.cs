namespace MacroTheory.MonteCarlo.Folded;

/// <summary>Zeroed 64-bit words that never move and start on a cache line, so that no vector straddles two.</summary>
internal sealed unsafe class WordBuffer
{
    private const int LineBytes = 64;

    private readonly ulong[] storage;
    private readonly int offset;
    private readonly int length;

    public WordBuffer(int length)
    {
        this.length = length;
        storage = GC.AllocateArray<ulong>(length + (LineBytes / sizeof(ulong)), pinned: true);
        fixed (ulong* first = storage)
        {
            offset = (int)(-(nint)first & (LineBytes - 1)) / sizeof(ulong);
            Start = first + offset;
        }
    }

    /// <summary>Valid for as long as this object is reachable.</summary>
    public ulong* Start { get; }

    public Span<ulong> Words => storage.AsSpan(offset, length);

    public ref ulong this[int index] => ref storage[offset + index];
}
