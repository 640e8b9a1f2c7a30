using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Multigrid;

namespace MacroTheory.Continuum.Nonlinear;

/// <summary>The matrix of a Newton step: a five-point stencil with flows that carry a change along, so not symmetric.</summary>
internal sealed class Jacobian
{
    // Both entries of a bond are kept at its first site: east and north in that site's equation, west and south in the next
    // one's.
    private readonly Plane centre, east, west, north, south;

    public Jacobian(Stencil symmetric, RowTeam team)
    {
        (centre, east, north) = (symmetric.Centre.Copy(), symmetric.East.Copy(), symmetric.North.Copy());
        (west, south, Team) = (east.Copy(), north.Copy(), team);
    }

    private Jacobian(int width, int height, int threads)
    {
        (centre, east, north) = (new Plane(width, height), new Plane(width, height), new Plane(width, height));
        (west, south, Team) = (new Plane(width, height), new Plane(width, height), new RowTeam(width, height, threads));
    }

    public Plane Diagonal => centre;

    public RowTeam Team { get; }

    /// <summary>Adds a flow from (x, y) to the next site, of own · δ there plus next · δ at that site.</summary>
    public void AddFlow(int x, int y, bool alongY, double own, double next)
    {
        var (toX, toY) = alongY ? (x, (y + 1) % centre.Height) : ((x + 1) % centre.Width, y);
        centre[x, y] += own;
        centre[toX, toY] -= next;
        (alongY ? north : east)[x, y] += next;
        (alongY ? south : west)[x, y] -= own;
    }

    /// <summary>Adds a flow of own · δ from (x, y) to an interface.</summary>
    public void AddOutflow(int x, int y, double own) => centre[x, y] += own;

    /// <summary>Makes the matrix ready for use, once its flows are added.</summary>
    public void Complete()
    {
        west.WrapEdges();
        south.WrapEdges();
    }

    /// <summary>The matrix for blocks of 2 × 2 sites that change alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Jacobian Merged()
    {
        var coarse = new Jacobian((centre.Width + 1) / 2, (centre.Height + 1) / 2, Team.Workers);
        for (int y = 0; y < centre.Height; y++)
        {
            for (int x = 0; x < centre.Width; x++)
            {
                int i = x / 2, j = y / 2;
                bool insideX = (x + 1) % centre.Width / 2 == i, insideY = (y + 1) % centre.Height / 2 == j;
                coarse.centre[i, j] += centre[x, y];
                (insideX ? coarse.centre : coarse.east)[i, j] += east[x, y];
                (insideX ? coarse.centre : coarse.west)[i, j] += west[x, y];
                (insideY ? coarse.centre : coarse.north)[i, j] += north[x, y];
                (insideY ? coarse.centre : coarse.south)[i, j] += south[x, y];
            }
        }

        coarse.Complete();
        return coarse;
    }

    public void Multiply(Plane x, Plane result)
    {
        x.WrapEdges();
        Team.ForEachRow(y => MultiplyRow(x.Cells, result.Cells, y));
    }

    /// <summary>A Gauss-Seidel sweep through the grid and back, which follows a flow in either direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Relax(Plane x, Plane source)
    {
        double[] values = x.Cells, b = source.Cells, diagonal = centre.Cells;
        foreach (int direction in (ReadOnlySpan<int>)[1, -1])
        {
            x.WrapEdges();
            for (int row = 0; row < x.Height; row++)
            {
                int cell = direction > 0 ? x.Offset(0, row) : x.Offset(x.Width - 1, x.Height - 1 - row);
                for (int count = 0; count < x.Width; count++, cell += direction)
                {
                    values[cell] = (b[cell] - Neighbours(values, cell)) * (1 / diagonal[cell]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultiplyRow(double[] values, double[] result, int y)
    {
        for (int cell = centre.Offset(0, y), end = cell + centre.Width; cell < end; cell++)
        {
            result[cell] = (centre.Cells[cell] * values[cell]) + Neighbours(values, cell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Neighbours(double[] values, int cell)
    {
        int above = cell + centre.Stride, below = cell - centre.Stride;
        return (north.Cells[cell] * values[above]) + (south.Cells[below] * values[below])
            + ((east.Cells[cell] * values[cell + 1]) + (west.Cells[cell - 1] * values[cell - 1]));
    }
}
