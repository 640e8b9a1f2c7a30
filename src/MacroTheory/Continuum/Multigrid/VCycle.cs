using MacroTheory.Model;

namespace MacroTheory.Continuum.Multigrid;

/// <summary>
/// One level of a multigrid V-cycle, with all coarser ones down to a single node. It is symmetric if the matrix is. Each way it
/// makes two Jacobi steps with Chebyshev weights, as in Adams, Brezina, Hu and Tuminaro, J. Comput. Phys. 188, 593 (2003). The
/// steps follow one another a row apart, through rings of four rows that stay in the cache, so a level is read from memory only
/// twice a cycle.
/// </summary>
internal sealed class VCycle
{
    /// <summary>Up to this many nodes a level stays in the cache, and its scales are faster read than worked out again.</summary>
    private const int MostNodesWithScales = 200_000;

    /// <summary>The inverse roots of the quadratic that is smallest on [1/4, 1], where the rough modes lie.</summary>
    private static readonly (double, double) SymmetricWeights = (8 / (5 + (3 / Math.Sqrt(2))), 8 / (5 - (3 / Math.Sqrt(2))));

    /// <summary>Drift moves the modes off the real axis, up to (1 ± i)/2, where the weights above would amplify them.</summary>
    private static readonly (double, double) DriftWeights = (1.1, 2.2);

    private readonly double firstWeight, secondWeight;
    private readonly Stencil matrix;
    private readonly Halving rows, columns;
    private readonly Plane smoothed, coarseSource, coarseSolution;
    private readonly Plane? scales;
    private readonly VCycle? coarser;
    private readonly RowTeam team;
    private readonly Rings[] rings;
    private readonly double[] rowProducts;

    /// <summary>Makes room for a cycle, which <see cref="Update"/> fills.</summary>
    public VCycle(Stencil matrix, Workspace workspace, int depth = 0)
    {
        this.matrix = matrix;
        (firstWeight, secondWeight) = matrix.IsSymmetric ? SymmetricWeights : DriftWeights;
        rows = new Halving(matrix, dropsRows: true, depth, workspace);
        columns = new Halving(rows.Coarse, dropsRows: false, depth, workspace);
        smoothed = workspace.NewPlane(matrix.Width, matrix.Height);
        coarseSource = workspace.NewPlane(columns.Kept, rows.Kept);
        coarseSolution = workspace.NewPlane(columns.Kept, rows.Kept);
        coarser = columns.Kept * rows.Kept > 1 ? new VCycle(columns.Coarse, workspace, depth + 1) : null;
        team = workspace.NewTeam(matrix.Width, matrix.Height);
        bool keepsScales = (long)matrix.Width * matrix.Height <= MostNodesWithScales;
        scales = keepsScales ? workspace.NewPlane(matrix.Width, matrix.Height) : null;
        rings = [.. Enumerable.Range(0, team.Workers).Select(_ => new Rings(matrix.Width, scales))];
        rowProducts = new double[matrix.Height];
    }

    /// <summary>Computes all coarse levels from the matrix as it now stands.</summary>
    public void Update()
    {
        if (scales is not null)
        {
            team.ForEachRow(y => RowKernels.InverseNorms(matrix.Transposed, y, scales.Row(y)));
        }

        rows.Update();
        columns.Update();
        coarser?.Update();
    }

    /// <summary>
    /// Sets <paramref name="result"/> to about A⁻¹ <paramref name="source"/>, and returns their scalar product.
    /// </summary>
    public double Apply(Plane source, Plane result)
    {
        team.Share(rows.Kept, (worker, from, to) => Descend(source, from, to, rings[worker]));
        if (coarser is null)
        {
            coarseSolution[0, 0] = coarseSource[0, 0] / columns.Coarse.Centre[0, 0];
        }
        else
        {
            coarser.Apply(coarseSource, coarseSolution);
        }

        team.Share(matrix.Height, (worker, from, to) => Ascend(source, result, from, to, rings[worker]));
        return rowProducts.Sum();
    }

    /// <summary>Smooths from zero and restricts the residual to the coarse rows from … to − 1.</summary>
    private void Descend(Plane source, int from, int to, Rings ring)
    {
        int first = rows.Fine(from), end = rows.Fine(to);
        for (int y = first - 3, kept = from; kept < to; y++)
        {
            PrepareScale(y, ring);
            RowKernels.Product(firstWeight, ring.Scale.Row(y), source.Row(y), ring.First.Row(y));
            ring.First.WrapRow(y);
            if (y - 1 >= first - 2)
            {
                Relax(y - 1, ring.First, source, secondWeight, ring, ring.Second);
            }

            if (y - 1 >= first && y - 1 < end)
            {
                ring.Second.Row(y - 1).CopyTo(smoothed.Row(y - 1));
            }

            if (y - 2 >= first - 1)
            {
                RowKernels.Residual(matrix, y - 2, ring.Second, source.Row(y - 2), ring.Residual.Row(y - 2));
            }

            if (y - 3 == rows.Fine(kept))
            {
                var (residual, line) = (ring.Residual, ring.Lines);
                RowKernels.AddProducts(
                    residual.Row(y - 3),
                    rows.Restriction.Before.Row(kept), residual.Row(y - 4),
                    rows.Restriction.After.Row(kept), residual.Row(y - 2),
                    line.Row(0));
                columns.RestrictRow(kept, line.Row(0), coarseSource.Row(kept));
                kept++;
            }
        }
    }

    /// <summary>Adds the coarse correction and smooths, for the rows from … to − 1.</summary>
    private void Ascend(Plane source, Plane result, int from, int to, Rings ring)
    {
        ring.LineRows.AsSpan().Fill(-1);
        for (int y = from - 2; y < to + 2; y++)
        {
            Correct(y, ring);
            if (y - 1 >= from - 1)
            {
                PrepareScale(y - 1, ring);
                Relax(y - 1, ring.First, source, secondWeight, ring, ring.Second);
            }

            if (y - 2 >= from)
            {
                Relax(y - 2, ring.Second, source, firstWeight, ring, result);
                rowProducts[y - 2] = RowKernels.Dot(source.Row(y - 2), result.Row(y - 2));
            }
        }
    }

    private void PrepareScale(int y, Rings ring)
    {
        if (scales is null)
        {
            RowKernels.InverseNorms(matrix.Transposed, y, ring.Scale.Row(y));
        }
    }

    private void Relax(int y, Plane x, Plane source, double weight, Rings ring, Plane result)
    {
        RowKernels.Relax(matrix, y, x, source.Row(y), weight, ring.Scale.Row(y), result.Row(y));
        result.WrapRow(y);
    }

    private void Correct(int y, Rings ring)
    {
        int row = Lattice.Wrap(y, matrix.Height), kept = rows.KeptAtOrBefore(row);
        if (rows.Fine(kept) == row)
        {
            RowKernels.AddScaled(smoothed.Row(y), 1, Line(kept, ring), ring.First.Row(y));
        }
        else
        {
            RowKernels.AddProducts(
                smoothed.Row(y),
                rows.Prolongation.After.Row(kept), Line(kept, ring),
                rows.Prolongation.Before.Row(kept + 1), Line(kept + 1, ring),
                ring.First.Row(y));
        }

        ring.First.WrapRow(y);
    }

    /// <summary>A row of the coarse correction, interpolated along x. The last two are remembered.</summary>
    private Span<double> Line(int kept, Rings ring)
    {
        if (ring.LineRows[kept % 2] != kept)
        {
            columns.InterpolateRow(kept, coarseSolution.Row(kept), ring.Lines.Row(kept % 2));
            ring.LineRows[kept % 2] = kept;
        }

        return ring.Lines.Row(kept % 2);
    }

    /// <summary>One thread's rows in flight. A plane wraps its row index, which makes it a ring.</summary>
    private sealed class Rings(int width, Plane? scales)
    {
        public Plane Scale { get; } = scales ?? new(width, 4);

        public Plane First { get; } = new(width, 4);

        public Plane Second { get; } = new(width, 4);

        public Plane Residual { get; } = new(width, 4);

        public Plane Lines { get; } = new(width, 2);

        public int[] LineRows { get; } = new int[2];
    }
}
