namespace MacroTheory.Continuum.Shapes;

/// <summary>
/// Finds the steady state on one mesh by pseudo-transient continuation (Kelley and Keyes, SIAM J. Numer. Anal. 35, 508, 1998):
/// the interface moves as the imbalance of the currents drives it, in ever longer implicit steps, which end as Newton's.
/// </summary>
internal sealed class DumbbellSolver(double tipTemperature, ShapeAccuracy accuracy, CancellationToken cancellation)
{
    /// <summary>The steps allowed from a guess, and from a nearby solution. Usually about eight and three are taken.</summary>
    private const int MostSteps = 50, MostNewtonSteps = 16;

    private const int MostHalvings = 6;

    /// <summary>The friction at the start, times the cube of the tips' radius: that of a step in which a tip relaxes.</summary>
    private const double FirstFriction = 1;

    /// <summary>It never rises above this multiple of that, at which the interface is as good as frozen.</summary>
    private const double MostFriction = 1e5;

    /// <summary>The friction never falls below this, times Lx⁻³. That holds a droplet in place where T is flat.</summary>
    private const double LeastFriction = 1e-2;

    /// <summary>No step moves a corner by more than this many radii, or changes μ/T by more than this.</summary>
    private const double LongestStep = 0.5;

    /// <summary>
    /// The solution is converged when a Newton step is this small, in the same units. What that step leaves is smaller again, and
    /// far below the error of a coarse shape's mesh, which is some hundredths of a radius.
    /// </summary>
    private const double FineLastStep = 1e-4, CoarseLastStep = 5e-3;

    /// <summary>How far the limits of <see cref="DumbbellLimits"/> hold on the way to a solution.</summary>
    private const double TransientStrictness = 0.5;

    /// <summary>The steps taken so far, on all meshes.</summary>
    public int Steps { get; private set; }

    /// <summary>The last state reached, and what stopped the search if that is no solution.</summary>
    /// <param name="state">The start.</param>
    /// <param name="isClose">Whether it solves a nearby problem, so that Newton's method can begin at once.</param>
    public (DumbbellState State, ShapeObstacle? Obstacle) Solve(DumbbellState state, bool isClose)
    {
        var problem = state.Problem;
        double least = LeastFriction / Math.Pow(problem.Lx, 3), first = FirstFriction / Math.Pow(state.Mesh.Plan.Radius, 3);
        double potentialScale = problem.PotentialScale(tipTemperature);

        // The reservoir mends the mass about as fast as a tip relaxes.
        var equations = new DumbbellEquations(state.Mesh, potentialScale, reservoir: first * problem.Mobility(tipTemperature));
        double friction = isClose ? least : first;
        for (int attempt = 0; attempt < (isClose ? MostNewtonSteps : MostSteps); attempt++, Steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] step = equations.Step(state, friction);
            double size = Size(state.Mesh, step, potentialScale);
            if (!double.IsFinite(size) || Advance(state, step, Math.Min(1, LongestStep / size)) is not var (next, share))
            {
                break;
            }

            state = next;
            if (DumbbellLimits.Find(state, TransientStrictness) is { } obstacle)
            {
                return (state, obstacle);
            }

            if (size < (accuracy == ShapeAccuracy.Coarse ? CoarseLastStep : FineLastStep) && friction == least)
            {
                return (state, null);
            }

            friction = isClose ? least : Math.Clamp(NextFriction(friction, size, share), least, MostFriction * first);
        }

        return (state, DumbbellLimits.Find(state, strictness: 1) ?? ShapeObstacle.NotConverged);
    }

    /// <summary>After a step that was cut short the friction rises. Otherwise it falls with the steps' size.</summary>
    private static double NextFriction(double friction, double size, double share) =>
        share < 1 ? 4 * friction : friction * Math.Min(size / LongestStep, 1.0 / 3);

    /// <summary>The state after as much of the step as keeps the mesh untangled, and that share; or null.</summary>
    private static (DumbbellState State, double Share)? Advance(DumbbellState state, double[] step, double share)
    {
        for (int halvings = 0; halvings <= MostHalvings; halvings++, share /= 2)
        {
            var next = state.Moved(step, share);
            if (next.IsUntangled())
            {
                return (next, share);
            }
        }

        return null;
    }

    private static double Size(DumbbellMesh mesh, double[] step, double potentialScale)
    {
        double move = Math.Max(Math.Abs(step[mesh.LeftTip]), Math.Abs(step[mesh.RightTip])), change = 0;
        foreach (var point in mesh.Points)
        {
            change = Math.Max(change, Math.Abs(step[point.Field]) / (point.OnInterface ? 1 : potentialScale));
            if (point.OnInterface && point.Corner >= 0)
            {
                move = Math.Max(move, double.Hypot(step[point.Corner], step[point.Corner + 1]));
            }
        }

        return Math.Max(move / mesh.Plan.Radius, change);
    }
}
