using System.Buffers;
using MacroTheory.Model;

namespace MacroTheory.Continuum.Multigrid;

/// <summary>
/// The threads and the scratch memory of one solve. Small lattices are solved many times over, once for each snapshot or shape,
/// and fresh pages from the system would cost a third of each solve. So their planes are borrowed, and end with the workspace.
/// </summary>
internal sealed class Workspace(Lattice lattice, int threads) : IDisposable
{
    /// <summary>The pool keeps up to 1 kB a site of what it has lent, which is too much for a larger lattice than this.</summary>
    private const int MostSitesThatBorrow = 200_000;

    private readonly List<double[]> borrowed = [];

    public int Threads => threads;

    public RowTeam NewTeam(int width, int height) => new(width, height, threads);

    /// <summary>A plane of zeros, which must not be used after <see cref="Dispose"/>.</summary>
    public Plane NewPlane(int width, int height)
    {
        if (lattice.Sites > MostSitesThatBorrow)
        {
            return new Plane(width, height);
        }

        borrowed.Add(ArrayPool<double>.Shared.Rent(Plane.CellsFor(width, height)));
        var plane = new Plane(width, height, borrowed[^1]);
        plane.Whole.Clear();
        return plane;
    }

    public void Dispose()
    {
        borrowed.ForEach(cells => ArrayPool<double>.Shared.Return(cells));
        borrowed.Clear();
    }
}
