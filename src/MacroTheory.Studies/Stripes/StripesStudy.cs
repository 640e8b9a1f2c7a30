using MacroTheory.Continuum;
using MacroTheory.Files.Cases;
using MacroTheory.Model;

namespace MacroTheory.Studies.Stripes;

/// <summary>What <c>stripes</c> does: the PDE inside each geometry of the case, with each closure, and its violations.</summary>
public static class StripesStudy
{
    /// <summary>Solves and checks every geometry.</summary>
    /// <exception cref="InputException">A geometry or a closure cannot be used with the case.</exception>
    /// <exception cref="ConvergenceException">A solver did not reach its tolerance.</exception>
    public static StripesResult Run(CaseFile caseFile, StudyOptions? options = null) =>
        StudyContext.Run(caseFile, options, context => Prepare(caseFile, context));

    internal static Func<StripesResult> Prepare(CaseFile caseFile, StudyContext context)
    {
        var solvers = ClosureSolver.All(caseFile, context);
        solvers.ForEach(solver => solver.Law.Validate(caseFile.Temperature));
        var geometries = caseFile.Stripes.Geometries.Select(request => (request, request.Build())).ToList();
        return () => Solve(caseFile, solvers, geometries, context);
    }

    private static StripesResult Solve(
        CaseFile caseFile, List<ClosureSolver> solvers, List<(GeometryRequest, StripeGeometry)> geometries, StudyContext context)
    {
        if (caseFile.Dynamics != Dynamics.Nonequilibrium)
        {
            context.Warn("The PDE describes the nonequilibrium dynamics, not the one that this case simulates.");
        }

        List<SolvedStripes> solutions = [];
        List<ViolationStudy> violations = [];
        using var progress = context.Begin("Solving the PDE");
        foreach (var solver in solvers)
        {
            foreach (var (request, geometry) in geometries)
            {
                solutions.Add(new SolvedStripes(solver, request, geometry, caseFile.Stripes.ViolationTolerance ?? 0));
                progress.Report((double)solutions.Count / (solvers.Count * geometries.Count));
            }

            violations.Add(new ViolationStudy(caseFile, solver, solutions.Where(solved => solved.Closure == solver.Closure)));
        }

        return new StripesResult(caseFile, solutions, violations, context);
    }
}
