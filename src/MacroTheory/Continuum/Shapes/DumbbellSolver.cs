namespace MacroTheory.Continuum.Shapes;

/// <summary>
/// Finds the steady state on one mesh by pseudo-transient continuation (Kelley and Keyes, SIAM J. Numer. Anal. 35, 508, 1998).
/// The imbalance of the currents moves the interface by implicit time steps. A step's friction is the inverse of its duration:
/// it falls as the shape settles, until the steps are Newton's method.
/// </summary>
internal sealed class DumbbellSolver(double tipTemperature, ShapeAccuracy accuracy, CancellationToken cancellation)
{
    /// <summary>The steps allowed from a first guess. About eight are usual, but a droplet may have far to drift.</summary>
    private const int MostSteps = 200;

    /// <summary>
    /// The steps allowed from a nearby solution, of which about three are usual. A mesh twice as fine gets half as many, since
    /// its steps cost many times more, but never fewer than the second number.
    /// </summary>
    private const int MostCloseSteps = 60, MostFineSteps = 12;

    /// <summary>A step that tangles the mesh is halved up to this many times.</summary>
    private const int MostHalvings = 6;

    /// <summary>
    /// The friction's range, in units of R⁻³ for tips of radius R. In a step with the friction 1 a tip just has time to relax,
    /// and the search starts there. A step that went too far is followed by one with at least the first of these numbers. At the
    /// second the interface is as good as frozen.
    /// </summary>
    private const double CautiousFriction = 1e-3, MostFriction = 1e5;

    /// <summary>The least friction, in units of the span to the power −3. It holds a droplet where T is flat.</summary>
    private const double LeastFriction = 1e-2;

    /// <summary>No step moves a corner by more than this many radii, or changes μ/T by more than this.</summary>
    private const double LongestStep = 0.5;

    /// <summary>
    /// The solution is converged when a Newton step is this small, in the same units. The error that remains after it is far
    /// below that of a coarse mesh, which is some hundredths of a radius.
    /// </summary>
    private const double FineLastStep = 1e-4, CoarseLastStep = 5e-3;

    /// <summary>On the way to a solution, an outline may overstep the <see cref="DumbbellLimits"/> by this factor.</summary>
    private const double TransientStrictness = 0.5;

    /// <summary>The steps taken so far, on all meshes.</summary>
    public int Steps { get; private set; }

    /// <summary>The last state reached, and what stopped the search if that is no solution.</summary>
    /// <param name="state">The first state.</param>
    /// <param name="isClose">Whether it solves a nearby problem, so that Newton's method can begin at once.</param>
    public (DumbbellState State, ShapeObstacle? Obstacle) Solve(DumbbellState state, bool isClose)
    {
        var (problem, mesh) = (state.Problem, state.Mesh);
        double unit = 1 / Math.Pow(mesh.Plan.Radius, 3), least = LeastFriction / Math.Pow(problem.Span, 3);
        double potentialScale = problem.PotentialScale(tipTemperature);
        double lastStep = accuracy == ShapeAccuracy.Coarse ? CoarseLastStep : FineLastStep;
        int mostSteps = isClose ? Math.Max(MostFineSteps, MostCloseSteps / mesh.Refinement) : MostSteps;

        // The reservoir corrects the mass about as fast as a tip relaxes.
        var equations = new DumbbellEquations(mesh, potentialScale, reservoir: unit * problem.Mobility(tipTemperature));
        double friction = isClose ? least : unit;
        TakenStep last = default;
        for (int attempt = 0; attempt < mostSteps; attempt++, Steps++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] step = equations.Step(state, friction);
            double size = Size(mesh, step, potentialScale);
            if (!double.IsFinite(size) || Advance(state, step, Math.Min(1, LongestStep / size)) is not var (next, share))
            {
                break;
            }

            double slide = (next.Middle - state.Middle) / mesh.Plan.Radius;
            state = next;
            if (DumbbellLimits.Find(state, TransientStrictness) is { } obstacle)
            {
                return (state, obstacle);
            }

            if (size < lastStep && friction == least)
            {
                return (state, null);
            }

            var taken = new TakenStep(friction, size, share, slide);
            (friction, last) = (Math.Clamp(NextFriction(taken, last, unit), least, MostFriction * unit), taken);
        }

        return (state, DumbbellLimits.Find(state, strictness: 1) ?? ShapeObstacle.NotConverged);
    }

    /// <summary>
    /// The friction falls with the size of the steps, and rises after one that went too far. A droplet needs more care, since
    /// little holds it in its place. With too little friction it swings to and fro for ever, even if it would really drift away.
    /// </summary>
    private static double NextFriction(TakenStep step, TakenStep before, double unit)
    {
        bool mostlySlides = Math.Abs(step.Slide) > step.Size / 2 && before.Slide != 0;
        bool swingsBack = mostlySlides && step.Slide / before.Slide < -0.5;
        if (step.Share < 1 || swingsBack)
        {
            return Math.Max(4 * step.Friction, CautiousFriction * unit);
        }

        bool speedsUp = mostlySlides && step.Velocity / before.Velocity > 1;
        return speedsUp ? step.Friction : step.Friction * Math.Min(step.Size / LongestStep, 1.0 / 3);
    }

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

    /// <summary>What the choice of the friction needs to know of a step.</summary>
    /// <param name="Friction">The friction that it was taken with.</param>
    /// <param name="Size">Its size before it was cut short.</param>
    /// <param name="Share">How much of it was taken.</param>
    /// <param name="Slide">How far the whole shape moved along x, in radii.</param>
    private readonly record struct TakenStep(double Friction, double Size, double Share, double Slide)
    {
        public double Velocity => Slide * Friction / Share;
    }
}
