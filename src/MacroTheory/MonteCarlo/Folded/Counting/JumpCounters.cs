using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using MacroTheory.Measurements;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// Counts each bond's net jumps and heat in all lanes at once. A counter has six bit planes and starts in the middle of
/// its range. It walks to and fro, so it seldom leaves that range; when it does, its value moves to an ordinary integer.
/// </summary>
internal sealed unsafe class JumpCounters
{
    private const int Digits = 6;
    private const int Middle = 1 << (Digits - 1);
    private const int CounterWords = Digits * Tiling.Words;

    // Each bond has its counter of jumps, then its counter of heat.
    private const int BondWords = 2 * CounterWords;

    private readonly FoldedLattice lattice;
    private readonly Tallies spilled;
    private readonly WordBuffer planes;
    private readonly WordBuffer overflows = new(2 * Tiling.Words);

    public JumpCounters(FoldedLattice lattice, Tallies spilled)
    {
        this.lattice = lattice;
        this.spilled = spilled;
        planes = new WordBuffer(lattice.Tiling.Bonds * BondWords);
        Reset();
    }

    /// <summary>Moves all counts to the tallies that this object was given.</summary>
    public void Flush()
    {
        var counters = new SlicedCounters(lattice, Digits, wordsPerOffset: 2 * BondWords, zero: Middle);
        for (int j = 0; j < lattice.Tiling.Y.Width; j++)
        {
            for (int axis = 0; axis < 2; axis++)
            {
                var ofAxis = planes.Words[(axis * BondWords)..];
                counters.AddRow(j, ofAxis, spilled.Jumps.AsSpan(axis), stride: 2);
                counters.AddRow(j, ofAxis[CounterWords..], spilled.Heat.AsSpan(axis), stride: 2);
            }
        }

        Reset();
    }

    /// <summary>Takes a carry through a counter's third to sixth planes, and returns the lanes that left the range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Carry<T>(ulong* counter, T carry, T down)
        where T : struct, IBits<T>
    {
        carry = Ripple(counter + (2 * Tiling.Words), carry, down);
        carry = Ripple(counter + (3 * Tiling.Words), carry, down);
        carry = Ripple(counter + (4 * Tiling.Words), carry, down);
        return Ripple(counter + (5 * Tiling.Words), carry, down);
    }

    /// <summary>
    /// Adds a carry to one plane, or subtracts it in the lanes of <paramref name="down"/>, and returns the next.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Ripple<T>(ulong* plane, T carry, T down)
        where T : struct, IBits<T>
    {
        T digit = T.Load(plane);
        (digit ^ carry).Store(plane);
        return T.WhereUnlike(carry, digit, down);
    }

    private void Reset()
    {
        planes.Words.Clear();
        for (int counter = 0; counter < 2 * lattice.Tiling.Bonds; counter++)
        {
            planes.Words.Slice(((counter + 1) * CounterWords) - Tiling.Words, Tiling.Words).Fill(ulong.MaxValue);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Spill(int bond)
    {
        var (i, j, axis) = lattice.Tiling.Bond(bond);
        for (int place = 0; place < 2 * Tiling.Words; place++)
        {
            var (which, word) = Math.DivRem(place, Tiling.Words);
            for (ulong lanes = overflows[place]; lanes != 0; lanes &= lanes - 1)
            {
                int bit = BitOperations.TrailingZeroCount(lanes), value = 0;
                ulong* counter = planes.Start + (bond * BondWords) + (which * CounterWords) + word;
                for (int digit = 0; digit < Digits; digit++)
                {
                    value |= (int)((counter[digit * Tiling.Words] >> bit) & 1) << digit;
                    counter[digit * Tiling.Words] &= ~(1UL << bit);
                }

                // The counter has wrapped round: a small value came over the top, a large one under the bottom.
                counter[(Digits - 1) * Tiling.Words] |= 1UL << bit;
                Tile tile = lattice.TileAt(word, bit);
                int site = lattice.Tiling.Lattice.Index(tile.X + i, tile.Y + j);
                (which == 0 ? spilled.Jumps : spilled.Heat)[Tallies.Bond(site, axis)] +=
                    value < Middle ? value + Middle : value - (3 * Middle);
            }
        }

        overflows.Words.Clear();
    }

    /// <summary>The counters as the kernel sees them.</summary>
    internal readonly struct Observer(JumpCounters counters) : IJumpObserver
    {
        private readonly ulong* planes = counters.planes.Start;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Expect(int bond)
        {
            if (Sse.IsSupported)
            {
                ulong* first = planes + ((nint)bond * BondWords);
                Prefetch(first);
                Prefetch(first + (4 * Tiling.Words));
                Prefetch(first + (8 * Tiling.Words));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Record<T>(int bond, int word, in LaneSites<T> sites, T jumps)
            where T : struct, IBits<T>
        {
            ulong* counter = planes + ((nint)bond * BondWords) + word;
            T ofJumps = Carry(counter, Ripple(counter + Tiling.Words, Ripple(counter, jumps, sites.B), sites.B), sites.B);

            // |ΔE| has two digits, so the heat's second plane takes a full adder.
            counter += CounterWords;
            T carry = Ripple(counter, jumps & sites.Odd, sites.Downhill), twos = jumps & sites.Two;
            T second = T.Load(counter + Tiling.Words);
            T.Parity(second, twos, carry).Store(counter + Tiling.Words);
            T ofHeat = Carry(counter, T.Majority(second ^ sites.Downhill, twos, carry), sites.Downhill);
            if (!(ofJumps | ofHeat).Any())
            {
                return false;
            }

            ofJumps.Store(counters.overflows.Start + word);
            ofHeat.Store(counters.overflows.Start + Tiling.Words + word);
            return true;
        }

        public void Flush(int bond) => counters.Spill(bond);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Prefetch(ulong* fourPlanes)
        {
            Sse.Prefetch0(fourPlanes);
            Sse.Prefetch0(fourPlanes + Tiling.Words);
            Sse.Prefetch0(fourPlanes + (2 * Tiling.Words));
            Sse.Prefetch0(fourPlanes + (3 * Tiling.Words));
        }
    }
}
