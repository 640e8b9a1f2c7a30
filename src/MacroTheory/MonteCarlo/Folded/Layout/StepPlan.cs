using System.Runtime.InteropServices;
using MacroTheory.Model;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>What a step needs to know about its bond. Places and distances are in words.</summary>
/// <param name="Slot">The slot of the bond's first site.</param>
/// <param name="Along">From there to its second site.</param>
/// <param name="Across">From a site to its neighbour across the bond.</param>
/// <param name="Planes">The bond's rates, in <see cref="RatePlanes.Buffer"/>.</param>
/// <param name="Owners">The lanes whose tile is large enough to have this bond, in <see cref="StepPlan.Masks"/>.</param>
/// <param name="FirstCopy">The first of the bond's entries in <see cref="StepPlan.Copies"/>.</param>
/// <param name="NearCopies">How many of those stay within each word. They come first.</param>
/// <param name="FarCopies">How many go to another word.</param>
internal readonly record struct PlannedBond(
    int Slot, int Along, int Across, int Planes, int Owners, int FirstCopy, int NearCopies, int FarCopies);

/// <summary>A copy of one of a bond's sites in the neighbouring tiles.</summary>
/// <param name="Rotation">Takes a lane's bit to the bit of its copy.</param>
/// <param name="Slot">The copy's slot, counted from the bond's.</param>
/// <param name="Sources">For a far copy, which word each word comes from, in <see cref="StepPlan.Masks"/>; else 0.</param>
internal readonly record struct PlannedCopy(BitRotation Rotation, int Slot, int Sources);

/// <summary>The geometry of all steps, worked out once so that the kernel never asks where a tile ends.</summary>
internal sealed class StepPlan
{
    private readonly Tiling tiling;
    private readonly List<ulong> masks = [];

    public StepPlan(Tiling tiling, RatePlanes planes)
    {
        this.tiling = tiling;

        // No list of sources is all zeros, so none will stand at place 0.
        Intern(new ulong[Tiling.Words]);
        var copiesOfBond =
            Enumerable.Range(0, tiling.Bonds).Select(bond => CopiesOf(bond).ToLookup(copy => copy.Sources == 0)).ToArray();

        // Idle copies bring three bonds in four to the same count, so that the processor predicts the loop over them.
        int usual = copiesOfBond.Select(isNear => isNear[true].Count()).Order().ElementAt(tiling.Bonds * 3 / 4);
        var idle = new PlannedCopy(default, tiling.Slot(-1, -1) - tiling.Slot(0, 0), Sources: 0);
        var copies = new List<PlannedCopy>();
        Bonds = new PlannedBond[tiling.Bonds];
        for (int bond = 0; bond < Bonds.Length; bond++)
        {
            var (i, j, axis) = tiling.Bond(bond);
            var (bits, words) = Arrange(tiling.X.Owners(i), tiling.Y.Owners(j));
            var (along, across) = axis == Axis.X ? (Tiling.Words, tiling.RowStride) : (tiling.RowStride, Tiling.Words);
            PlannedCopy[] near = [.. copiesOfBond[bond][true]], far = [.. copiesOfBond[bond][false]];
            near = [.. near, .. Enumerable.Repeat(idle, Math.Max(0, usual - near.Length))];
            int owners = Intern(EachWord(word => Has(words, word) ? bits : 0));
            Bonds[bond] = new PlannedBond(
                tiling.Slot(i, j), along, across, planes.Offset(bond), owners, Intern(copies, [.. near, .. far], 1), near.Length,
                far.Length);
        }

        Copies = [.. copies];
        Masks = new WordBuffer(masks.Count);
        masks.CopyTo(Masks.Words);
    }

    public PlannedBond[] Bonds { get; }

    public PlannedCopy[] Copies { get; }

    public WordBuffer Masks { get; }

    private static bool Has(ulong set, int member) => ((set >> member) & 1) == 1;

    private static ulong[] EachWord(Func<int, ulong> value) => [.. Enumerable.Range(0, Tiling.Words).Select(value)];

    /// <summary>
    /// Where a run of items stands in a pool, which takes it in if it is new. Few runs differ, so the pools stay small.
    /// </summary>
    private static int Intern<T>(List<T> pool, ReadOnlySpan<T> run, int alignment)
        where T : IEquatable<T>
    {
        for (int start = 0; start + run.Length <= pool.Count; start += alignment)
        {
            if (CollectionsMarshal.AsSpan(pool).Slice(start, run.Length).SequenceEqual(run))
            {
                return start;
            }
        }

        pool.AddRange(run);
        return pool.Count - run.Length;
    }

    private int Intern(ulong[] slot) => Intern(masks, slot, Tiling.Words);

    private (T Bits, T Words) Arrange<T>(T alongX, T alongY) => tiling.BitsAlongX ? (alongX, alongY) : (alongY, alongX);

    private IEnumerable<PlannedCopy> CopiesOf(int bond)
    {
        var (i, j, axis) = tiling.Bond(bond);
        int bits = tiling.BitCut.Tiles, words = tiling.WordCut.Tiles;
        return
            from site in ((int I, int J)[])[(i, j), axis == Axis.X ? (i + 1, j) : (i, j + 1)]
            from x in tiling.X.Copies(site.I, tiling.X.Owners(i))
            from y in tiling.Y.Copies(site.J, tiling.Y.Owners(j))
            where x.Step != 0 || y.Step != 0
            let bit = Arrange(x, y).Bits
            let word = Arrange(x, y).Words
            select new PlannedCopy(
                new BitRotation((ulong)Lattice.Wrap(bit.Step, bits), (ulong)Lattice.Wrap(-bit.Step, bits), bit.Targets),
                tiling.Slot(x.Offset, y.Offset) - tiling.Slot(i, j),
                word.Step == 0 ? 0 : Intern(EachWord(target => Source(target, word.Step, word.Targets))));

        // The ninth word is zero, for the words that get nothing.
        ulong Source(int target, int step, ulong targets) =>
            (ulong)(Has(targets, target) ? Lattice.Wrap(target - step, words) : Tiling.Words);
    }
}
