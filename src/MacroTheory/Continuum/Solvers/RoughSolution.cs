using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Multigrid;
using MacroTheory.Model;

namespace MacroTheory.Continuum;

/// <summary>A rough solution on a coarse grid, from which Newton's method starts on a finer one.</summary>
internal sealed record RoughSolution(StripeGeometry Geometry, Plane Potential)
{
    /// <summary>A closer solution would gain nothing, since the finer grid's differs by more.</summary>
    private const double Tolerance = 1e-2;

    /// <summary>A coarse grid that needs more iterations than this is no help.</summary>
    private const int MostIterations = 100;

    /// <summary>A grid resolves its domains and its temperatures too poorly to help if it has fewer nodes than these.</summary>
    private const int FewestNodesPerSide = 8, FewestNodesPerCrossing = 3;

    /// <summary>The solution on the halved grid, itself begun from coarser ones; null if that grid cannot give one.</summary>
    public static RoughSolution? Below(StripeGeometry fine, TemperatureProfile profile, TransportLaw law, Workspace workspace)
    {
        var geometry = fine.Halved();
        var lattice = geometry.Lattice;
        bool isResolved = Math.Min(lattice.Lx, lattice.Ly) >= FewestNodesPerSide
            && geometry.Crossings.Length > 0
            && lattice.Sites >= FewestNodesPerCrossing * geometry.Crossings.Length;
        if (!isResolved)
        {
            return null;
        }

        var equations = new StripeEquations(geometry, profile, law, workspace.Threads);
        var options = new StripeOptions { Tolerance = Tolerance, MaxIterations = MostIterations };
        var solver = new NewtonSolver(equations, Below(geometry, profile, law, workspace), options, workspace);
        try
        {
            solver.Solve();
            return new RoughSolution(geometry, solver.Potential);
        }
        catch (ConvergenceException)
        {
            return null;
        }
    }

    /// <summary>Sets <paramref name="potential"/> to this solution, at the sites of <paramref name="equations"/>.</summary>
    public void Refine(StripeEquations equations, Plane potential) =>
        equations.Team.ForEachRow(y => Interpolate(equations.Geometry, y, potential.Row(y)));

    /// <summary>Bilinear interpolation among the nodes of each site's own phase. A site that has none keeps its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interpolate(StripeGeometry fine, int y, Span<double> row)
    {
        double stepX = (double)Potential.Width / row.Length, atY = (double)y * Potential.Height / fine.Lattice.Ly;
        int below = (int)atY;
        ReadOnlySpan<bool> phase = fine.DenseRow(y);
        ReadOnlySpan<bool> phaseBelow = Geometry.DenseRow(below), phaseAbove = Geometry.DenseRow(below + 1);
        Span<double> valueBelow = Potential.Row(below), valueAbove = Potential.Row(below + 1);
        for (int x = 0; x < row.Length; x++)
        {
            int left = (int)(x * stepX);
            double sum = 0, weights = 0;
            for (int side = 0; side < 2; side++)
            {
                int node = left + side < Potential.Width ? left + side : 0;
                double across = 1 - Math.Abs((x * stepX) - (left + side));
                double lower = phaseBelow[node] == phase[x] ? across * (below + 1 - atY) : 0;
                double upper = phaseAbove[node] == phase[x] ? across * (atY - below) : 0;
                sum += (lower * valueBelow[node]) + (upper * valueAbove[node]);
                weights += lower + upper;
            }

            if (weights > 0)
            {
                row[x] = sum / weights;
            }
        }
    }
}
