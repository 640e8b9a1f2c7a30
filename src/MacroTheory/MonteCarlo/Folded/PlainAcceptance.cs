using System.Runtime.CompilerServices;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>For <see cref="PlainRates"/>.</summary>
internal readonly unsafe struct PlainAcceptance<TLayout, TFall> : IAcceptance
    where TLayout : struct, IPlaneLayout
    where TFall : struct, IUphillFall
{
    public static bool SettlesLoneDoubt => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Decide<T>(
        ref LaneGenerators<T> random, ulong* planes, int word, int place, PlannedBond* bond, ulong* slot, out LaneSites<T> sites,
        out T doubt)
        where T : struct, IBits<T>
    {
        planes += TLayout.Shared ? 0 : word;
        var cell = new Cell<T>(ref random);
        T one = cell.WithinHead(planes, 1), two = cell.WithinHead(planes, 2), three = cell.WithinHead(planes, 3);

        // In cell 0 the tail's digit takes over.
        ulong* tail = planes + ((PlainRates.Digits + place) * PlainRates.Count * TLayout.Words);
        one = T.Select(cell.IsZero, Plane<T>(tail, 0, 1), one);
        two = T.Select(cell.IsZero, Plane<T>(tail, 0, 2), two);
        three = T.Select(cell.IsZero, Plane<T>(tail, 0, 3), three);

        sites = new LaneSites<T>(slot, bond->Along, bond->Across);
        doubt = cell.IsZero & sites.Sloped;
        return sites.Pick(cell.InLowerHalf, one, two, three) ^ sites.Downhill;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Plane<T>(ulong* planes, int digit, int change)
        where T : struct, IBits<T> =>
        T.Plane(planes + (((digit * PlainRates.Count) + change - 1) * TLayout.Words), TLayout.Shared);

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
            below16 = bit4 & bit5 & below64;
            below4 = bit2 & bit3 & below16;
            IsZero = bit0 & bit1 & below4;
        }

        /// <summary>U ≤ the head for one |ΔE|. That is a constant where this is inlined, so no branch remains.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T WithinHead(ulong* planes, int change)
        {
            T soFar = T.Majority(bit0 | Plane<T>(planes, 0, change), bit1, Plane<T>(planes, 1, change));
            if (change * TFall.Digits == 6)
            {
                return soFar & below4;
            }

            soFar = T.Majority(T.Majority(soFar, bit2, Plane<T>(planes, 2, change)), bit3, Plane<T>(planes, 3, change));
            if (change * TFall.Digits == 4)
            {
                return soFar & below16;
            }

            soFar = T.Majority(T.Majority(soFar, bit4, Plane<T>(planes, 4, change)), bit5, Plane<T>(planes, 5, change));
            if (change * TFall.Digits == 2)
            {
                return soFar & below64;
            }

            // Any head's top digit is 0.
            return T.Majority(soFar, bit6, Plane<T>(planes, 6, change)) & InLowerHalf;
        }
    }
}
