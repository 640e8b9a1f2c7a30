using System.Runtime.InteropServices;
using MacroTheory.Model;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>What a step needs to know about its bond. Places are in words.</summary>
/// <param name="Slot">The slot of the bond's first site.</param>
/// <param name="Planes">The bond's rates, in <see cref="RatePlanes.Buffer"/>.</param>
/// <param name="FirstCopy">The first of the bond's entries in <see cref="StepPlan.Copies"/>.</param>
/// <param name="CopyCount">How many entries it has there.</param>
/// <param name="Owners">The lanes whose tile is large enough to have this bond, in <see cref="StepPlan.Masks"/>.</param>
/// <param name="Axis">0 along x, 1 along y.</param>
internal readonly record struct PlannedBond(int Slot, int Planes, int FirstCopy, byte CopyCount, byte Owners, byte Axis);

/// <summary>Where a copy of one of a bond's sites is, counted from the bond's slot, and the move that takes a lane there.</summary>
internal readonly record struct PlannedCopy(int Slot, int Move);

/// <summary>The geometry of all steps, worked out once so that the kernel never asks where a tile ends.</summary>
internal sealed class StepPlan
{
    /// <summary>A move is eight source words for <see cref="IBits{T}.Gather"/>, then the arguments of <see cref="IBits{T}.Turn"/>.</summary>
    public const int MoveLeft = 8, MoveRight = 9, MoveMask = 10, MoveWords = 16;

    private readonly Tiling tiling;
    private readonly List<(int BitStep, ulong Bits, int WordStep, ulong Words)> moves = [(0, 0, 0, 0)];
    private readonly List<(ulong Bits, ulong Words)> masks = [];

    public StepPlan(Tiling tiling, RatePlanes planes)
    {
        this.tiling = tiling;
        var copiesOfBond = Enumerable.Range(0, tiling.Bonds).Select(CopiesOf).ToArray();

        // Idle copies bring three bonds in four to the same count, so that the processor predicts the loop over them.
        int usual = copiesOfBond.Select(list => list.Count).Order().ElementAt(tiling.Bonds * 3 / 4);
        var idle = new PlannedCopy(tiling.Slot(-1, -1) - tiling.Slot(0, 0), Move: 0);
        var copies = new List<PlannedCopy>();
        Bonds = new PlannedBond[tiling.Bonds];
        for (int bond = 0; bond < Bonds.Length; bond++)
        {
            var (i, j, axis) = tiling.Bond(bond);
            PlannedCopy[] own = [.. copiesOfBond[bond], .. Enumerable.Repeat(idle, Math.Max(0, usual - copiesOfBond[bond].Count))];
            int first = CollectionsMarshal.AsSpan(copies).IndexOf(own);
            if (first < 0)
            {
                first = copies.Count;
                copies.AddRange(own);
            }

            int owners = IndexIn(masks, Arrange(tiling.X.Owners(i), tiling.Y.Owners(j))) * Tiling.Words;
            Bonds[bond] = new PlannedBond(tiling.Slot(i, j), planes.Offset(bond), first, (byte)own.Length, (byte)owners, (byte)axis);
        }

        Copies = [.. copies];
        Masks = Flatten(masks.SelectMany(mask => EachWord(word => Has(mask.Words, word) ? mask.Bits : 0)));
        Moves = Flatten(moves.SelectMany(Describe));
    }

    public PlannedBond[] Bonds { get; }

    public PlannedCopy[] Copies { get; }

    public WordBuffer Masks { get; }

    public WordBuffer Moves { get; }

    private static bool Has(ulong set, int member) => ((set >> member) & 1) == 1;

    private static IEnumerable<ulong> EachWord(Func<int, ulong> value) => Enumerable.Range(0, Tiling.Words).Select(value);

    private static int IndexIn<T>(List<T> distinct, T item)
    {
        if (!distinct.Contains(item))
        {
            distinct.Add(item);
        }

        return distinct.IndexOf(item);
    }

    private static WordBuffer Flatten(IEnumerable<ulong> words)
    {
        ulong[] all = [.. words];
        var buffer = new WordBuffer(all.Length);
        all.CopyTo(buffer.Words);
        return buffer;
    }

    private (T Bits, T Words) Arrange<T>(T alongX, T alongY) => tiling.BitsAlongX ? (alongX, alongY) : (alongY, alongX);

    private List<PlannedCopy> CopiesOf(int bond)
    {
        var (i, j, axis) = tiling.Bond(bond);
        return [.. CopiesOfSite(i, j), .. axis == Axis.X ? CopiesOfSite(i + 1, j) : CopiesOfSite(i, j + 1)];

        IEnumerable<PlannedCopy> CopiesOfSite(int siteI, int siteJ) =>
            from x in tiling.X.Copies(siteI, tiling.X.Owners(i))
            from y in tiling.Y.Copies(siteJ, tiling.Y.Owners(j))
            where x.Step != 0 || y.Step != 0
            let along = Arrange(x, y)
            let move = IndexIn(moves, (along.Bits.Step, along.Bits.Targets, along.Words.Step, along.Words.Targets))
            select new PlannedCopy(tiling.Slot(x.Offset, y.Offset) - tiling.Slot(i, j), move * MoveWords);
    }

    private ulong[] Describe((int BitStep, ulong Bits, int WordStep, ulong Words) move)
    {
        int bits = tiling.BitCut.Tiles, words = tiling.WordCut.Tiles;
        ulong[] description =
        [
            .. EachWord(word => (ulong)(Has(move.Words, word) ? Lattice.Wrap(word - move.WordStep, words) : Tiling.Words)),
            .. new ulong[MoveWords - Tiling.Words],
        ];
        description[MoveLeft] = (ulong)Lattice.Wrap(move.BitStep, bits);
        description[MoveRight] = (ulong)Lattice.Wrap(-move.BitStep, bits);
        description[MoveMask] = move.Bits;
        return description;
    }
}
