using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using MacroTheory.Model;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>The width of the vector instructions that the kernel uses. All give the same trajectory.</summary>
internal enum VectorWidth
{
    Bits128 = 128,
    Avx2 = 256,
    Avx512 = 512,
}

/// <summary>Sees each step's jumps just before they are made.</summary>
internal unsafe interface IJumpObserver
{
    void Record<T>(int bond, BondSlots slots, ulong* jumps)
        where T : struct, IBits<T>;
}

/// <summary>Observes nothing, at no cost.</summary>
internal readonly unsafe struct NoObserver : IJumpObserver
{
    public void Record<T>(int bond, BondSlots slots, ulong* jumps)
        where T : struct, IBits<T>
    {
    }
}

/// <summary>
/// The folded algorithm's step: pick one bond of the tile at random, and try it in all tiles at once.
/// <see cref="ScalarFoldedEngine"/> does the same a lane at a time.
/// </summary>
internal sealed unsafe class FoldedKernel
{
    // The scratch holds the step's jumps, a line of zeros that Gather reads, and the undecided lanes.
    private const int Doubts = 2 * Tiling.Words;

    private const int Batch = 32;

    private readonly WordBuffer draws = new(Batch * GeneralAcceptance.DrawWords);
    private readonly FoldedLattice lattice;
    private readonly ExchangeRates rates;
    private readonly FoldedRandom random;
    private readonly RatePlanes planes;
    private readonly WordBuffer scratch = new(3 * Tiling.Words);

    public FoldedKernel(FoldedLattice lattice, ExchangeRates rates, FoldedRandom random)
    {
        this.lattice = lattice;
        this.rates = rates;
        this.random = random;
        planes = new RatePlanes(lattice.Tiling, rates);
        Plan = new StepPlan(lattice.Tiling, planes);
    }

    /// <summary>The widest vectors that this processor has.</summary>
    public static VectorWidth Widest => Avx512F.IsSupported ? VectorWidth.Avx512 : Avx2.IsSupported ? VectorWidth.Avx2 : VectorWidth.Bits128;

    public static bool HasVectors => Vector128.IsHardwareAccelerated;

    public StepPlan Plan { get; }

    public void Run<TObserver>(long steps, VectorWidth width, TObserver observer)
        where TObserver : struct, IJumpObserver
    {
        if (planes.ArePlain)
        {
            Run<PlainAcceptance, TObserver>(steps, width, observer);
        }
        else
        {
            Run<GeneralAcceptance, TObserver>(steps, width, observer);
        }
    }

    /// <summary>Moves the particles, in the bond's own slots and in every copy of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Exchange<T>(BondSlots slots, ulong* jumps, PlannedCopy* copy, int copies, ulong* moves)
        where T : struct, IBits<T>
    {
        for (int word = 0; word < Tiling.Words; word += T.Words)
        {
            T lanes = T.Load(jumps + word);
            (T.Load(slots.A + word) ^ lanes).Store(slots.A + word);
            (T.Load(slots.B + word) ^ lanes).Store(slots.B + word);
        }

        for (PlannedCopy* end = copy + copies; copy < end; copy++)
        {
            ulong* move = moves + copy->Move, target = slots.A + copy->Slot;
            for (int word = 0; word < Tiling.Words; word += T.Words)
            {
                T lanes = T.Gather(jumps, move + word).Turn(move + StepPlan.MoveLeft, move + StepPlan.MoveRight, move + StepPlan.MoveMask);
                (T.Load(target + word) ^ lanes).Store(target + word);
            }
        }
    }

    private void Run<TAcceptance, TObserver>(long steps, VectorWidth width, TObserver observer)
        where TAcceptance : struct, IAcceptance
        where TObserver : struct, IJumpObserver
    {
        switch (width)
        {
            case VectorWidth.Avx512:
                Run<Bits512, TAcceptance, TObserver>(steps, observer);
                break;
            case VectorWidth.Avx2:
                Run<Bits256, TAcceptance, TObserver>(steps, observer);
                break;
            default:
                Run<Bits128, TAcceptance, TObserver>(steps, observer);
                break;
        }
    }

    private void Run<T, TAcceptance, TObserver>(long steps, TObserver observer)
        where T : struct, IBits<T>
        where TAcceptance : struct, IAcceptance
        where TObserver : struct, IJumpObserver
    {
        int* chosen = stackalloc int[Batch];
        fixed (PlannedBond* bonds = Plan.Bonds)
        fixed (PlannedCopy* copies = Plan.Copies)
        {
            for (; steps > 0; steps -= Batch)
            {
                int count = (int)Math.Min(steps, Batch);
                Choose(chosen, count);
                for (int word = 0; word < Tiling.Words; word += T.Words)
                {
                    TAcceptance.Draw<T>(chosen, count, bonds, planes.Buffer.Start + word, random.Lanes.Start + word, draws.Start + word);
                }

                Apply<T, TAcceptance, TObserver>(chosen, count, bonds, copies, observer);
            }
        }

        GC.KeepAlive(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(int* chosen, int count)
    {
        var order = random.Order;
        for (int step = 0, bonds = Plan.Bonds.Length; step < count; step++)
        {
            chosen[step] = order.NextBelow(bonds);
        }

        random.Order = order;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply<T, TAcceptance, TObserver>(int* chosen, int count, PlannedBond* bonds, PlannedCopy* copies, TObserver observer)
        where T : struct, IBits<T>
        where TAcceptance : struct, IAcceptance
        where TObserver : struct, IJumpObserver
    {
        ulong* state = lattice.State.Start, jumps = scratch.Start, masks = Plan.Masks.Start, moves = Plan.Moves.Start;
        ulong* draw = draws.Start;
        nint strides = Tiling.Words + lattice.Tiling.RowStride;
        for (int* end = chosen + count; chosen < end; chosen++, draw += TAcceptance.DrawWords)
        {
            PlannedBond* bond = bonds + *chosen;
            nint along = Tiling.Words + (bond->Axis * (strides - (2 * Tiling.Words)));
            var slots = new BondSlots(state + bond->Slot, along, strides - along);

            T anyDoubt = default;
            for (int word = 0; word < Tiling.Words; word += T.Words)
            {
                T succeeds = TAcceptance.Decide(new LaneEnergyChange<T>(slots, word), draw + word, out T doubt);
                T unlike = (T.Load(slots.A + word) ^ T.Load(slots.B + word)) & T.Load(masks + bond->Owners + word);
                (succeeds & unlike).Store(jumps + word);
                (doubt & unlike).Store(jumps + Doubts + word);
                anyDoubt |= doubt & unlike;
            }

            if (anyDoubt.Any)
            {
                Settle(*chosen, slots.A, along, strides - along);
            }

            observer.Record<T>(*chosen, slots, jumps);
            Exchange<T>(slots, jumps, copies + bond->FirstCopy, bond->CopyCount, moves);
        }
    }

    /// <summary>Decides the lanes in doubt one by one, from their exact rates.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Settle(int bond, ulong* slot, nint along, nint across)
    {
        var (i, j, axis) = lattice.Tiling.Bond(bond);
        var slots = new BondSlots(slot, along, across);
        ulong* jumps = scratch.Start, doubts = jumps + Doubts;
        for (uint words = ~(uint)Vector512.Equals(Vector512.Load(doubts), Vector512<ulong>.Zero).ExtractMostSignificantBits() & 0xFF;
            words != 0;
            words &= words - 1)
        {
            int word = BitOperations.TrailingZeroCount(words);
            for (ulong lanes = doubts[word]; lanes != 0; lanes &= lanes - 1)
            {
                int bit = BitOperations.TrailingZeroCount(lanes);
                Tile tile = lattice.TileAt(word, bit);
                Neighbourhood sites = slots.InLane(word, bit);
                int change = sites.EnergyChange;
                double chance = planes.Cells(tile.X + i, tile.Y + j, axis, Math.Abs(change))
                    .ChanceInDoubt(rates.Probability(tile.X + i, tile.Y + j, axis, sites), change);
                jumps[word] |= (random.Doubt.NextDouble() < chance ? 1UL : 0) << bit;
            }
        }
    }
}
