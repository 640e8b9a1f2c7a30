using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>Numbers of a file arranged as frames on a grid. A profile is a grid of one row.</summary>
/// <param name="Source">The file's numbers.</param>
/// <param name="Grid">The grid of one frame.</param>
/// <param name="Frames">The number of frames.</param>
/// <param name="IndexOf">The place in <paramref name="Source"/> of (frame, y, x).</param>
internal sealed record GridView(NumberSource Source, Lattice Grid, int Frames, Func<int, int, int, int> IndexOf)
{
    /// <summary>Views an array indexed [x], [y, x] or [frame, y, x].</summary>
    public static GridView Of(NumericArray array)
    {
        while (array.Rank < 3)
        {
            array = array.Split(0, 1, array.Shape[0]);
        }

        var (offset, perFrame, perRow, perSite) = (array.Offset, array.Strides[0], array.Strides[1], array.Strides[2]);
        return new(
            array.Source,
            new Lattice(array.Shape[2], array.Shape[1]),
            array.Shape[0],
            (frame, y, x) => offset + (frame * perFrame) + (y * perRow) + (x * perSite));
    }

    /// <summary>Whether <paramref name="condition"/> holds for every number, finite or not.</summary>
    public bool All(Func<double, bool> condition) => Find(value => !condition(value)) < 0;

    /// <summary>The place in the source of the first number that meets <paramref name="condition"/>, or −1.</summary>
    public int Find(Func<double, bool> condition)
    {
        for (int frame = 0; frame < Frames; frame++)
        {
            for (int y = 0; y < Grid.Ly; y++)
            {
                for (int x = 0; x < Grid.Lx; x++)
                {
                    if (IndexOf(frame, y, x) is var index && condition(Source.Numbers[index]))
                    {
                        return index;
                    }
                }
            }
        }

        return -1;
    }

    /// <summary>The mean over the frames. Every number must be finite.</summary>
    public Field Mean() => Field.From(Grid, (x, y) =>
    {
        double sum = 0;
        for (int frame = 0; frame < Frames; frame++)
        {
            sum += Source.Finite(IndexOf(frame, y, x));
        }

        return sum / Frames;
    });

    public GridView Frame(int frame) => this with { Frames = 1, IndexOf = (_, y, x) => IndexOf(frame, y, x) };

    /// <summary>One frame, with a particle wherever the number is positive.</summary>
    public Configuration ToConfiguration(int frame) =>
        Configuration.From(Grid, (x, y) => Source.Numbers[IndexOf(frame, y, x)] > 0);
}

/// <summary>A file's numbers with their meaning.</summary>
/// <param name="Values">The density, the spins, or whatever quantity the file is for.</param>
internal sealed record Dataset(GridView Values)
{
    /// <summary>The x of each column of the grid, ascending, if the file gives it.</summary>
    public double[]? X { get; init; }

    /// <summary>Whether the values bear the name of a spin or a magnetisation.</summary>
    public bool IsNamedSpin { get; init; }

    public GridView? Error { get; init; }

    public GridView? CurrentX { get; init; }

    public GridView? CurrentY { get; init; }

    /// <summary>Snapshots that an archive holds beside a density.</summary>
    public GridView? Snapshots { get; init; }
}
