using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using MacroTheory.Model;
using MacroTheory.MonteCarlo.Chains;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>The width of the vector instructions that the kernel uses. All give the same trajectory.</summary>
internal enum VectorWidth
{
    Bits128 = 128,
    Avx2 = 256,
    Avx512 = 512,
}

/// <summary>
/// The folded algorithm's step: pick one bond of the tile at random, and try it in all tiles at once.
/// <see cref="ScalarFoldedEngine"/> does the same a lane at a time.
/// </summary>
internal sealed unsafe class FoldedKernel
{
    // The scratch holds the step's jumps, a slot of zeros that Gather reads, the lanes in doubt, and the step's LaneSites.
    private const int Doubts = 2 * Tiling.Words, KeptSites = 3 * Tiling.Words, VectorsInSites = 6;

    private readonly FoldedLattice lattice;
    private readonly LaneRates rates;
    private readonly bool fallSteeply;
    private readonly FoldedRandom random;
    private readonly RatePlanes planes;
    private readonly WordBuffer scratch = new(KeptSites + (VectorsInSites * Tiling.Words));

    public FoldedKernel(FoldedLattice lattice, ExchangeRates rates, FoldedRandom random)
    {
        this.lattice = lattice;
        this.rates = LaneRates.For(rates);
        fallSteeply = this.rates.FallSteeply;
        this.random = random;
        planes = new RatePlanes(lattice.Tiling, this.rates);
        Plan = new StepPlan(lattice.Tiling, planes);
    }

    /// <summary>The widest vectors that this processor has.</summary>
    public static VectorWidth Widest =>
        Avx512F.IsSupported ? VectorWidth.Avx512 : Avx2.IsSupported ? VectorWidth.Avx2 : VectorWidth.Bits128;

    public StepPlan Plan { get; }

    /// <summary>The number of steps in the first <paramref name="sweeps"/> sweeps.</summary>
    public long Steps(long sweeps) => rates.Steps(lattice.Tiling, sweeps);

    public void Run<TObserver>(long steps, VectorWidth width, TObserver observer)
        where TObserver : struct, IJumpObserver
    {
        if (planes.AreShared)
        {
            WithLayout<SharedPlanes>();
        }
        else
        {
            WithLayout<FullPlanes>();
        }

        void WithLayout<TLayout>()
            where TLayout : struct, IPlaneLayout
        {
            if (fallSteeply)
            {
                WithFall<TLayout, SteepFall>();
            }
            else
            {
                WithFall<TLayout, AnyFall>();
            }
        }

        void WithFall<TLayout, TFall>()
            where TLayout : struct, IPlaneLayout
            where TFall : struct, IUphillFall
        {
            if (rates.Rates.Rule == AcceptanceRule.Metropolis)
            {
                WithRule<TLayout, TFall, MetropolisRule>();
            }
            else
            {
                WithRule<TLayout, TFall, HeatBathRule>();
            }
        }

        void WithRule<TLayout, TFall, TRule>()
            where TLayout : struct, IPlaneLayout
            where TFall : struct, IUphillFall
            where TRule : struct, IKernelRule
        {
            switch (rates)
            {
                case BoundedRates { HasNarrowDoubt: true }: With<BoundedDecision<TLayout, TFall, TRule, NarrowDoubt>>(); break;
                case BoundedRates: With<BoundedDecision<TLayout, TFall, TRule, WideDoubt>>(); break;
                default: With<PlainDecision<TLayout, TFall, TRule>>(); break;
            }
        }

        void With<TDecision>()
            where TDecision : struct, ILaneDecision
        {
            fixed (PlannedBond* bonds = Plan.Bonds)
            fixed (PlannedCopy* copies = Plan.Copies)
            {
                switch (width)
                {
                    case VectorWidth.Avx512: RunInRegisters<TDecision, TObserver>(steps, bonds, copies, observer); break;
                    case VectorWidth.Avx2: RunInPieces<Bits256, TDecision, TObserver>(steps, bonds, copies, observer); break;
                    default: RunInPieces<Bits128, TDecision, TObserver>(steps, bonds, copies, observer); break;
                }
            }
        }
    }

    /// <summary>
    /// Whether the lanes in doubt need <see cref="Settle"/>, given the slot's vectors laid over each other: the bits that
    /// are set at least once, and those set twice or more.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Unsettled<T, TDecision>(T once, T twice, int place)
        where T : struct, IBits<T>
        where TDecision : struct, ILaneDecision
    {
        if (!TDecision.SettlesLoneDoubt)
        {
            return once.Any();
        }

        uint words = once.NonZeroWords(), crowdedWords = (once.WithoutLowestBits() | twice).NonZeroWords();
        return place == PlainRates.TailDigits || ((words & (words - 1)) | crowdedWords) != 0;
    }

    /// <summary>Updates the copies that lie in other words, from the jumps in the scratch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void UpdateFarCopies<T>(ulong* slot, ulong* jumps, PlannedCopy* copy, int count, ulong* masks)
        where T : struct, IBits<T>
    {
        for (; count > 0; count--, copy++)
        {
            for (int word = 0; word < Tiling.Words; word += T.Words)
            {
                T.Gather(jumps, masks + copy->Sources + word).Rotate((BitRotation*)copy).XorInto(slot + copy->Slot + word);
            }
        }
    }

    /// <summary>Moves the particles, in the bond's own slots and in the copies within each word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Exchange(ulong* slot, PlannedBond* bond, PlannedCopy* copy, in LaneSites<Bits512> sites, Bits512 jumps)
    {
        (sites.A ^ jumps).Store(slot);
        (sites.B ^ jumps).Store(slot + bond->Along);
        for (PlannedCopy* end = copy + bond->NearCopies; copy < end; copy++)
        {
            jumps.Rotate((BitRotation*)copy).XorInto(slot + copy->Slot);
        }
    }

    /// <summary>
    /// <see cref="Exchange"/> for the jumps in the scratch. The loops over the words are short enough to unroll.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ExchangeInPieces<T>(ulong* slot, PlannedBond* bond, PlannedCopy* copy, ulong* jumps)
        where T : struct, IBits<T>
    {
        ulong* second = slot + bond->Along;
        for (int word = 0; word < Tiling.Words; word += T.Words)
        {
            T.Load(jumps + word).XorInto(slot + word);
            T.Load(jumps + word).XorInto(second + word);
        }

        for (PlannedCopy* end = copy + bond->NearCopies; copy < end; copy++)
        {
            ulong* target = slot + copy->Slot;
            for (int word = 0; word < Tiling.Words; word += T.Words)
            {
                T.Load(jumps + word).Rotate((BitRotation*)copy).XorInto(target + word);
            }
        }
    }

    /// <summary>
    /// With a whole slot in one register, the generators never leave theirs. A call would spill them on every step, so
    /// the rare paths that make one save and reload what they need themselves.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunInRegisters<TDecision, TObserver>(long steps, PlannedBond* bonds, PlannedCopy* copies, TObserver observer)
        where TDecision : struct, ILaneDecision
        where TObserver : struct, IJumpObserver
    {
        ulong* state = lattice.State.Start, allPlanes = planes.Buffer.Start, masks = Plan.Masks.Start;
        ulong* saved = scratch.Start, savedGenerators = random.Lanes.Start;
        int bondCount = Plan.Bonds.Length;
        var order = random.Order;
        while (steps > 0)
        {
            var generators = new LaneGenerators<Bits512>(savedGenerators);
            int full = -1;
            for (; steps > 0 && full < 0; steps--)
            {
                var choice = StepChoice.From(order.Next(), bondCount);
                observer.Expect(Sfc64.Scale(order.Peek(), bondCount));
                PlannedBond* bond = bonds + choice.Bond;
                ulong* slot = state + bond->Slot;

                var jumps = TDecision.Decide(
                    ref generators, allPlanes + bond->Planes, 0, choice.Place, bond, slot, out var sites, out var doubt);
                var unlike = Bits512.WhereUnlike(Bits512.Load(masks + bond->Owners), sites.A, sites.B);
                jumps &= unlike;
                doubt &= unlike;
                if (Unsettled<Bits512, TDecision>(doubt, default, choice.Place))
                {
                    generators.Store(savedGenerators);
                    jumps.Store(saved);
                    doubt.Store(saved + Doubts);
                    Settle(choice.Bond, choice.Place);
                    generators = new LaneGenerators<Bits512>(savedGenerators);
                    sites = new LaneSites<Bits512>(slot, bond->Along, bond->Across);
                    jumps = Bits512.Load(saved);
                }

                full = observer.Record(choice.Bond, 0, sites, jumps) ? choice.Bond : -1;
                Exchange(slot, bond, copies + bond->FirstCopy, sites, jumps);
                if (bond->FarCopies > 0)
                {
                    jumps.Store(saved);
                    UpdateFarCopies<Bits512>(slot, saved, copies + bond->FirstCopy + bond->NearCopies, bond->FarCopies, masks);
                }
            }

            generators.Store(savedGenerators);
            if (full >= 0)
            {
                observer.Flush(full);
            }
        }

        random.Order = order;
    }

    /// <summary>Narrower vectors go through the slot twice: once to decide, and once to move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunInPieces<T, TDecision, TObserver>(long steps, PlannedBond* bonds, PlannedCopy* copies, TObserver observer)
        where T : struct, IBits<T>
        where TDecision : struct, ILaneDecision
        where TObserver : struct, IJumpObserver
    {
        ulong* state = lattice.State.Start, allPlanes = planes.Buffer.Start, masks = Plan.Masks.Start;
        ulong* jumps = scratch.Start, savedGenerators = random.Lanes.Start;
        int bondCount = Plan.Bonds.Length;
        var order = random.Order;
        for (; steps > 0; steps--)
        {
            var choice = StepChoice.From(order.Next(), bondCount);
            observer.Expect(Sfc64.Scale(order.Peek(), bondCount));
            PlannedBond* bond = bonds + choice.Bond;
            ulong* slot = state + bond->Slot;

            for (int word = 0; word < Tiling.Words; word += T.Words)
            {
                var generators = new LaneGenerators<T>(savedGenerators + word);
                T succeeds = TDecision.Decide(
                    ref generators, allPlanes + bond->Planes, word, choice.Place, bond, slot + word, out var sites, out T doubt);
                T unlike = T.WhereUnlike(T.Load(masks + bond->Owners + word), sites.A, sites.B);
                doubt &= unlike;
                (succeeds & unlike).Store(jumps + word);
                doubt.Store(jumps + Doubts + word);
                if (typeof(TObserver) != typeof(NoObserver))
                {
                    Unsafe.Write(jumps + KeptSites + (word * VectorsInSites), sites);
                }
            }

            T once = T.Load(jumps + Doubts), twice = default;
            for (int word = T.Words; word < Tiling.Words; word += T.Words)
            {
                T doubt = T.Load(jumps + Doubts + word);
                twice |= once & doubt;
                once |= doubt;
            }

            if (Unsettled<T, TDecision>(once, twice, choice.Place))
            {
                Settle(choice.Bond, choice.Place);
            }

            bool isFull = false;
            for (int word = 0; typeof(TObserver) != typeof(NoObserver) && word < Tiling.Words; word += T.Words)
            {
                ref var sites = ref Unsafe.AsRef<LaneSites<T>>(jumps + KeptSites + (word * VectorsInSites));
                isFull |= observer.Record(choice.Bond, word, sites, T.Load(jumps + word));
            }

            ExchangeInPieces<T>(slot, bond, copies + bond->FirstCopy, jumps);
            UpdateFarCopies<T>(slot, jumps, copies + bond->FirstCopy + bond->NearCopies, bond->FarCopies, masks);
            if (isFull)
            {
                observer.Flush(choice.Bond);
            }
        }

        random.Order = order;
    }

    /// <summary>Decides the lanes in doubt one by one, and writes the outcome to the jumps in the scratch.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Settle(int index, int place)
    {
        var (i, j, axis) = lattice.Tiling.Bond(index);
        PlannedBond bond = Plan.Bonds[index];
        ulong* jumps = scratch.Start, doubts = jumps + Doubts;
        int words = 0, count = 0;
        for (int word = 0; word < Tiling.Words; word++)
        {
            words |= (doubts[word] != 0 ? 1 : 0) << word;
            count += BitOperations.PopCount(doubts[word]);
        }

        for (; words != 0; words &= words - 1)
        {
            int word = BitOperations.TrailingZeroCount(words);
            ulong* a = lattice.State.Start + bond.Slot + word, b = a + bond.Along;
            for (ulong lanes = doubts[word]; lanes != 0; lanes &= lanes - 1)
            {
                int bit = BitOperations.TrailingZeroCount(lanes);
                var sites = Neighbourhood.Of(
                    Bit(a, bit),
                    Bit(a - bond.Along, bit),
                    Bit(a - bond.Across, bit),
                    Bit(a + bond.Across, bit),
                    Bit(b + bond.Along, bit),
                    Bit(b - bond.Across, bit),
                    Bit(b + bond.Across, bit));
                Tile tile = lattice.TileAt(word, bit);
                bool succeeds = rates.Settle(tile.X + i, tile.Y + j, axis, sites, count == 1 ? place : null, ref random.Doubt);
                jumps[word] = (jumps[word] & ~(1UL << bit)) | ((succeeds ? 1UL : 0) << bit);
            }
        }

        static int Bit(ulong* word, int bit) => (int)(*word >> bit) & 1;
    }
}
