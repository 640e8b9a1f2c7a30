using System.Runtime.CompilerServices;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>A bond's two sites and its <see cref="Model.Neighbourhood.EnergyChange"/>, in every lane of a vector.</summary>
internal readonly unsafe struct LaneSites<T>
    where T : struct, IBits<T>
{
    public readonly T A;
    public readonly T B;

    /// <summary>|ΔE| is 1 or 3.</summary>
    public readonly T Odd;

    /// <summary>|ΔE| is 2 or 3.</summary>
    public readonly T Two;

    /// <summary>ΔE is not 0.</summary>
    public readonly T Sloped;

    /// <summary>ΔE is negative.</summary>
    public readonly T Downhill;

    /// <summary>Reads the bond whose first site is at <paramref name="a"/>; the distances are in words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneSites(ulong* a, nint along, nint across)
    {
        // A full adder on each side: Δ = 2 (twosA − twosB) + (onesA − onesB).
        ulong* b = a + along;
        T behind = T.Load(a - along), aMinus = T.Load(a - across), aPlus = T.Load(a + across);
        T onesA = T.Parity(behind, aMinus, aPlus), twosA = T.Majority(behind, aMinus, aPlus);
        T ahead = T.Load(b + along), bMinus = T.Load(b - across), bPlus = T.Load(b + across);
        T onesB = T.Parity(ahead, bMinus, bPlus), twosB = T.Majority(ahead, bMinus, bPlus);

        // Where the twos differ they give Δ its sign, and ones that pull the other way bring |Δ| down to 1.
        T twosDiffer = twosA ^ twosB, opposed = T.WhereUnlike(twosDiffer, onesA, twosA);
        A = T.Load(a);
        B = T.Load(b);
        Odd = onesA ^ onesB;
        Two = twosDiffer ^ (Odd & opposed);
        Sloped = Odd | twosDiffer;
        Downhill = T.Parity(opposed, onesA, A) & Sloped;
    }

    /// <summary>From a vector for each |ΔE|, every lane's own bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Pick(T zero, T one, T two, T three) => T.Select(Two, T.Select(Odd, three, two), T.Select(Odd, one, zero));
}
