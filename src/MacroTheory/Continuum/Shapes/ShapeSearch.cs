namespace MacroTheory.Continuum.Shapes;

/// <summary>The way from a first guess to a converged shape: to the right period on the first mesh, then to finer ones.</summary>
internal sealed class ShapeSearch(ShapeProblem problem, StripedZone zone, ShapeAccuracy accuracy, CancellationToken cancellation)
{
    /// <summary>The share by which one step widens the period. It halves after each failure, down to the second number.</summary>
    private const double FirstGrowth = 0.2, LeastGrowth = 0.04;

    /// <summary>The first mesh is halved at most this often to meet the tolerance.</summary>
    private const int MostHalvings = 3;

    /// <summary>The outline's error to aim for at each accuracy, in sites. A shape worse than the first is refused.</summary>
    private const double CoarseTolerance = 0.4, FineTolerance = 0.1;

    /// <summary>If the first guess leads nowhere, a second one has this share of its period.</summary>
    private const double SecondTry = 0.5;

    private readonly DumbbellSolver solver = new(zone.TipTemperature, accuracy, cancellation);

    public ShapeOutcome Run()
    {
        var plan = MeshPlan.For(problem, zone);
        var outcome = From(plan);

        // A poor guess can also swell until it meets its neighbour. If a narrower one is steady, the period is not too narrow.
        if (outcome.Obstacle is not (ShapeObstacle.NotConverged or ShapeObstacle.PeriodTooNarrow))
        {
            return outcome;
        }

        var second = From(MeshPlan.For(zone, problem.Span, SecondTry * plan.Period));
        return second.Obstacle is null or ShapeObstacle.PeriodTooWide ? second : outcome;
    }

    private ShapeOutcome From(MeshPlan plan)
    {
        if (DumbbellLimits.Find(plan) is { } foreseen)
        {
            return new ShapeOutcome(foreseen, problem);
        }

        var guess = DumbbellState.FirstGuess(problem with { Period = plan.Period }, zone, new DumbbellMesh(plan, 1));
        var (state, obstacle) = solver.Solve(guess, isClose: false);
        if (obstacle is { } found)
        {
            return Refusal(state, found);
        }

        return Widen(state) is { } widened
            ? Refine(widened, wasWidened: plan.Period < problem.Period)
            : new ShapeOutcome(ShapeObstacle.PeriodTooWide, problem);
    }

    /// <summary>Follows a solution to the problem's period. Null if the family of shapes ends before.</summary>
    private DumbbellState? Widen(DumbbellState state)
    {
        double growth = FirstGrowth;
        while (state.Problem.Period < problem.Period)
        {
            double period = Math.Min(problem.Period, state.Problem.Period * (1 + growth));
            var (wider, obstacle) = solver.Solve(state.WithPeriod(period), isClose: true);
            if (obstacle is null)
            {
                state = wider;
                continue;
            }

            growth = ((period / state.Problem.Period) - 1) / 2;
            if (growth < LeastGrowth)
            {
                return null;
            }
        }

        return state;
    }

    private ShapeOutcome Refine(DumbbellState state, bool wasWidened)
    {
        double tolerance = accuracy == ShapeAccuracy.Coarse ? CoarseTolerance : FineTolerance;
        for (int halvings = 1; ; halvings++)
        {
            var (finer, failure) = solver.Solve(state.Refined(), isClose: true);
            if (failure is not null)
            {
                return Refusal(finer, Cause(failure.Value));
            }

            double error = finer.OutlineError(state);
            if (halvings < (int)accuracy || (error > tolerance && halvings < MostHalvings))
            {
                state = finer;
                continue;
            }

            var unresolved = error > CoarseTolerance ? Cause(ShapeObstacle.NotConverged) : (ShapeObstacle?)null;
            return (DumbbellLimits.Find(finer, strictness: 1) ?? unresolved) is { } obstacle
                ? Refusal(finer, obstacle)
                : new ShapeOutcome(new SteadyShape(finer, state, solver.Steps));
        }

        // If a narrower period was solved, this one is to blame.
        ShapeObstacle Cause(ShapeObstacle failure) => wasWidened ? ShapeObstacle.PeriodTooWide : failure;
    }

    /// <summary>If the shape has left the middle of the cold zone, that is the cause of whatever stopped the search.</summary>
    private ShapeOutcome Refusal(DumbbellState last, ShapeObstacle obstacle)
    {
        bool hasDrifted = Math.Abs(last.Middle - zone.Centre()) > last.Length / 2;
        return new ShapeOutcome(hasDrifted ? ShapeObstacle.DropletsDrift : obstacle, problem);
    }
}
