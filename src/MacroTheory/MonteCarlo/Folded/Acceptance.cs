using System.Runtime.CompilerServices;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary><see cref="LaneRates.Decide"/> in every lane of a vector.</summary>
/// <remarks>
/// A random bit is the complement of a digit of the cell U. Going up from the lowest digit, "U ≤ number so far" is then
/// the majority of itself, the random bit and the number's digit. The comparisons for all |ΔE| are made before the
/// occupations are read, so the processor overlaps them with the step before.
/// </remarks>
internal unsafe interface IAcceptance
{
    /// <summary>Whether <see cref="Decide"/> settles a lane that is alone in doubt.</summary>
    static abstract bool SettlesLoneDoubt { get; }

    /// <summary>
    /// Draws the cells and reads the <paramref name="sites"/> of the bond at <paramref name="slot"/>. Returns the lanes
    /// whose jump succeeds, if they have one to try; the bits of those in <paramref name="doubt"/> may yet change.
    /// </summary>
    static abstract T Decide<T>(
        ref LaneGenerators<T> random, ulong* planes, int word, int place, PlannedBond* bond, ulong* slot, out LaneSites<T> sites,
        out T doubt)
        where T : struct, IBits<T>;
}

/// <summary>For <see cref="PlainRates"/>.</summary>
internal readonly unsafe struct PlainAcceptance<TLayout> : IAcceptance
    where TLayout : struct, IPlaneLayout
{
    public static bool SettlesLoneDoubt => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Decide<T>(
        ref LaneGenerators<T> random, ulong* planes, int word, int place, PlannedBond* bond, ulong* slot, out LaneSites<T> sites,
        out T doubt)
        where T : struct, IBits<T>
    {
        planes += TLayout.Shared ? 0 : word;
        random.Next(out T low, out T high);
        T one = low | Plane<T>(planes, 0), two = low | Plane<T>(planes, 1), three = low | Plane<T>(planes, 2);
        T isZero = low & high;
        Compare(ref one, ref two, ref three, high, planes, 1);
        random.Next(out low, out high);
        Compare(ref one, ref two, ref three, low, planes, 2);
        Compare(ref one, ref two, ref three, high, planes, 3);
        isZero &= low & high;
        random.Next(out low, out high);
        Compare(ref one, ref two, ref three, low, planes, 4);
        Compare(ref one, ref two, ref three, high, planes, 5);
        isZero &= low & high;
        random.Next(out low, out high);
        Compare(ref one, ref two, ref three, low, planes, 6);
        isZero &= low & high;

        // In cell 0 the tail's digit takes over. The head's top digit is 0, so the top random bit must be set in any case.
        ulong* tail = planes + ((PlainRates.Digits + place) * PlainRates.Count * TLayout.Words);
        one = T.Select(isZero, Plane<T>(tail, 0), one);
        two = T.Select(isZero, Plane<T>(tail, 1), two);
        three = T.Select(isZero, Plane<T>(tail, 2), three);

        sites = new LaneSites<T>(slot, bond->Along, bond->Across);
        doubt = isZero & sites.Sloped;
        return (sites.Pick(high, one, two, three) & high) ^ sites.Downhill;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Plane<T>(ulong* planes, int index)
        where T : struct, IBits<T> => T.Plane(planes + (index * TLayout.Words), TLayout.Shared);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Compare<T>(ref T one, ref T two, ref T three, T bit, ulong* planes, int digit)
        where T : struct, IBits<T>
    {
        one = T.Majority(one, bit, Plane<T>(planes, 3 * digit));
        two = T.Majority(two, bit, Plane<T>(planes, (3 * digit) + 1));
        three = T.Majority(three, bit, Plane<T>(planes, (3 * digit) + 2));
    }
}

/// <summary>How many of their lowest digits the numbers Doubt of <see cref="BoundedRates"/> use. It is even.</summary>
internal interface IDoubtDigits
{
    static abstract int Count { get; }
}

/// <summary>Rates that depend on ΔE alone, such as those with γ ∝ T, leave at most two cells in doubt.</summary>
internal readonly struct NarrowDoubt : IDoubtDigits
{
    public static int Count => 2;
}

internal readonly struct WideDoubt : IDoubtDigits
{
    public static int Count => BoundedRates.Digits;
}

/// <summary>For <see cref="BoundedRates"/>.</summary>
internal readonly unsafe struct BoundedAcceptance<TLayout, TDoubt> : IAcceptance
    where TLayout : struct, IPlaneLayout
    where TDoubt : struct, IDoubtDigits
{
    public static bool SettlesLoneDoubt => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Decide<T>(
        ref LaneGenerators<T> random, ulong* planes, int word, int place, PlannedBond* bond, ulong* slot, out LaneSites<T> sites,
        out T doubt)
        where T : struct, IBits<T>
    {
        planes += TLayout.Shared ? 0 : word;
        T up0 = T.AllSet, up1 = up0, up2 = up0, up3 = up0, doubt0 = up0, doubt1 = up0, doubt2 = up0, doubt3 = up0, tried = up0;
        T last = default, lastOfDoubt = default, isSmall = T.AllSet;
        for (int digit = 0; digit < BoundedRates.Digits; digit += 2)
        {
            random.Next(out T low, out T high);
            up0 = Compare(up0, last, low, high, planes, 0);
            up1 = Compare(up1, last, low, high, planes, 1);
            up2 = Compare(up2, last, low, high, planes, 2);
            up3 = Compare(up3, last, low, high, planes, 3);
            tried = Compare(tried, last, low, high, planes, 8);
            if (TDoubt.Count == BoundedRates.Digits || digit < TDoubt.Count)
            {
                doubt0 = Compare(doubt0, last, low, high, planes, 4);
                doubt1 = Compare(doubt1, last, low, high, planes, 5);
                doubt2 = Compare(doubt2, last, low, high, planes, 6);
                doubt3 = Compare(doubt3, last, low, high, planes, 7);
                lastOfDoubt = high;
            }
            else
            {
                // These digits of every Doubt are zero, so a cell in doubt has them zero too.
                isSmall &= low & high;
            }

            last = high;
            planes += 2 * BoundedRates.Count * TLayout.Words;
        }

        sites = new LaneSites<T>(slot, bond->Along, bond->Across);
        doubt = isSmall & T.Compared(sites.Pick(doubt0, doubt1, doubt2, doubt3), lastOfDoubt);
        return T.WhereUnlike(T.Compared(tried, last), T.Compared(sites.Pick(up0, up1, up2, up3), last), sites.Downhill);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Compare<T>(T soFar, T last, T low, T high, ulong* planes, int number)
        where T : struct, IBits<T> => T.CompareTwo(
        soFar,
        last,
        low,
        high,
        T.Plane(planes + (number * TLayout.Words), TLayout.Shared),
        T.Plane(planes + ((BoundedRates.Count + number) * TLayout.Words), TLayout.Shared));
}
