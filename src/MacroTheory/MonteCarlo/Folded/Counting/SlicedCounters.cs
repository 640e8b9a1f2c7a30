using System.Runtime.CompilerServices;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>Reads counters that are stored a binary digit to a plane, lowest digit first, one counter a lane.</summary>
/// <param name="lattice">The tiles that the lanes stand for.</param>
/// <param name="digits">The planes of a counter: at most 16.</param>
/// <param name="wordsPerOffset">The distance in memory between the counters of adjacent offsets in the tile.</param>
/// <param name="zero">What a counter holds when it has counted nothing.</param>
internal readonly struct SlicedCounters(FoldedLattice lattice, int digits, int wordsPerOffset, int zero)
{
    private const int LanesPerByte = 8;

    /// <summary>For each byte, its eight bits moved to the lowest bits of eight bytes.</summary>
    private static readonly ulong[] Spread =
        [.. Enumerable.Range(0, 256)
            .Select(bits => Enumerable.Range(0, 8).Aggregate(0UL, (sum, k) => sum | ((ulong)((bits >> k) & 1) << (8 * k))))];

    /// <summary>
    /// Adds the counters of row <paramref name="j"/> of every tile to <c>totals[stride · site]</c>. Going along that row keeps
    /// to a few cache lines of the totals, where going through the lanes would touch a new one for every counter.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRow(int j, ReadOnlySpan<ulong> planes, Span<long> totals, int stride)
    {
        int lx = lattice.Tiling.X.Length, width = lattice.Tiling.X.Width;
        planes = planes[(j * width * wordsPerOffset)..];

        // For each offset in the row, the low and the high bytes of eight lanes' counters.
        var bytes = new (ulong Low, ulong High)[width];
        foreach (var tile in lattice.Tiles)
        {
            if (tile.Bit % LanesPerByte == 0)
            {
                Unslice(planes, tile, bytes);
            }

            if (j < tile.Height)
            {
                Span<long> row = totals[(stride * (((tile.Y + j) * lx) + tile.X))..];
                int shift = 8 * (tile.Bit % LanesPerByte);
                for (int i = 0; i < tile.Width; i++)
                {
                    row[stride * i] += (byte)(bytes[i].Low >> shift) + ((byte)(bytes[i].High >> shift) << 8) - zero;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Bytes(ReadOnlySpan<ulong> planes, int firstBit, int fromDigit, int toDigit, ulong[] spread)
    {
        ulong bytes = 0;
        for (int digit = fromDigit; digit < toDigit; digit++)
        {
            bytes |= spread[(byte)(planes[digit * Tiling.Words] >> firstBit)] << (digit - fromDigit);
        }

        return bytes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unslice(ReadOnlySpan<ulong> planes, Tile first, (ulong Low, ulong High)[] bytes)
    {
        // Reading the static field in the inner loop makes the read-out about a seventh slower.
        ulong[] spread = Spread;
        for (int i = 0; i < bytes.Length; i++)
        {
            var counter = planes[((i * wordsPerOffset) + first.Word)..];
            bytes[i] = (Bytes(counter, first.Bit, 0, Math.Min(digits, 8), spread), Bytes(counter, first.Bit, 8, digits, spread));
        }
    }
}
