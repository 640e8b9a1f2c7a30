using MacroTheory.Files.Data.Arrays;
using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>Numbers of a file arranged as frames on a grid. A profile is a grid of one row.</summary>
/// <param name="Source">The file's numbers.</param>
/// <param name="Grid">The grid of one frame.</param>
/// <param name="Frames">The number of frames.</param>
/// <param name="IndexOf">The place in <paramref name="Source"/> of (frame, y, x).</param>
internal sealed record GridView(NumberSource Source, Lattice Grid, int Frames, Func<int, int, int, long> IndexOf)
{
    private long? StepAlongX { get; init; }

    public double this[int frame, int y, int x] => Source.Numbers[IndexOf(frame, y, x)];

    /// <summary>Views an array indexed [frame, y, x].</summary>
    public static GridView Of(NumericArray array)
    {
        if ((long)array.Shape[1] * array.Shape[2] > NumberBuffer.Limit)
        {
            throw new InputException($"{array.Source.Name}: a frame is over the limit of {NumberBuffer.Limit} sites.");
        }

        var (offset, perFrame, perRow, perSite) = (array.Offset, array.Strides[0], array.Strides[1], array.Strides[2]);
        return new(
            array.Source,
            new Lattice(array.Shape[2], array.Shape[1]),
            array.Shape[0],
            (frame, y, x) => offset + (frame * perFrame) + (y * perRow) + (x * perSite))
        {
            StepAlongX = perSite,
        };
    }

    public GridView Part(int left, int top, Lattice grid) =>
        this with { Grid = grid, IndexOf = (frame, y, x) => IndexOf(frame, top + y, left + x) };

    public void ReadRow(int frame, int y, Span<double> row)
    {
        if (StepAlongX is { } step)
        {
            Source.Numbers.CopyTo(IndexOf(frame, y, 0), step, row);
            return;
        }

        for (int x = 0; x < row.Length; x++)
        {
            row[x] = this[frame, y, x];
        }
    }

    /// <summary>Whether <paramref name="condition"/> holds for every number, finite or not.</summary>
    public bool All(Func<double, bool> condition) => Find(value => !condition(value)) < 0;

    /// <summary>The place in the source of the first number that meets <paramref name="condition"/>, or −1.</summary>
    public long Find(Func<double, bool> condition)
    {
        var row = new double[Grid.Lx];
        for (int frame = 0; frame < Frames; frame++)
        {
            for (int y = 0; y < Grid.Ly; y++)
            {
                ReadRow(frame, y, row);
                for (int x = 0; x < row.Length; x++)
                {
                    if (condition(row[x]))
                    {
                        return IndexOf(frame, y, x);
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
}
