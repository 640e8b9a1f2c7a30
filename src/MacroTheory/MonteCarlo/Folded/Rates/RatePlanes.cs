using System.Runtime.CompilerServices;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// Every lane's <see cref="LaneRates"/>, sliced into binary digits: a <em>plane</em> holds one digit of one number for all
/// lanes. A bond's planes are in the order of the digits, and within a digit in the order of the numbers.
/// </summary>
internal sealed class RatePlanes
{
    private readonly int entries;
    private readonly int wordsPerEntry;

    public RatePlanes(Tiling tiling, LaneRates rates)
    {
        var (count, digits) = rates.Numbers;
        AreShared = tiling.BitsAlongX && !rates.Rates.DependsOnY;
        int planeWords = AreShared ? 1 : Tiling.Words;
        entries = rates.Rates.DependsOnY ? tiling.Bonds : 2 * tiling.X.Width;
        wordsPerEntry = count * digits * planeWords;
        Buffer = new WordBuffer(entries * wordsPerEntry);

        Tile[] tiles = [.. tiling.Tiles().Where(tile => tile.Word < planeWords)];
        Span<int> numbers = stackalloc int[count];
        for (int bond = 0; bond < entries; bond++)
        {
            var (i, j, axis) = tiling.Bond(bond);
            var planes = Buffer.Words.Slice(Offset(bond), wordsPerEntry);
            foreach (var tile in tiles)
            {
                rates.WriteNumbers(tile.X + i, tile.Y + j, axis, numbers);
                for (int digit = 0, word = tile.Word; digit < digits; digit++)
                {
                    foreach (int number in numbers)
                    {
                        planes[word] |= (ulong)((number >> digit) & 1) << tile.Bit;
                        word += planeWords;
                    }
                }
            }
        }
    }

    /// <summary>Whether all words have the same rates, so that a plane is one word instead of eight.</summary>
    public bool AreShared { get; }

    public WordBuffer Buffer { get; }

    /// <summary>Where a bond's planes start. Where T depends on x alone, the rows of a tile use the same ones.</summary>
    public int Offset(int bond) => bond % entries * wordsPerEntry;
}

/// <summary><see cref="RatePlanes.AreShared"/> as a type, so that the kernel is compiled for each layout.</summary>
internal unsafe interface IPlaneLayout
{
    /// <summary>The number of words in a plane.</summary>
    static abstract int Words { get; }

    /// <summary>The plane that many after the given one.</summary>
    static abstract T Plane<T>(ulong* planes, int index)
        where T : struct, IBits<T>;
}

internal readonly unsafe struct SharedPlanes : IPlaneLayout
{
    public static int Words => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Plane<T>(ulong* planes, int index)
        where T : struct, IBits<T> => T.Broadcast(planes + index);
}

internal readonly unsafe struct FullPlanes : IPlaneLayout
{
    public static int Words => Tiling.Words;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Plane<T>(ulong* planes, int index)
        where T : struct, IBits<T> => T.Load(planes + (index * Tiling.Words));
}
