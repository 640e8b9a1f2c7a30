namespace MacroTheory.Continuum.Multigrid;

/// <summary>
/// Solves A x = b for a matrix that is not symmetric, by generalised conjugate residuals (Eisenstat, Elman and Schultz,
/// SIAM J. Numer. Anal. 20, 345, 1983). Each direction comes from a V-cycle.
/// </summary>
/// <param name="matrix">A, which may change between calls.</param>
/// <param name="weights">The factor on each equation in the norm that is minimised.</param>
/// <param name="workspace">The threads, and the memory for the directions and the cycle.</param>
internal sealed class ConjugateResiduals(Stencil matrix, Plane weights, Workspace workspace)
{
    /// <summary>Only the latest directions are kept: many on a small grid, and on a large one what fits in this room.</summary>
    private const int FewestDirections = 3, MostDirections = 20, CellsForDirections = 4_000_000;

    private readonly int memory = Math.Clamp(CellsForDirections / weights.Whole.Length, FewestDirections, MostDirections);
    private readonly RowTeam team = workspace.NewTeam(matrix.Width, matrix.Height);
    private readonly VCycle cycle = new(matrix, workspace);
    private readonly List<Direction> kept = [];

    /// <summary>
    /// Finds the x that shrinks the residual by the factor <paramref name="reduction"/>, if the iterations allow, and returns
    /// their number. <paramref name="residual"/> holds b at first, and b − A x afterwards.
    /// </summary>
    public int Solve(Plane residual, Plane solution, double reduction, int maxIterations)
    {
        cycle.Update();
        solution.Whole.Clear();
        double remaining = Dot(residual, residual), target = remaining * reduction * reduction;
        int iteration = 0;
        for (; iteration < maxIterations && remaining > target; iteration++)
        {
            var direction = NextDirection(residual, iteration);
            double length = Dot(residual, direction.Image) / direction.Square;
            remaining = team.SumOverRows(y =>
            {
                AddRow(solution, length, direction.Change, y);
                AddRow(residual, -length, direction.Image, y);
                return RowKernels.WeightedDot(weights.Row(y), residual.Row(y), residual.Row(y));
            });
        }

        return iteration;
    }

    private static void AddRow(Plane sum, double factor, Plane term, int y) =>
        RowKernels.AddScaled(sum.Row(y), factor, term.Row(y), sum.Row(y));

    /// <summary>A direction whose image is orthogonal to those of the others that are kept.</summary>
    private Direction NextDirection(Plane residual, int iteration)
    {
        if (iteration % memory == kept.Count)
        {
            var (width, height) = (matrix.Width, matrix.Height);
            kept.Add(new Direction(workspace.NewPlane(width, height), workspace.NewPlane(width, height)));
        }

        var direction = kept[iteration % memory];
        cycle.Apply(residual, direction.Change);
        team.ForEachRow(y => RowKernels.Multiply(matrix, y, direction.Change, direction.Image.Row(y)));
        for (int earlier = Math.Max(0, iteration - memory + 1); earlier < iteration; earlier++)
        {
            var other = kept[earlier % memory];
            double overlap = Dot(direction.Image, other.Image) / other.Square;
            team.ForEachRow(y =>
            {
                AddRow(direction.Change, -overlap, other.Change, y);
                AddRow(direction.Image, -overlap, other.Image, y);
            });
        }

        direction.Square = Dot(direction.Image, direction.Image) + double.Epsilon;
        return direction;
    }

    private double Dot(Plane a, Plane b) => team.SumOverRows(y => RowKernels.WeightedDot(weights.Row(y), a.Row(y), b.Row(y)));

    /// <summary>A change of x, and A times it.</summary>
    private sealed record Direction(Plane Change, Plane Image)
    {
        /// <summary>The squared norm of the image.</summary>
        public double Square { get; set; }
    }
}
