using System.Numerics;
using System.Runtime.CompilerServices;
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
        for (int bond = 0; bond < lattice.Tiling.Bonds; bond++)
        {
            var (i, j, axis) = lattice.Tiling.Bond(bond);
            var counters = planes.Words.Slice(bond * BondWords, BondWords);
            SlicedCounters.AddTo(spilled.Jumps.AsSpan((int)axis), 2, lattice, i, j, counters[..CounterWords], Middle);
            SlicedCounters.AddTo(spilled.Heat.AsSpan((int)axis), 2, lattice, i, j, counters[CounterWords..], Middle);
        }

        Reset();
    }

    /// <summary>Adds ones + 2 · twos to each lane, or subtracts it in the lanes of <paramref name="down"/>.</summary>
    /// <returns>The lanes that left the range.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Add<T>(ulong* counter, T ones, T twos, T down)
        where T : struct, IBits<T>
    {
        T carry = Ripple(counter, ones, down), second = T.Load(counter + Tiling.Words);
        T.Parity(second, twos, carry).Store(counter + Tiling.Words);
        carry = T.Majority(second ^ down, twos, carry);
        carry = Ripple(counter + (2 * Tiling.Words), carry, down);
        carry = Ripple(counter + (3 * Tiling.Words), carry, down);
        carry = Ripple(counter + (4 * Tiling.Words), carry, down);
        return Ripple(counter + (5 * Tiling.Words), carry, down);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Ripple<T>(ulong* plane, T carry, T down)
        where T : struct, IBits<T>
    {
        T digit = T.Load(plane);
        (digit ^ carry).Store(plane);
        return (digit ^ down) & carry;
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
    }

    /// <summary>The counters as the kernel sees them.</summary>
    internal readonly struct Observer(JumpCounters counters) : IJumpObserver
    {
        private readonly ulong* planes = counters.planes.Start;
        private readonly ulong* overflows = counters.overflows.Start;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Record<T>(int bond, BondSlots slots, ulong* jumps)
            where T : struct, IBits<T>
        {
            T anyOverflow = default;
            for (int word = 0; word < Tiling.Words; word += T.Words)
            {
                ulong* counter = planes + (bond * BondWords) + word;
                T lanes = T.Load(jumps + word);
                var change = new LaneEnergyChange<T>(slots, word);
                T ofJumps = Add(counter, lanes, default, T.Load(slots.B + word));
                T ofHeat = Add(counter + CounterWords, lanes & change.Odd, lanes & change.Two, change.Downhill);
                ofJumps.Store(overflows + word);
                ofHeat.Store(overflows + Tiling.Words + word);
                anyOverflow |= ofJumps | ofHeat;
            }

            if (anyOverflow.Any)
            {
                counters.Spill(bond);
            }
        }
    }
}
