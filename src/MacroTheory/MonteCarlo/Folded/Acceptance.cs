using System.Runtime.CompilerServices;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>Draws each lane's cell U and holds it against the lane's <see cref="RateCells"/>.</summary>
/// <remarks>
/// A random bit is the complement of a digit of U. Going up from the lowest digit, "U is below the bound so far" is then
/// the majority of itself, the random bit and the bound's digit: one instruction for all lanes. Comparing with the
/// bounds of every |ΔE| needs no occupations, so it is done for a batch of steps with the generators in registers.
/// </remarks>
internal unsafe interface IAcceptance
{
    /// <summary>The size of one step's draw: a slot for each comparison.</summary>
    static abstract int DrawWords { get; }

    /// <summary>Makes the draws of a batch of steps, for the lanes of one vector.</summary>
    static abstract void Draw<T>(int* chosen, int count, PlannedBond* bonds, ulong* planes, ulong* generators, ulong* draws)
        where T : struct, IBits<T>;

    /// <summary>The lanes whose jump surely succeeds, if they have one to try, and those in <paramref name="doubt"/>.</summary>
    static abstract T Decide<T>(LaneEnergyChange<T> change, ulong* draw, out T doubt)
        where T : struct, IBits<T>;
}

/// <summary>For <see cref="RateCells.ArePlain"/> rates. A draw is "U is below Uphill" for |ΔE| = 0 to 3, then "U is 0".</summary>
internal readonly unsafe struct PlainAcceptance : IAcceptance
{
    private const int Slot = Tiling.Words;

    public static int DrawWords => 5 * Slot;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Draw<T>(int* chosen, int count, PlannedBond* bonds, ulong* planes, ulong* generators, ulong* draws)
        where T : struct, IBits<T>
    {
        VectorSfc64<T> first = new(generators), second = new(generators + FoldedRandom.WordsPerBank);
        for (int step = 0; step < count; step++, draws += DrawWords)
        {
            T one = T.AllSet, two = T.AllSet, three = T.AllSet, isZero = T.AllSet, high = default;
            ulong* digits = planes + bonds[chosen[step]].Planes;
            for (int digit = 0; digit < RateCells.Digits; digit += 2, digits += 6 * Slot)
            {
                T low = first.Next();
                high = second.Next();
                one = T.Majority(T.Majority(one, low, T.Load(digits)), high, T.Load(digits + (3 * Slot)));
                two = T.Majority(T.Majority(two, low, T.Load(digits + Slot)), high, T.Load(digits + (4 * Slot)));
                three = T.Majority(T.Majority(three, low, T.Load(digits + (2 * Slot))), high, T.Load(digits + (5 * Slot)));
                isZero = isZero & low & high;
            }

            high.Store(draws);
            one.Store(draws + Slot);
            two.Store(draws + (2 * Slot));
            three.Store(draws + (3 * Slot));
            isZero.Store(draws + (4 * Slot));
        }

        first.Store(generators);
        second.Store(generators + FoldedRandom.WordsPerBank);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Decide<T>(LaneEnergyChange<T> change, ulong* draw, out T doubt)
        where T : struct, IBits<T>
    {
        doubt = T.Load(draw + (4 * Slot)) & (change.Odd | change.Two);
        return (change.Pick(draw) ^ change.Downhill) & ~doubt;
    }
}

/// <summary>For any rates. A draw is "U is below the bound" for each of the nine bounds of <see cref="RatePlanes"/>.</summary>
internal readonly unsafe struct GeneralAcceptance : IAcceptance
{
    private const int Slot = Tiling.Words;

    public static int DrawWords => RatePlanes.GeneralBounds * Slot;

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Draw<T>(int* chosen, int count, PlannedBond* bonds, ulong* planes, ulong* generators, ulong* draws)
        where T : struct, IBits<T>
    {
        VectorSfc64<T> first = new(generators), second = new(generators + FoldedRandom.WordsPerBank);
        for (int step = 0; step < count; step++, draws += DrawWords)
        {
            T bit0 = first.Next(), bit1 = second.Next(), bit2 = first.Next(), bit3 = second.Next(), bit4 = first.Next();
            T bit5 = second.Next(), bit6 = first.Next(), bit7 = second.Next(), bit8 = first.Next(), bit9 = second.Next();
            ulong* digits = planes + bonds[chosen[step]].Planes;
            for (int bound = 0; bound < RatePlanes.GeneralBounds; bound++, digits += Slot)
            {
                T below = bit0 | T.Load(digits);
                below = T.Majority(below, bit1, T.Load(digits + DrawWords));
                below = T.Majority(below, bit2, T.Load(digits + (2 * DrawWords)));
                below = T.Majority(below, bit3, T.Load(digits + (3 * DrawWords)));
                below = T.Majority(below, bit4, T.Load(digits + (4 * DrawWords)));
                below = T.Majority(below, bit5, T.Load(digits + (5 * DrawWords)));
                below = T.Majority(below, bit6, T.Load(digits + (6 * DrawWords)));
                below = T.Majority(below, bit7, T.Load(digits + (7 * DrawWords)));
                below = T.Majority(below, bit8, T.Load(digits + (8 * DrawWords)));
                T.Majority(below, bit9, T.Load(digits + (9 * DrawWords))).Store(draws + (bound * Slot));
            }
        }

        first.Store(generators);
        second.Store(generators + FoldedRandom.WordsPerBank);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Decide<T>(LaneEnergyChange<T> change, ulong* draw, out T doubt)
        where T : struct, IBits<T>
    {
        doubt = change.Pick(draw + (4 * Slot));
        return (change.Pick(draw) ^ change.Downhill) & T.Load(draw + (8 * Slot)) & ~doubt;
    }
}
