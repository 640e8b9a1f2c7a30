using System.Runtime.CompilerServices;
using MacroTheory.Model;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>One bond's place in the folded state: its first slot, and the distances in words along and across it.</summary>
internal readonly unsafe struct BondSlots(ulong* a, nint along, nint across)
{
    public ulong* A => a;

    public ulong* B => a + along;

    public ulong* Behind => a - along;

    public ulong* Ahead => B + along;

    public nint Across => across;

    /// <summary>The neighbourhood in one lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Neighbourhood InLane(int word, int bit) => Neighbourhood.Of(
        Bit(A, word, bit),
        Bit(Behind, word, bit),
        Bit(A - across, word, bit),
        Bit(A + across, word, bit),
        Bit(Ahead, word, bit),
        Bit(B - across, word, bit),
        Bit(B + across, word, bit));

    private static int Bit(ulong* slot, int word, int bit) => (int)(slot[word] >> bit) & 1;
}

/// <summary><see cref="Neighbourhood.EnergyChange"/> in every lane of a vector, as a sign and two bits.</summary>
internal readonly unsafe struct LaneEnergyChange<T>
    where T : struct, IBits<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneEnergyChange(BondSlots bond, int word)
    {
        // A full adder on each side: Δ = 2 (twosA − twosB) + (onesA − onesB).
        T behind = T.Load(bond.Behind + word), aMinus = T.Load(bond.A - bond.Across + word), aPlus = T.Load(bond.A + bond.Across + word);
        T onesA = T.Parity(behind, aMinus, aPlus), twosA = T.Majority(behind, aMinus, aPlus);
        T ahead = T.Load(bond.Ahead + word), bMinus = T.Load(bond.B - bond.Across + word), bPlus = T.Load(bond.B + bond.Across + word);
        T onesB = T.Parity(ahead, bMinus, bPlus), twosB = T.Majority(ahead, bMinus, bPlus);

        T twosDiffer = twosA ^ twosB, opposed = twosDiffer & (onesA ^ twosA);
        Odd = onesA ^ onesB;
        Two = twosDiffer ^ (Odd & opposed);
        Downhill = T.Parity(onesA, opposed, T.Load(bond.A + word)) & (Odd | twosDiffer);
    }

    /// <summary>|ΔE| is 1 or 3.</summary>
    public T Odd { get; }

    /// <summary>|ΔE| is 2 or 3.</summary>
    public T Two { get; }

    /// <summary>ΔE is negative.</summary>
    public T Downhill { get; }

    /// <summary>From four slots, one for each |ΔE|, every lane's own bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Pick(ulong* slots) => T.Select(
        Two,
        T.Select(Odd, T.Load(slots + (3 * Tiling.Words)), T.Load(slots + (2 * Tiling.Words))),
        T.Select(Odd, T.Load(slots + Tiling.Words), T.Load(slots)));
}
