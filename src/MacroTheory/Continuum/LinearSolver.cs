using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Multigrid;

namespace MacroTheory.Continuum;

/// <summary>Solves the stripe equations for a constant D, which drops out of them, in any geometry.</summary>
internal sealed class LinearSolver
{
    private readonly StripeEquations equations;
    private readonly StripeOptions options;
    private readonly Stencil matrix;
    private readonly ConjugateGradients iteration;

    /// <summary>Starts from <paramref name="potential"/>, which the solution will replace.</summary>
    public LinearSolver(StripeEquations equations, Plane potential, StripeOptions options)
    {
        (this.equations, this.options) = (equations, options);
        matrix = new Stencil(potential.Width, potential.Height, hasCorners: false);
        var source = new Plane(potential.Width, potential.Height);
        equations.Team.ForEachRow(SetCouplings);
        equations.Team.ForEachRow(SetDiagonal);
        foreach (var stub in equations.Stubs)
        {
            matrix.Centre[stub.X, stub.Y] += stub.Shape;
            source[stub.X, stub.Y] += stub.Shape * stub.Interface.Potential;
        }

        matrix.Complete();
        iteration = new ConjugateGradients(matrix, source, potential, options.Threads);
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
                cycle = new VCycle(matrix, options.Threads);
                cycle.Update();
            }

            iteration.Reduce(cycle, options.Tolerance * Residual.Reference, options.MaxIterations - Iterations);
            Residual = Measure();
        }
    }

    private Residual Measure() => new(iteration.RenewResidual(), iteration.SourceNorm(), iteration.SolutionNorm());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetCouplings(int y)
    {
        Span<double> east = matrix.East.Row(y), north = matrix.North.Row(y);
        ReadOnlySpan<bool> phase = equations.Geometry.DenseRow(y), phaseAbove = equations.Geometry.DenseRow(y + 1);
        double alongX = -equations.Shape(alongY: false), alongY = -equations.Shape(alongY: true);
        for (int x = 0; x < east.Length; x++)
        {
            int next = x + 1 < east.Length ? x + 1 : 0;
            east[x] = phase[x] == phase[next] ? alongX : 0;
            north[x] = phase[x] == phaseAbove[x] ? alongY : 0;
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
