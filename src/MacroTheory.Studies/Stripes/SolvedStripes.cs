using System.Diagnostics;
using System.Text.Json.Nodes;
using MacroTheory.Checks;
using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Files.Cases;
using MacroTheory.Model;

namespace MacroTheory.Studies.Stripes;

/// <summary>One geometry, solved with one closure and checked.</summary>
public sealed class SolvedStripes
{
    private readonly ClosureSolver solver;
    private readonly FoundShape? found;
    private readonly double seconds;

    internal SolvedStripes(
        ClosureSolver solver, GeometryRequest request, StripeGeometry geometry, double violationTolerance, FoundShape? found)
    {
        (this.solver, this.found, Request) = (solver, found, request);
        long start = Stopwatch.GetTimestamp();
        Solution = solver.Solve(geometry);
        seconds = Stopwatch.GetElapsedTime(start).TotalSeconds + (found?.Seconds ?? 0);
        Checks = FieldChecks.Of(Solution, violationTolerance);
    }

    /// <summary>The closure.</summary>
    public ClosureModel Closure => solver.Closure;

    /// <summary>N, if the geometry is one of <c>theory.stripes</c>.</summary>
    public int? Count => Request.Count;

    /// <summary>The density and the currents.</summary>
    public StripeSolution Solution { get; }

    /// <summary>The verdicts of <see cref="FieldChecks"/>.</summary>
    public IReadOnlyList<CheckResult> Checks { get; }

    /// <summary>The outline of the steady stripe on y = 0, in sites; null for other geometries, and at half filling.</summary>
    public IReadOnlyList<(double X, double Y)>? Outline => Shape?.Outline;

    /// <summary>ρ̃ and μ of the steady shape on each column, with the tips' wandering; null where there is no outline.</summary>
    public IReadOnlyList<(double Density, double Mu)>? Profile => Shape?.Density.Zip(Shape.Mu).ToArray();

    internal GeometryRequest Request { get; }

    /// <summary>The dumbbells, if their shape was solved for.</summary>
    internal SteadyShape? Shape => found?.Shape;

    /// <summary>The name of the theory, which says whose it is.</summary>
    internal string Label => found?.Label ?? Closure.Label;

    internal string Folder => $"stripes-{Request.Name}{Closure.Suffix}";

    internal string Title => Count is null ? $"{Request.Kind} geometry" : $"N = {Request.Name}";

    /// <summary>Its entry in the summary's <c>stripes</c>.</summary>
    internal JsonObject ToJson()
    {
        var geometry = Solution.Geometry;
        var (atColdest, largest) = ViolationScaling.Measure(Solution);
        var entry = new JsonObject
        {
            ["closure"] = Closure.Name,
            ["count"] = Count ?? new Clusters(geometry.Lattice, geometry.Dense).All.Count(domain => domain.Dense),
            ["geometry"] = Request.Kind,
            ["folder"] = Folder,
            ["violation_at_coldest"] = atColdest,
            ["violation_max"] = largest,
            ["stefan_residual"] = Checks.Single(check => check.Name == InterfaceChecks.StefanName).Value,
            ["current"] = solver.StripeCurrent(geometry, Solution.Jx),
            ["mean_density"] = Solution.Density.Values.Average(),
            ["method"] = Solution.Method,
            ["iterations"] = Solution.Iterations,
            ["newton_steps"] = Solution.NewtonSteps,
            ["residual"] = Solution.Residual,
            ["error_estimate"] = Solution.ErrorEstimate,
            ["error_estimate_rms"] = Solution.Error.RootMeanSquare,
            ["solve_seconds"] = seconds,
            ["checks"] = new JsonArray([.. Checks.Select(SummaryJson.Of)]),
        };
        if (Request.Kind == CaseKey.Word(StripeShape.Steady))
        {
            entry["shape"] = found?.ToJson() ?? FoundShape.Straight(Solution, Count!.Value);
        }

        return entry;
    }
}
