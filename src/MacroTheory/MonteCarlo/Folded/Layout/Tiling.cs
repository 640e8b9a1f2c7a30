using MacroTheory.Model;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// How the lattice is folded onto 512 lanes, one tile a lane. The lanes are the bits of eight 64-bit words: the tiles
/// along one axis take the bits of a word, and those along the other take the words.
/// </summary>
/// <remarks>
/// A <em>slot</em> is eight words that hold the site at one offset (i, j) in every tile. Offsets run from −1 to the
/// tile's size + 1, so that a bond's whole neighbourhood is in its own lane; the slots outside the tile are copies.
/// </remarks>
internal sealed record Tiling(AxisCut X, AxisCut Y, bool BitsAlongX)
{
    public const int Words = 8;
    public const int BitsPerWord = 64;

    public Lattice Lattice => new(X.Length, Y.Length);

    /// <summary>The number of offsets in the largest tile.</summary>
    public int Sites => X.Width * Y.Width;

    /// <summary>The number of bonds to choose from in a step. Bond b leaves the offset b / 2 along the axis b % 2.</summary>
    public int Bonds => 2 * Sites;

    public AxisCut BitCut => BitsAlongX ? X : Y;

    public AxisCut WordCut => BitsAlongX ? Y : X;

    /// <summary>The distance in words from a slot to the one above it.</summary>
    public int RowStride => (X.Width + 3) * Words;

    /// <summary>The number of words in all slots.</summary>
    public int StateWords => (Y.Width + 3) * RowStride;

    /// <summary>
    /// The time of a sweep, in steps of an even tiling whose words share their rates. The choice of tiling
    /// is part of the trajectory, so stored runs depend on these weights.
    /// </summary>
    public double SweepCost => Sites / 2.0 * (1 + (BitCut.IsRagged ? 0.12 : 0) + (BitsAlongX ? 0 : 0.3));

    public static Tiling For(Lattice lattice) => (
        from bitsAlongX in (bool[])[true, false]
        from x in AxisCut.All(lattice.Lx, bitsAlongX ? BitsPerWord : Words)
        from y in AxisCut.All(lattice.Ly, bitsAlongX ? Words : BitsPerWord)
        select new Tiling(x, y, bitsAlongX)).MinBy(tiling => (tiling.SweepCost, tiling.WordCut.IsRagged))!;

    /// <summary>The place in words of the slot at offset (i, j).</summary>
    public int Slot(int i, int j) => ((j + 1) * RowStride) + ((i + 1) * Words);

    public (int I, int J, Axis Axis) Bond(int bond) => (bond / 2 % X.Width, bond / 2 / X.Width, (Axis)(bond % 2));

    /// <summary>Every tile, in the order of the lanes.</summary>
    public Tile[] Tiles() =>
    [
        .. from word in Enumerable.Range(0, WordCut.Tiles)
           from bit in Enumerable.Range(0, BitCut.Tiles)
           let column = BitsAlongX ? bit : word
           let row = BitsAlongX ? word : bit
           select new Tile(word, bit, X.Start(column), Y.Start(row), X.Size(column), Y.Size(row)),
    ];
}

/// <summary>A rectangle of the lattice, with its corner at (X, Y), and the lane that holds it.</summary>
internal readonly record struct Tile(int Word, int Bit, int X, int Y, int Width, int Height)
{
    public bool Owns(int i, int j) => i < Width && j < Height;
}
