using System.Runtime.CompilerServices;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>Draws each lane's cell U and holds it against the lane's <see cref="RateCells"/>.</summary>
/// <remarks>
/// A random bit is the complement of a digit of U. Going up from the lowest digit, "U ≤ bound so far" is then the
/// majority of itself, the random bit and the bound's digit: one instruction for all lanes.
/// </remarks>
internal unsafe interface IAcceptance
{
    /// <summary>The lanes whose jump surely succeeds, if they have one to try, and those in <paramref name="doubt"/>.</summary>
    static abstract T Decide<T>(LaneEnergyChange<T> change, ulong* planes, ulong* generators, out T doubt)
        where T : struct, IBits<T>;
}

/// <summary>For <see cref="RateCells.ArePlain"/> rates.</summary>
internal readonly unsafe struct PlainAcceptance : IAcceptance
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Decide<T>(LaneEnergyChange<T> change, ulong* planes, ulong* generators, out T doubt)
        where T : struct, IBits<T>
    {
        T three = change.Odd & change.Two, belowUphill = T.AllSet, isZero = T.AllSet, bit = default;
        for (int bank = 0; bank < FoldedRandom.Banks; bank++, generators += FoldedRandom.WordsPerBank)
        {
            var random = new VectorXoshiro<T>(generators);
            for (int digit = 0; digit < FoldedRandom.DigitsPerBank; digit++, planes += RatePlanes.PlainPlanes * Tiling.Words)
            {
                bit = random.Next();
                belowUphill = T.Majority(belowUphill, bit, RatePlanes.Digit(planes, change.Two, three));
                isZero &= bit;
            }

            random.Store(generators);
        }

        T sloped = change.Odd | change.Two;
        doubt = isZero & sloped;
        return T.XorWhere(bit, sloped, T.Parity(bit, belowUphill, change.Downhill)) & ~doubt;
    }
}

/// <summary>For any rates.</summary>
internal readonly unsafe struct GeneralAcceptance : IAcceptance
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Decide<T>(LaneEnergyChange<T> change, ulong* planes, ulong* generators, out T doubt)
        where T : struct, IBits<T>
    {
        T odd = change.Odd, two = change.Two, three = odd & two;
        T belowDoubt = T.AllSet, belowUphill = T.AllSet, belowTried = T.AllSet;
        for (int bank = 0; bank < FoldedRandom.Banks; bank++, generators += FoldedRandom.WordsPerBank)
        {
            var random = new VectorXoshiro<T>(generators);
            for (int digit = 0; digit < FoldedRandom.DigitsPerBank; digit++, planes += RatePlanes.GeneralPlanes * Tiling.Words)
            {
                T bit = random.Next();
                belowUphill = T.Majority(belowUphill, bit, RatePlanes.Digit(planes, two, three, odd));
                belowDoubt = T.Majority(belowDoubt, bit, RatePlanes.Digit(planes + (RatePlanes.DoubtPlane * Tiling.Words), two, three, odd));
                belowTried = T.Majority(belowTried, bit, T.Load(planes + (RatePlanes.TriedPlane * Tiling.Words)));
            }

            random.Store(generators);
        }

        doubt = belowDoubt;
        return (belowUphill ^ change.Downhill) & belowTried & ~belowDoubt;
    }
}
