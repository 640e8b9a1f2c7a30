using System.Runtime.CompilerServices;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>For <see cref="PlainRates"/>.</summary>
internal readonly unsafe struct PlainDecision<TLayout, TFall, TRule> : ILaneDecision
    where TLayout : struct, IPlaneLayout
    where TFall : struct, IUphillFall
    where TRule : struct, IKernelRule
{
    public static bool SettlesLoneDoubt => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Decide<T>(
        ref LaneGenerators<T> random, ulong* planes, int word, int place, PlannedBond* bond, ulong* slot, out LaneSites<T> sites,
        out T doubt)
        where T : struct, IBits<T>
    {
        planes += typeof(TLayout) == typeof(SharedPlanes) ? 0 : word;
        var cell = new Cell<T>(ref random);
        T one = cell.WithinHead(planes, 1), two = cell.WithinHead(planes, 2), three = cell.WithinHead(planes, 3);

        // In cell 0 the tail's digit takes over.
        ulong* tail = planes + ((PlainRates.Digits + place) * PlainRates.Count * TLayout.Words);
        one = T.Select(cell.IsZero, TLayout.Plane<T>(tail, 0), one);
        two = T.Select(cell.IsZero, TLayout.Plane<T>(tail, 1), two);
        three = T.Select(cell.IsZero, TLayout.Plane<T>(tail, 2), three);

        sites = new LaneSites<T>(slot, bond->Along, bond->Across);
        if (typeof(TRule) == typeof(MetropolisRule))
        {
            T uphill = sites.Sloped ^ sites.Downhill;
            doubt = cell.IsZero & uphill;
            return T.Select(uphill, T.Select(sites.Two, T.Select(sites.Odd, three, two), one), cell.InLowerThreeQuarters);
        }

        doubt = cell.IsZero & sites.Sloped;
        return sites.Pick(cell.InLowerHalf, one, two, three) ^ sites.Downhill;
    }

    /// <summary>The eight random bits of every lane's cell. As fields they stay in registers, as an array's would not.</summary>
    private readonly struct Cell<T>
        where T : struct, IBits<T>
    {
        public readonly T IsZero;
        public readonly T InLowerHalf;

        private readonly T bit0, bit1, bit2, bit3, bit4, bit5, bit6;
        private readonly T below4, below16, below64;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Cell(ref LaneGenerators<T> random)
        {
            random.Next(out bit0, out bit1);
            random.Next(out bit2, out bit3);
            random.Next(out bit4, out bit5);
            random.Next(out bit6, out InLowerHalf);
            random.Release();
            below64 = bit6 & InLowerHalf;
            below16 = T.All(bit4, bit5, below64);
            below4 = T.All(bit2, bit3, below16);
            IsZero = T.All(bit0, bit1, below4);
        }

        public T InLowerThreeQuarters
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => bit6 | InLowerHalf;
        }

        /// <summary>U ≤ the head for one |ΔE|. That is a constant where this is inlined, so no branch remains.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T WithinHead(ulong* planes, int change)
        {
            const int Next = PlainRates.Count;
            ulong* head = planes + ((change - 1) * TLayout.Words);
            T soFar = T.Majority(bit0 | TLayout.Plane<T>(head, 0), bit1, TLayout.Plane<T>(head, Next));
            if (typeof(TFall) == typeof(SteepFall) && change == 3)
            {
                return soFar & below4;
            }

            soFar = T.Majority(soFar, bit2, TLayout.Plane<T>(head, 2 * Next));
            soFar = T.Majority(soFar, bit3, TLayout.Plane<T>(head, 3 * Next));
            if (typeof(TFall) == typeof(SteepFall) && change == 2)
            {
                return soFar & below16;
            }

            soFar = T.Majority(soFar, bit4, TLayout.Plane<T>(head, 4 * Next));
            soFar = T.Majority(soFar, bit5, TLayout.Plane<T>(head, 5 * Next));
            if (typeof(TFall) == typeof(SteepFall))
            {
                return soFar & below64;
            }

            soFar = T.Majority(soFar, bit6, TLayout.Plane<T>(head, 6 * Next));
            if (typeof(TRule) == typeof(MetropolisRule))
            {
                return T.Majority(soFar, InLowerHalf, TLayout.Plane<T>(head, 7 * Next));
            }

            // A heat-bath head's top digit is 0.
            return soFar & InLowerHalf;
        }
    }
}
