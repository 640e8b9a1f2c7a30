using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Multigrid;

namespace MacroTheory.Continuum.Nonlinear;

/// <summary>
/// A multigrid correction for a Jacobian with strong drift, which the symmetric V-cycle cannot follow. It adds up the balances
/// of 2 × 2 sites, which keeps them conservative and upwind, and gives each level two conjugate-residual iterations (a K-cycle).
/// </summary>
internal sealed class Aggregation
{
    private const int CoarseIterations = 2;
    private const double CoarseReduction = 0.1;

    private readonly Plane coarseSource;
    private readonly ConjugateResiduals coarseSolver;

    public Aggregation(Jacobian fine)
    {
        var coarse = fine.Merged();
        coarseSource = new Plane(coarse.Diagonal.Width, coarse.Diagonal.Height);

        // On a single site the sweeps alone are exact.
        coarseSolver = new(coarse, coarseSource is { Width: 1, Height: 1 } ? (_, _) => { } : new Aggregation(coarse).Apply);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Plane source, Plane result)
    {
        Array.Clear(coarseSource.Cells);
        for (int y = 0; y < source.Height; y++)
        {
            Span<double> fine = source.Row(y), coarse = coarseSource.Row(y / 2);
            for (int x = 0; x < fine.Length; x++)
            {
                coarse[x / 2] += fine[x];
            }
        }

        var step = coarseSolver.Solve(coarseSource, CoarseReduction, CoarseIterations).Step;
        for (int y = 0; y < result.Height; y++)
        {
            Span<double> fine = result.Row(y), coarse = step.Row(y / 2);
            for (int x = 0; x < fine.Length; x++)
            {
                fine[x] = coarse[x / 2];
            }
        }
    }
}
