using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MacroTheory.Measurements;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>Sums sampled occupations in bit planes, and counts unlike bonds, without unfolding the lattice.</summary>
internal sealed class SampleCounters(FoldedLattice lattice, StepPlan plan, Tallies totals)
{
    private const int Digits = 14;
    private const int CounterWords = Digits * Tiling.Words;

    private readonly WordBuffer planes = new(lattice.Tiling.Sites * CounterWords);
    private int held;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sample()
    {
        held++;
        Span<ulong> state = lattice.State.Words, masks = plan.Masks.Words;
        int rowStride = lattice.Tiling.RowStride, digits = BitOperations.Log2((uint)held) + 1, unlike = 0;
        for (int site = 0; site < plan.Bonds.Length / 2; site++)
        {
            var bond = plan.Bonds[2 * site];
            Span<ulong> here = state.Slice(bond.Slot, Tiling.Words), owners = masks.Slice(bond.Owners, Tiling.Words);
            Span<ulong> right = state.Slice(bond.Slot + Tiling.Words, Tiling.Words);
            Span<ulong> above = state.Slice(bond.Slot + rowStride, Tiling.Words);
            for (int word = 0; word < Tiling.Words; word++)
            {
                unlike += BitOperations.PopCount((here[word] ^ right[word]) & owners[word])
                    + BitOperations.PopCount((here[word] ^ above[word]) & owners[word]);
            }

            Increment(planes.Words.Slice(site * CounterWords, digits * Tiling.Words), here);
        }

        totals.Samples++;
        totals.UnlikeBonds += unlike;
        if (held == (1 << Digits) - 1)
        {
            Flush();
        }
    }

    /// <summary>Moves all counts to the tallies that this object was given.</summary>
    public void Flush()
    {
        int digits = BitOperations.Log2((uint)held) + 1;
        var counters = new SlicedCounters(lattice, digits, wordsPerOffset: CounterWords, zero: 0);
        for (int j = 0; j < lattice.Tiling.Y.Width; j++)
        {
            counters.AddRow(j, planes.Words, totals.Occupied, stride: 1);
        }

        planes.Words.Clear();
        held = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Increment(Span<ulong> counter, Span<ulong> lanes)
    {
        var digits = MemoryMarshal.Cast<ulong, Vector<ulong>>(counter);
        var pieces = MemoryMarshal.Cast<ulong, Vector<ulong>>(lanes);
        for (int piece = 0; piece < pieces.Length; piece++)
        {
            var carry = pieces[piece];
            for (int place = piece; place < digits.Length; place += pieces.Length)
            {
                (digits[place], carry) = (digits[place] ^ carry, digits[place] & carry);
            }
        }
    }
}
