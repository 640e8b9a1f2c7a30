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

/// <summary>For <see cref="BoundedRates"/>.</summary>
internal readonly unsafe struct BoundedAcceptance<TLayout> : IAcceptance
    where TLayout : struct, IPlaneLayout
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
        for (int digit = 0; digit < BoundedRates.Digits; digit += 2, planes += 2 * BoundedRates.Count * TLayout.Words)
        {
            random.Next(out T low, out T high);
            up0 = Compare(up0, low, high, planes, 0);
            up1 = Compare(up1, low, high, planes, 1);
            up2 = Compare(up2, low, high, planes, 2);
            up3 = Compare(up3, low, high, planes, 3);
            doubt0 = Compare(doubt0, low, high, planes, 4);
            doubt1 = Compare(doubt1, low, high, planes, 5);
            doubt2 = Compare(doubt2, low, high, planes, 6);
            doubt3 = Compare(doubt3, low, high, planes, 7);
            tried = Compare(tried, low, high, planes, 8);
        }

        sites = new LaneSites<T>(slot, bond->Along, bond->Across);
        doubt = sites.Pick(doubt0, doubt1, doubt2, doubt3);
        return T.WhereUnlike(tried, sites.Pick(up0, up1, up2, up3), sites.Downhill);
    }

    /// <summary>Takes one comparison two digits further.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Compare<T>(T soFar, T low, T high, ulong* planes, int number)
        where T : struct, IBits<T> => T.Majority(
        T.Majority(soFar, low, T.Plane(planes + (number * TLayout.Words), TLayout.Shared)),
        high,
        T.Plane(planes + ((BoundedRates.Count + number) * TLayout.Words), TLayout.Shared));
}
