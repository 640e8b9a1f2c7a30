using MacroTheory.Model;

namespace MacroTheory.Evolution;

/// <summary>The cells that cover a lattice. Cell (i, j) is centred on the point (i Width, j Height), in sites.</summary>
internal sealed class CellGrid
{
    /// <summary>The floats in a vector of the kernel. Rows are padded with zeros to a multiple of this.</summary>
    public const int Lanes = 8;

    public CellGrid(Lattice cells, double width, double height) => (Cells, Width, Height) = (cells, width, height);

    public Lattice Cells { get; }

    public double Width { get; }

    public double Height { get; }

    public double Spacing => Math.Sqrt(Width * Height);

    /// <summary>The length of a padded row.</summary>
    public int Stride => (Cells.Lx + Lanes - 1) / Lanes * Lanes;

    /// <summary>The grid on lx × ly sites whose cells are as near to the given spacing as whole numbers of them allow.</summary>
    public static CellGrid Over(double lx, double ly, double spacing)
    {
        var cells = new Lattice((int)Math.Round(lx / spacing), (int)Math.Round(ly / spacing));
        return new CellGrid(cells, lx / cells.Lx, ly / cells.Ly);
    }

    public T[] NewPlane<T>() => new T[Stride * Cells.Ly];

    /// <summary>The padded plane of m = 2ρ − 1 for a density on the cells.</summary>
    public double[] Magnetization(Field density)
    {
        double[] plane = NewPlane<double>();
        for (int y = 0; y < Cells.Ly; y++)
        {
            for (int x = 0; x < Cells.Lx; x++)
            {
                plane[(y * Stride) + x] = (2 * density[x, y]) - 1;
            }
        }

        return plane;
    }

    public Field Density(double[] magnetization) => Field.From(Cells, (x, y) => (1 + magnetization[(y * Stride) + x]) / 2);

    /// <summary>ρ̃(x) on every site: in effect a linear interpolation between the cells, but one that keeps the mass.</summary>
    public static double[] ProfileOnSites(Field density, int lx)
    {
        var cells = new Field(new Lattice(density.Lattice.Lx, 1), density.AverageOverY());
        Field steps = Resample(cells, new Lattice(lx, 1));

        // Averaging the staircase over one cell's width turns its steps into ramps.
        double width = Math.Max(1, (double)lx / cells.Lattice.Lx);
        var window = Covered(-width / 2, width / 2).ToArray();
        return [.. Enumerable.Range(0, lx).Select(x => window.Sum(near => near.Share * steps[x + near.Cell, 0]))];
    }

    /// <summary>A field averaged over the cells of another grid on the same area, which keeps its mean.</summary>
    public static Field Resample(Field field, Lattice target)
    {
        var columns = Overlaps(field.Lattice.Lx, target.Lx);
        var rows = Overlaps(field.Lattice.Ly, target.Ly);
        return Field.From(target, (x, y) =>
        {
            double sum = 0;
            foreach (var (row, rowShare) in rows[y])
            {
                foreach (var (column, columnShare) in columns[x])
                {
                    sum += rowShare * columnShare * field[column, row];
                }
            }

            return sum;
        });
    }

    /// <summary>For each new cell along an axis, the old cells that it covers, and the share of it that each fills.</summary>
    private static (int Cell, double Share)[][] Overlaps(int oldCount, int newCount)
    {
        double size = (double)oldCount / newCount;
        return [.. Enumerable.Range(0, newCount).Select(cell => Covered((cell - 0.5) * size, (cell + 0.5) * size).ToArray())];
    }

    /// <summary>The cells that an interval covers, and the share of it that each fills.</summary>
    private static IEnumerable<(int Cell, double Share)> Covered(double from, double to)
    {
        for (int cell = (int)Math.Floor(from + 0.5); cell - 0.5 < to; cell++)
        {
            yield return (cell, (Math.Min(to, cell + 0.5) - Math.Max(from, cell - 0.5)) / (to - from));
        }
    }
}
