using System.Runtime.InteropServices;

namespace MacroTheory.Files.Data.Arrays;

/// <summary>
/// A list of numbers that grows in chunks, so that memory follows what a file holds and not what its header claims. A chunk of
/// two distinct values takes one bit a number, which is what lets long stacks of snapshots fit.
/// </summary>
/// <param name="name">The file, for the message that it is too large.</param>
internal sealed class NumberBuffer(string name)
{
    /// <summary>The most numbers in a field or a table: 8 GB of doubles.</summary>
    public const int Limit = 1 << 30;

    /// <summary>The most sites in a stack of snapshots: 512 MB of bits.</summary>
    public const long StackLimit = 1L << 32;

    private const int ChunkBits = 12, ChunkLength = 1 << ChunkBits, WordLength = 64;

    /// <summary>A chunk with up to this many distinct values, as when times stand among spins, takes a byte a number.</summary>
    private const int MostLevels = 16;

    private readonly List<Chunk> chunks = [];
    private double[] open = new double[ChunkLength];
    private long bytes;

    public long Count { get; private set; }

    public double this[long index] => ChunkAt(index)[(int)index & (ChunkLength - 1)];

    /// <summary>The sizes that a header claims, once they are known to be within the limits.</summary>
    public static int[] RequireShape(IReadOnlyList<double> sizes, string name)
    {
        if (sizes.Any(size => size < 1))
        {
            throw new InputException($"{name}: the array is empty.");
        }

        long limit = sizes.Count(size => size > 1) > 2 ? StackLimit : Limit;
        if (sizes.Aggregate(1.0, (product, size) => product * size) > limit || sizes.Any(size => size > Limit))
        {
            string claim = string.Join(" × ", sizes.Select(size => FormattableString.Invariant($"{size:F0}")));
            throw new InputException($"{name}: the header claims {claim} values, over the limit of {limit}.");
        }

        return sizes.Count == 0 ? [1] : [.. sizes.Select(size => (int)size)];
    }

    public void Add(double value)
    {
        open[Count++ & (ChunkLength - 1)] = value;
        if ((Count & (ChunkLength - 1)) == 0)
        {
            CloseChunk();
        }
    }

    public void Add(ReadOnlySpan<double> values)
    {
        while (!values.IsEmpty)
        {
            int place = (int)Count & (ChunkLength - 1), length = Math.Min(values.Length, ChunkLength - place);
            values[..length].CopyTo(open.AsSpan(place));
            values = values[length..];
            Count += length;
            if (place + length == ChunkLength)
            {
                CloseChunk();
            }
        }
    }

    /// <summary>Appends a stretch of another buffer.</summary>
    public void Add(NumberBuffer other, long start, long length)
    {
        var piece = new double[Math.Min(length, ChunkLength)];
        for (long done = 0; done < length; done += piece.Length)
        {
            var values = piece.AsSpan(0, (int)Math.Min(piece.Length, length - done));
            other.CopyTo(start + done, 1, values);
            Add(values);
        }
    }

    /// <summary>Fills <paramref name="target"/> with every <paramref name="stride"/>-th number from a start.</summary>
    public void CopyTo(long start, long stride, Span<double> target)
    {
        if (stride != 1)
        {
            for (int i = 0; i < target.Length; i++)
            {
                target[i] = this[start + (i * stride)];
            }

            return;
        }

        while (!target.IsEmpty)
        {
            int place = (int)start & (ChunkLength - 1), length = Math.Min(target.Length, ChunkLength - place);
            ChunkAt(start).CopyTo(place, target[..length]);
            target = target[length..];
            start += length;
        }
    }

    private static Chunk? Compress(double[] values)
    {
        // Bit patterns are compared, so that NaN equals itself.
        ReadOnlySpan<long> patterns = MemoryMarshal.Cast<double, long>(values.AsSpan());
        int second = Math.Max(0, patterns.IndexOfAnyExcept(patterns[0]));
        if (!patterns.ContainsAnyExcept(patterns[0], patterns[second]))
        {
            return new Chunk([values[0], values[second]], BitsOf(patterns), null);
        }

        List<long> levels = [];
        var codes = new byte[ChunkLength];
        for (int i = 0; i < ChunkLength && levels.Count <= MostLevels; i++)
        {
            int code = levels.IndexOf(patterns[i]);
            if (code < 0)
            {
                code = levels.Count;
                levels.Add(patterns[i]);
            }

            codes[i] = (byte)code;
        }

        return levels.Count > MostLevels ? null : new Chunk([.. levels.Select(BitConverter.Int64BitsToDouble)], null, codes);
    }

    private static ulong[] BitsOf(ReadOnlySpan<long> patterns)
    {
        var bits = new ulong[ChunkLength / WordLength];
        long first = patterns[0];
        for (int word = 0; word < bits.Length; word++)
        {
            var part = patterns.Slice(word * WordLength, WordLength);
            ulong packed = 0;
            for (int i = 0; i < part.Length; i++)
            {
                packed |= (ulong)(part[i] != first ? 1 : 0) << i;
            }

            bits[word] = packed;
        }

        return bits;
    }

    private Chunk ChunkAt(long index) =>
        index >> ChunkBits < chunks.Count ? chunks[(int)(index >> ChunkBits)] : new Chunk(open, null, null);

    private void CloseChunk()
    {
        if (Compress(open) is { } small)
        {
            chunks.Add(small);
            bytes += small.Codes?.Length ?? 0;
        }
        else
        {
            chunks.Add(new Chunk(open, null, null));
            bytes += ChunkLength * sizeof(double);
            open = new double[ChunkLength];
        }

        if (Count > StackLimit || bytes > (long)Limit * sizeof(double))
        {
            throw new InputException($"{name}: the file is over the limit of {Limit} numbers, or {StackLimit} of two values.");
        }
    }

    /// <summary>The numbers themselves, or their few levels with a bit or a code for each.</summary>
    private readonly record struct Chunk(double[] Values, ulong[]? Bits, byte[]? Codes)
    {
        public double this[int place] =>
            Bits is not null ? Values[(int)(Bits[place / WordLength] >> place) & 1] : Values[Codes?[place] ?? place];

        public void CopyTo(int place, Span<double> target)
        {
            if (Bits is not { } bits)
            {
                for (int i = 0; i < target.Length; i++)
                {
                    target[i] = this[place + i];
                }

                return;
            }

            double[] levels = Values;
            for (int i = 0; i < target.Length; i++, place++)
            {
                target[i] = levels[(int)(bits[(uint)place / WordLength] >> place) & 1];
            }
        }
    }
}
