using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Multigrid;

namespace MacroTheory.Continuum;

/// <summary>Solves the stripe equations for a constant D, which drops out of them, in any geometry.</summary>
internal sealed class LinearSolver
{
    private readonly StripeEquations equations;
    private readonly StripeOptions options;
    private readonly Workspace workspace;
    private readonly Stencil matrix;
    private readonly ConjugateGradients iteration;

    /// <summary>Starts from <paramref name="potential"/>, which the solution will replace.</summary>
    public LinearSolver(StripeEquations equations, Plane potential, StripeOptions options, Workspace workspace)
    {
        (this.equations, this.options, this.workspace) = (equations, options, workspace);
        matrix = new Stencil(potential.Width, potential.Height, workspace, hasCorners: false);
        var source = workspace.NewPlane(potential.Width, potential.Height);
        SetCouplings();
        equations.Team.ForEachRow(SetDiagonal);
        foreach (var stub in equations.Stubs)
        {
            matrix.Centre[stub.X, stub.Y] += stub.Shape;
            source[stub.X, stub.Y] += stub.Shape * stub.Interface.Potential;
        }

        matrix.Complete();
        iteration = new ConjugateGradients(matrix, source, potential, workspace);
        Residual = Measure();
    }

    public Residual Residual { get; private set; }

    public int Iterations => iteration.Iterations;

    public void Solve()
    {
        VCycle? cycle = null;
        while (!Residual.HasConverged(options, Iterations))
        {
            if (cycle is null)
            {
                cycle = new VCycle(matrix, workspace);
                cycle.Update();
            }

            iteration.Reduce(cycle, options.Tolerance * Residual.Reference, options.MaxIterations - Iterations);
            Residual = Measure();
        }
    }

    private Residual Measure() => new(iteration.RenewResidual(), iteration.SourceNorm(), iteration.SolutionNorm());

    /// <summary>Couples all neighbours, except those with an interface between them.</summary>
    private void SetCouplings()
    {
        equations.Team.ForEachRow(y =>
        {
            matrix.East.Row(y).Fill(-equations.Shape(alongY: false));
            matrix.North.Row(y).Fill(-equations.Shape(alongY: true));
        });
        foreach (var crossing in equations.Geometry.Crossings)
        {
            (crossing.AlongY ? matrix.North : matrix.East)[crossing.SiteX, crossing.SiteY] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetDiagonal(int y)
    {
        Span<double> centre = matrix.Centre.Row(y);
        Span<double> east = matrix.East.Row(y), north = matrix.North.Row(y), south = matrix.North.Row(y - 1);
        double west = east[^1];
        for (int x = 0; x < centre.Length; x++)
        {
            centre[x] = -(west + east[x] + south[x] + north[x]);
            west = east[x];
        }
    }
}
