using System.Runtime.CompilerServices;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary><see cref="BoundedRates.HasNarrowDoubt"/> as a type, so that the kernel is compiled for each case.</summary>
internal interface IDoubtWidth;

internal readonly struct NarrowDoubt : IDoubtWidth;

internal readonly struct WideDoubt : IDoubtWidth;

/// <summary>For <see cref="BoundedRates"/>.</summary>
internal readonly unsafe struct BoundedAcceptance<TLayout, TFall, TDoubt> : IAcceptance
    where TLayout : struct, IPlaneLayout
    where TFall : struct, IUphillFall
    where TDoubt : struct, IDoubtWidth
{
    public static bool SettlesLoneDoubt => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Decide<T>(
        ref LaneGenerators<T> random, ulong* planes, int word, int place, PlannedBond* bond, ulong* slot, out LaneSites<T> sites,
        out T doubt)
        where T : struct, IBits<T>
    {
        random.BeginLongCell();
        planes += typeof(TLayout) == typeof(SharedPlanes) ? 0 : word;
        ulong* first = planes;
        T up0 = T.AllSet, up1 = up0, up2 = up0, up3 = up0, doubt0 = up0, doubt1 = up0, doubt2 = up0, doubt3 = up0, tried = up0;
        T last = default, isEven = default, belowTwo = default;
        for (int digit = 0; digit < BoundedRates.Digits; digit += 2)
        {
            random.OfLongCell(digit, out T low, out T high);
            T areZero = low & high;
            up0 = Compare(up0, last, low, high, planes, 0);
            tried = Compare(tried, last, low, high, planes, 8);
            up1 = CompareUphill(up1, last, low, high, areZero, planes, 1, digit);
            up2 = CompareUphill(up2, last, low, high, areZero, planes, 2, digit);
            up3 = CompareUphill(up3, last, low, high, areZero, planes, 3, digit);
            if (typeof(TDoubt) == typeof(WideDoubt))
            {
                doubt0 = Compare(doubt0, last, low, high, planes, 4);
                doubt1 = Compare(doubt1, last, low, high, planes, 5);
                doubt2 = Compare(doubt2, last, low, high, planes, 6);
                doubt3 = Compare(doubt3, last, low, high, planes, 7);
            }
            else if (digit == 0)
            {
                isEven = low;
                belowTwo = high;
            }
            else
            {
                belowTwo &= areZero;
            }

            last = high;
            planes += 2 * BoundedRates.Count * TLayout.Words;
        }

        sites = new LaneSites<T>(slot, bond->Along, bond->Across);
        if (typeof(TDoubt) == typeof(NarrowDoubt))
        {
            T hasTwoCells = sites.Pick(
                TLayout.Plane<T>(first, 4), TLayout.Plane<T>(first, 5), TLayout.Plane<T>(first, 6), TLayout.Plane<T>(first, 7));
            doubt = belowTwo & (isEven | hasTwoCells);
        }
        else
        {
            doubt = T.Compared(sites.Pick(doubt0, doubt1, doubt2, doubt3), last);
        }

        return T.WhereUnlike(T.Compared(tried, last), sites.Pick(T.Compared(up0, last), up1, up2, up3), sites.Downhill);
    }

    /// <summary>Compares as far as a number has digits. From there on the result is a plain truth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T CompareUphill<T>(T soFar, T last, T low, T high, T areZero, ulong* planes, int change, int digit)
        where T : struct, IBits<T>
    {
        int used = BoundedRates.Digits - (change * TFall.Digits);
        if (digit >= used)
        {
            return soFar & areZero;
        }

        soFar = Compare(soFar, last, low, high, planes, change);
        return digit + 2 == used ? T.Compared(soFar, high) : soFar;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Compare<T>(T soFar, T last, T low, T high, ulong* planes, int number)
        where T : struct, IBits<T> => T.CompareTwo(
        soFar, last, low, high, TLayout.Plane<T>(planes, number), TLayout.Plane<T>(planes, BoundedRates.Count + number));
}
