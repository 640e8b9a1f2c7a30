using System.Runtime.CompilerServices;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary><see cref="BoundedRates.HasNarrowDoubt"/> as a type, so that the kernel is compiled for each case.</summary>
internal interface IDoubtWidth;

internal readonly struct NarrowDoubt : IDoubtWidth;

internal readonly struct WideDoubt : IDoubtWidth;

/// <summary>For <see cref="BoundedRates"/>.</summary>
internal readonly unsafe struct BoundedDecision<TLayout, TFall, TRule, TDoubt> : ILaneDecision
    where TLayout : struct, IPlaneLayout
    where TFall : struct, IUphillFall
    where TRule : struct, IKernelRule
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
        var cell = new Comparisons<T>();
        cell.TakeTwoDigits(ref random, planes, 0);
        cell.TakeTwoDigits(ref random, planes, 2);
        cell.TakeTwoDigits(ref random, planes, 4);
        cell.TakeTwoDigits(ref random, planes, 6);
        cell.TakeTwoDigits(ref random, planes, 8);
        sites = new LaneSites<T>(slot, bond->Along, bond->Across);
        doubt = cell.InDoubt(sites, planes);
        return cell.Succeeds(sites);
    }

    /// <summary>
    /// The cell against each of a bond's numbers, as far as its digits have been taken. There is no loop over the digits, since
    /// the compiler would not unroll it, and every test of <c>digit</c> would stay in the kernel as a branch.
    /// </summary>
    private struct Comparisons<T>
        where T : struct, IBits<T>
    {
        private T up0, up1, up2, up3, doubt0, doubt1, doubt2, doubt3, tried;
        private T last, low, high, isEven, belowTwo;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Comparisons() => up0 = up1 = up2 = up3 = doubt0 = doubt1 = doubt2 = doubt3 = tried = T.AllSet;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void TakeTwoDigits(ref LaneGenerators<T> random, ulong* planes, int digit)
        {
            last = high;
            random.OfLongCell(digit, out low, out high);
            planes += digit * BoundedRates.Count * TLayout.Words;
            Compare(ref up0, planes, 0);
            Compare(ref tried, planes, 8);
            CompareUphill(ref up1, planes, 1, digit);
            CompareUphill(ref up2, planes, 2, digit);
            CompareUphill(ref up3, planes, 3, digit);
            if (typeof(TDoubt) == typeof(WideDoubt))
            {
                Compare(ref doubt0, planes, 4);
                Compare(ref doubt1, planes, 5);
                Compare(ref doubt2, planes, 6);
                Compare(ref doubt3, planes, 7);
            }
            else if (digit == 0)
            {
                isEven = low;
                belowTwo = high;
            }
            else
            {
                belowTwo = T.All(belowTwo, low, high);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly T InDoubt(in LaneSites<T> sites, ulong* planes)
        {
            if (typeof(TDoubt) == typeof(WideDoubt))
            {
                return T.Compared(sites.Pick(doubt0, doubt1, doubt2, doubt3), high);
            }

            T hasTwoCells = sites.Pick(
                TLayout.Plane<T>(planes, 4), TLayout.Plane<T>(planes, 5),
                TLayout.Plane<T>(planes, 6), TLayout.Plane<T>(planes, 7));
            return belowTwo & (isEven | hasTwoCells);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly T Succeeds(in LaneSites<T> sites)
        {
            if (typeof(TRule) == typeof(MetropolisRule))
            {
                return T.Select(sites.Downhill, T.Compared(tried, high), sites.Pick(T.Compared(up0, high), up1, up2, up3));
            }

            return T.WhereUnlike(T.Compared(tried, high), sites.Pick(T.Compared(up0, high), up1, up2, up3), sites.Downhill);
        }

        /// <summary>Compares as far as a number has digits. From there on the result is a plain truth.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly void CompareUphill(ref T soFar, ulong* planes, int change, int digit)
        {
            // With the number's length in a variable, the comparisons that are skipped would still use up locals.
            if (typeof(TFall) == typeof(SteepFall) && digit >= BoundedRates.Digits - (change * SteepFall.Digits))
            {
                soFar = T.All(soFar, low, high);
                return;
            }

            Compare(ref soFar, planes, change);
            if (digit + 2 == BoundedRates.Digits - (change * (typeof(TFall) == typeof(SteepFall) ? SteepFall.Digits : 0)))
            {
                soFar = T.Compared(soFar, high);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly void Compare(ref T soFar, ulong* planes, int number) =>
            T.CompareTwo<TLayout>(ref soFar, last, low, high, planes + (number * TLayout.Words));
    }
}
