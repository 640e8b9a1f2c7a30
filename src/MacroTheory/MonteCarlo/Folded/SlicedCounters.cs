namespace MacroTheory.MonteCarlo.Folded;

/// <summary>Reads counters that are stored a binary digit to a plane, lowest digit first, one counter a lane.</summary>
internal static class SlicedCounters
{
    /// <summary>For each byte, its eight bits moved to the lowest bits of eight bytes.</summary>
    private static readonly ulong[] Spread =
        [.. Enumerable.Range(0, 256)
            .Select(bits => Enumerable.Range(0, 8).Aggregate(0UL, (sum, k) => sum | ((ulong)((bits >> k) & 1) << (8 * k))))];

    /// <summary>
    /// Adds the counters at offset (i, j) of every tile, less <paramref name="zero"/>, to
    /// <c>totals[stride · site]</c>.
    /// </summary>
    public static void AddTo(
        Span<long> totals, int stride, FoldedLattice lattice, int i, int j, ReadOnlySpan<ulong> planes, int zero)
    {
        int lx = lattice.Tiling.X.Length, digits = planes.Length / Tiling.Words;

        // Eight lanes at a time, as the low and the high bytes of their counters.
        ulong low = 0, high = 0;
        foreach (var tile in lattice.Tiles)
        {
            if (tile.Bit % 8 == 0)
            {
                low = Bytes(planes, tile, 0, Math.Min(digits, 8));
                high = Bytes(planes, tile, 8, digits);
            }

            if (tile.Owns(i, j))
            {
                totals[stride * (((tile.Y + j) * lx) + tile.X + i)] += (byte)low + ((byte)high << 8) - zero;
            }

            low >>= 8;
            high >>= 8;
        }
    }

    private static ulong Bytes(ReadOnlySpan<ulong> planes, Tile first, int fromDigit, int toDigit)
    {
        ulong bytes = 0;
        for (int digit = fromDigit; digit < toDigit; digit++)
        {
            bytes |= Spread[(byte)(planes[(digit * Tiling.Words) + first.Word] >> first.Bit)] << (digit - fromDigit);
        }

        return bytes;
    }
}
