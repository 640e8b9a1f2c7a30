using MacroTheory.Model;

namespace MacroTheory.MonteCarlo.Folded;

/// <summary>
/// The occupations in the slots of a <see cref="Folded.Tiling"/>, and the way to and from an ordinary configuration.
/// </summary>
internal sealed class FoldedLattice
{
    private readonly int tilesPerWord;

    public FoldedLattice(Tiling tiling, Configuration start)
    {
        Tiling = tiling;
        Tiles = tiling.Tiles();
        tilesPerWord = tiling.BitCut.Tiles;
        State = new WordBuffer(tiling.StateWords);
        Fold(start);
    }

    public Tiling Tiling { get; }

    public Tile[] Tiles { get; }

    public WordBuffer State { get; }

    public Tile TileAt(int word, int bit) => Tiles[(word * tilesPerWord) + bit];

    public void Fold(Configuration configuration)
    {
        State.Words.Clear();
        foreach (var tile in Tiles)
        {
            for (int j = -1; j <= tile.Height + 1; j++)
            {
                for (int i = -1; i <= tile.Width + 1; i++)
                {
                    State[Tiling.Slot(i, j) + tile.Word] |= (ulong)configuration[tile.X + i, tile.Y + j] << tile.Bit;
                }
            }
        }
    }

    public Configuration Unfold()
    {
        var lattice = Tiling.Lattice;
        var occupations = new byte[lattice.Sites];
        ReadOnlySpan<ulong> state = State.Words;
        int first = Tiling.Slot(0, 0), rowStride = Tiling.RowStride;
        foreach (var tile in Tiles)
        {
            for (int j = 0; j < tile.Height; j++)
            {
                var row = occupations.AsSpan(((tile.Y + j) * lattice.Lx) + tile.X, tile.Width);
                int start = first + (j * rowStride) + tile.Word;
                for (int i = 0; i < row.Length; i++)
                {
                    row[i] = (byte)((state[start + (i * Tiling.Words)] >> tile.Bit) & 1);
                }
            }
        }

        return new Configuration(lattice, occupations);
    }
}
