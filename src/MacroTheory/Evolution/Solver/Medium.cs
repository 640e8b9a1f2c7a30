using MacroTheory.Model;

namespace MacroTheory.Evolution;

/// <summary>The coefficients of the equation that do not change in time, for every cell and face of a grid.</summary>
internal sealed class Medium
{
    /// <summary>
    /// A T(x, y) with more values than this is rounded to as many, evenly spaced in β, to bound the table. Only the material is
    /// rounded, which moves a phase's share of defects by under 1%. The gradient stays exact.
    /// </summary>
    private const int MostLaws = 640;

    private readonly Row[] rows;

    /// <param name="grid">The grid.</param>
    /// <param name="temperature">The bath.</param>
    /// <param name="material">What the cells are made of.</param>
    /// <param name="threads">The threads that may prepare the laws.</param>
    public Medium(CellGrid grid, TemperatureProfile temperature, Material material, int threads)
    {
        Grid = grid;
        var plane = new Lattice(grid.Cells.Lx, temperature.DependsOnY ? grid.Cells.Ly : 1);
        var beta = Field.From(plane, (x, y) => 1 / temperature.At(grid.Cells, x, y));
        var (levels, levelOf) = Levels(beta.Values);
        var laws = new LocalLaw[levels.Length];
        Parallel.For(0, laws.Length, new() { MaxDegreeOfParallelism = threads }, i => laws[i] = material.Law(1 / levels[i]));
        Table = new LawTable(laws, material.SmallestDeficit, material.BinBits, threads);
        UniformHeat = (float)material.UniformHeat;
        rows = [.. Enumerable.Range(0, plane.Ly).Select(BuildRow)];

        // The fastest mode is the checkerboard, on which −∇² is this.
        double laplacian = (4 / (grid.Width * grid.Width)) + (4 / (grid.Height * grid.Height));
        FastestRate = laplacian * (Table.LargestDiffusivity + (Table.LargestSurfaceMobility * laplacian));

        Row BuildRow(int y)
        {
            var row = new Row(grid.Stride);
            Array.Fill(row.Origins, Table.Origin(0));
            for (int x = 0; x < plane.Lx; x++)
            {
                row.Origins[x] = Table.Origin(levelOf[plane.Index(x, y)]);
                (row.East[x], row.West[x]) = Weights(x, y, 1, 0, grid.Width);
                (row.North[x], row.South[x]) = Weights(x, y, 0, 1, grid.Height);
                (row.HalfRiseX[x], row.ConductanceX[x]) = Face(x, y, 1, 0, grid.Width);
                (row.HalfRiseY[x], row.ConductanceY[x]) = Face(x, y, 0, 1, grid.Height);
            }

            return row;
        }

        LocalLaw Law(int x, int y) => laws[levelOf[plane.Index(x, y)]];

        (float Forward, float Backward) Weights(int x, int y, int dx, int dy, double size)
        {
            double forward = Law(x, y).GradientCost + Law(x + dx, y + dy).GradientCost;
            double backward = Law(x, y).GradientCost + Law(x - dx, y - dy).GradientCost;
            double drift = Law(x, y).LayerDrift * (beta[x + dx, y + dy] - beta[x - dx, y - dy]) / 4;

            // The drift is a small correction, except at a jump of T. There it must not make a weight negative.
            drift = Math.Clamp(drift, -forward / 2, backward / 2);
            return ((float)((forward + drift) / (size * size)), (float)((backward - drift) / (size * size)));
        }

        (float HalfRise, float Conductance) Face(int x, int y, int dx, int dy, double size)
        {
            double prefactor = material.Prefactor(temperature.At(grid.Cells, x + (dx / 2.0), y + (dy / 2.0)));
            return ((float)((beta[x + dx, y + dy] - beta[x, y]) / 2), (float)(4 * prefactor / (size * size)));
        }
    }

    public CellGrid Grid { get; }

    public LawTable Table { get; }

    /// <summary>A part of Q that does not change sign with m.</summary>
    public float UniformHeat { get; }

    /// <summary>The decay rate of the fastest mode of any uniform state, per sweep.</summary>
    public double FastestRate { get; }

    public Row RowAt(int y) => rows[rows.Length == 1 ? 0 : Lattice.Wrap(y, rows.Length)];

    /// <summary>The values of β that get a law, and which of them each cell takes.</summary>
    private static (double[] Levels, int[] LevelOf) Levels(double[] beta)
    {
        double[] levels = [.. beta.Distinct().Take(MostLaws + 1).Order()];
        if (levels.Length <= MostLaws)
        {
            return (levels, Array.ConvertAll(beta, value => Array.BinarySearch(levels, value)));
        }

        double lowest = beta.Min(), step = (beta.Max() - lowest) / (MostLaws - 1);
        levels = [.. Enumerable.Range(0, MostLaws).Select(level => lowest + (level * step))];
        return (levels, Array.ConvertAll(beta, value => (int)Math.Round((value - lowest) / step)));
    }

    /// <summary>One padded row of cells. A face belongs to the cell to its west or south.</summary>
    internal sealed class Row(int stride)
    {
        /// <summary>Each cell's <see cref="LawTable.Origin"/>.</summary>
        public int[] Origins { get; } = new int[stride];

        /// <summary>With the other three, the weights w in μ/T = g − Σ w (m′ − m) over the neighbours.</summary>
        public float[] East { get; } = new float[stride];

        public float[] West { get; } = new float[stride];

        public float[] North { get; } = new float[stride];

        public float[] South { get; } = new float[stride];

        /// <summary>Half the rise of β across a face.</summary>
        public float[] HalfRiseX { get; } = new float[stride];

        public float[] HalfRiseY { get; } = new float[stride];

        /// <summary>4γ/h²: a 2 for m = 2ρ − 1, and a 2 for the harmonic mean of σ.</summary>
        public float[] ConductanceX { get; } = new float[stride];

        public float[] ConductanceY { get; } = new float[stride];
    }
}
