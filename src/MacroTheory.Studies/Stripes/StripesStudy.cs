using System.Diagnostics;
using MacroTheory.Continuum;
using MacroTheory.Continuum.Multigrid;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Model;

namespace MacroTheory.Studies.Stripes;

/// <summary>What <c>stripes</c> does: the PDE inside each geometry of the case, with each closure, and its violations.</summary>
public static class StripesStudy
{
    /// <summary>Solves and checks every geometry. A count that has no steady shape is left out, with a warning.</summary>
    /// <exception cref="InputException">A geometry or a closure cannot be used with the case, or no shape exists.</exception>
    /// <exception cref="ConvergenceException">A solver did not reach its tolerance.</exception>
    public static StripesResult Run(CaseFile caseFile, StudyOptions? options = null) =>
        StudyContext.Run(caseFile, options, context => Prepare(caseFile, context, needsSolution: true));

    /// <summary>Validates the work, and returns it.</summary>
    /// <param name="caseFile">The case.</param>
    /// <param name="context">How to run.</param>
    /// <param name="needsSolution">Whether it is an error if no shape exists. A run or a scan has other work to go on to.</param>
    internal static Func<StripesResult> Prepare(CaseFile caseFile, StudyContext context, bool needsSolution = false)
    {
        var solvers = ClosureSolver.All(caseFile.Upright, context);
        solvers.ForEach(solver => solver.Law.Validate(caseFile.Temperature));
        var geometries = caseFile.Stripes.Geometries.Select(request => (request, request.Build())).ToList();
        context.Folder?.Reserve(OutputPart.Stripes, caseFile.Resolved);
        return () => Solve(caseFile, solvers, geometries, context, needsSolution);
    }

    private static StripesResult Solve(
        CaseFile caseFile, List<ClosureSolver> solvers, List<(GeometryRequest Request, StripeGeometry? Geometry)> geometries,
        StudyContext context, bool needsSolution)
    {
        WarnOfMismatches(caseFile, context);
        Theory.PredictionStudy.WarnOfJump(caseFile, context);
        var tasks = solvers.SelectMany(solver => geometries.Select(one => (Solver: solver, one.Request, one.Geometry))).ToList();
        var outcomes = new (SolvedStripes? Solved, MissingShape? Missing)[tasks.Count];
        using var progress = context.Begin("Solving the PDE");
        int done = 0;

        // A solver shares a large lattice among the threads by itself, and several at once would multiply the memory.
        bool isSmall = caseFile.Lattice.Sites < 2 * RowTeam.NodesPerWorker;
        SideBySide.ForEach(tasks.Index(), isSmall ? context.Threads : 1, task =>
        {
            outcomes[task.Index] = SolveOne(caseFile, task.Item.Solver, task.Item.Request, task.Item.Geometry);
            lock (outcomes)
            {
                progress.Report((double)++done / tasks.Count);
            }
        });

        List<SolvedStripes> solutions = [.. outcomes.Select(outcome => outcome.Solved).OfType<SolvedStripes>()];
        List<MissingShape> missing = [.. outcomes.Select(outcome => outcome.Missing).OfType<MissingShape>()];
        var violations = solvers.ConvertAll(
            solver => new ViolationStudy(caseFile, solver, solutions.Where(solved => solved.Closure == solver.Closure)));
        if (needsSolution && solutions.Count == 0)
        {
            throw NoSolution(missing);
        }

        context.Warn(MissingShape.Sentences(missing));
        return new StripesResult(caseFile, solutions, violations, context) { Missing = missing };
    }

    /// <summary>Solves in the geometry, or without one in the steady shape.</summary>
    private static (SolvedStripes?, MissingShape?) SolveOne(
        CaseFile caseFile, ClosureSolver solver, GeometryRequest request, StripeGeometry? geometry)
    {
        double tolerance = caseFile.Stripes.ViolationTolerance ?? 0;
        if (geometry is not null)
        {
            return (new SolvedStripes(solver, request, geometry, tolerance, found: null), null);
        }

        long start = Stopwatch.GetTimestamp();
        int count = request.Count!.Value;
        var outcome = solver.FindShape(count);
        if (outcome.Shape is not { } shape)
        {
            return (null, new MissingShape(solver.Closure, count, outcome.Obstacle!.Value, outcome.Reason!));
        }

        var dumbbells = DumbbellGeometry.Of(shape, caseFile.Upright.Lattice);
        var found = new FoundShape(shape, solver.Closure, Stopwatch.GetElapsedTime(start).TotalSeconds);
        return (new SolvedStripes(solver.For(shape), request, dumbbells, tolerance, found), null);
    }

    private static Exception NoSolution(List<MissingShape> missing)
    {
        string message = string.Join(" ", MissingShape.Sentences(missing));
        return missing.Exists(one => one.Obstacle == ShapeObstacle.NotConverged)
            ? new ConvergenceException(message)
            : new InputException(message);
    }

    private static void WarnOfMismatches(CaseFile caseFile, StudyContext context)
    {
        if (caseFile.Dynamics != Dynamics.Nonequilibrium)
        {
            context.Warn("The PDE describes the nonequilibrium dynamics, not the one that this case simulates.");
        }

        bool hasStraight = caseFile.Stripes.Geometries.Any(request => request.Kind == CaseKey.Word(StripeShape.Straight));
        if (hasStraight && caseFile.Filling != 0.5)
        {
            context.Warn(FormattableString.Invariant($"Straight stripes are half filled, and the filling is {caseFile.Filling}. ")
                + "To solve for the stripes' shape at that filling, set theory.geometry = \"steady\".");
        }

        bool findsShapes = caseFile.Stripes.Shape == StripeShape.Steady && caseFile.Filling != 0.5;
        if (findsShapes && RoundedTable.Of(caseFile.Upright.Temperature, caseFile.Upright.Lattice.Lx) is { } table)
        {
            double step = table.Step / TemperatureSection.ReadUnit(new CaseReader(caseFile.Document));
            context.Warn(FormattableString.Invariant($"The table of T is rounded to steps of {step:G2}. ")
                + "The steady shapes and their fields are those of a smooth curve through it.");
        }
    }
}
