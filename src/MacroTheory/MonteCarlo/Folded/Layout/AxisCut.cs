namespace MacroTheory.MonteCarlo.Folded;

/// <summary>One side of the lattice cut into tiles whose sizes differ by one site at most.</summary>
internal readonly record struct AxisCut(int Length, int Tiles)
{
    /// <summary>Bonds a tile apart must not share a site of their neighbourhoods.</summary>
    public const int SmallestTile = 4;

    /// <summary>The size of the larger tiles.</summary>
    public int Width => (Length + Tiles - 1) / Tiles;

    public bool IsRagged => Length % Tiles != 0;

    /// <summary>All cuts into at most <paramref name="mostTiles"/> tiles.</summary>
    public static IEnumerable<AxisCut> All(int length, int mostTiles) =>
        Enumerable.Range(1, Math.Min(mostTiles, length / SmallestTile)).Select(tiles => new AxisCut(length, tiles));

    public int Start(int tile) => tile * Length / Tiles;

    public int Size(int tile) => Start(tile + 1) - Start(tile);

    /// <summary>One bit for each tile that is large enough to own the site at an offset.</summary>
    public ulong Owners(int offset)
    {
        ulong owners = 0;
        for (int tile = 0; tile < Tiles; tile++)
        {
            owners |= offset < Size(tile) ? 1UL << tile : 0;
        }

        return owners;
    }

    /// <summary>
    /// Where else a site is stored, given its offset in the tiles of <paramref name="sources"/>: in the tile
    /// <c>Step</c> further on, at <c>Offset</c>, for the receiving tiles in <c>Targets</c>. A tile stores the offsets from
    /// −1 to its size + 1. The first entry is the site itself.
    /// </summary>
    public List<(int Step, int Offset, ulong Targets)> Copies(int offset, ulong sources)
    {
        var copies = new SortedDictionary<(int Step, int Offset), ulong>();
        for (int tile = 0; tile < Tiles; tile++)
        {
            if ((sources >> tile & 1) == 0)
            {
                continue;
            }

            int previous = (tile + Tiles - 1) % Tiles, next = (tile + 1) % Tiles;
            if (offset <= 1)
            {
                Add((-1, offset + Size(previous)), previous);
            }

            if (offset >= Size(tile) - 1)
            {
                Add((1, offset - Size(tile)), next);
            }
        }

        return [(0, offset, Owners(0)), .. copies.Select(copy => (copy.Key.Step, copy.Key.Offset, copy.Value))];

        void Add((int, int) place, int target) => copies[place] = copies.GetValueOrDefault(place) | (1UL << target);
    }
}
