namespace MacroTheory.Continuum.Multigrid;

/// <summary>
/// Solves A x = b by conjugate gradients (Hestenes and Stiefel, J. Res. Natl. Bur. Stand. 49, 409, 1952), preconditioned with a
/// V-cycle. Residuals are measured with each equation divided by its diagonal, or the huge entries of nodes that almost touch an
/// interface would hide all the others.
/// </summary>
internal sealed class ConjugateGradients(Stencil matrix, Plane source, Plane solution, Workspace workspace)
{
    private readonly RowTeam team = workspace.NewTeam(matrix.Width, matrix.Height);
    private readonly Plane residual = workspace.NewPlane(matrix.Width, matrix.Height);
    private readonly Plane direction = workspace.NewPlane(matrix.Width, matrix.Height);
    private readonly Plane work = workspace.NewPlane(matrix.Width, matrix.Height);

    /// <summary>The iterations made so far, in all calls.</summary>
    public int Iterations { get; private set; }

    /// <summary>The norm of b, with each equation divided by its diagonal.</summary>
    public double SourceNorm() =>
        Math.Sqrt(team.SumOverRows(y => RowKernels.SquaredRatios(source.Row(y), matrix.Centre.Row(y))));

    public double SolutionNorm() => Math.Sqrt(team.SumOverRows(y => RowKernels.Dot(solution.Row(y), solution.Row(y))));

    /// <summary>Computes b − A x afresh, and returns its norm.</summary>
    public double RenewResidual()
    {
        solution.WrapEdges();
        return Math.Sqrt(team.SumOverRows(y =>
        {
            RowKernels.Residual(matrix, y, solution, source.Row(y), residual.Row(y));
            return RowKernels.SquaredRatios(residual.Row(y), matrix.Centre.Row(y));
        }));
    }

    /// <summary>
    /// Iterates from the last renewed residual until its norm is at most <paramref name="target"/> or the iterations are used
    /// up. The caller judges the outcome by <see cref="RenewResidual"/>.
    /// </summary>
    public void Reduce(VCycle preconditioner, double target, int maxIterations)
    {
        double previous = double.PositiveInfinity, norm = double.PositiveInfinity;
        for (int i = 0; i < maxIterations && norm > target; i++, Iterations++)
        {
            double product = preconditioner.Apply(residual, work);
            UpdateDirection(product / previous);
            norm = Advance(product / Curvature());
            previous = product;
        }
    }

    private void UpdateDirection(double memory) => team.ForEachRow(y =>
    {
        RowKernels.AddScaled(work.Row(y), memory, direction.Row(y), direction.Row(y));
        direction.WrapRow(y);
    });

    private double Curvature() => team.SumOverRows(y =>
    {
        RowKernels.Multiply(matrix, y, direction, work.Row(y));
        return RowKernels.Dot(direction.Row(y), work.Row(y));
    });

    private double Advance(double step) => Math.Sqrt(team.SumOverRows(y =>
    {
        RowKernels.AddScaled(solution.Row(y), step, direction.Row(y), solution.Row(y));
        RowKernels.AddScaled(residual.Row(y), -step, work.Row(y), residual.Row(y));
        return RowKernels.SquaredRatios(residual.Row(y), matrix.Centre.Row(y));
    }));
}
