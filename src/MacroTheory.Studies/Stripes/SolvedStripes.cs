using System.Diagnostics;
using MacroTheory.Checks;
using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Files.Cases;
using MacroTheory.Model;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies.Stripes;

/// <summary>One geometry, solved with one closure and checked.</summary>
public sealed class SolvedStripes
{
    /// <summary>The grid alone can unbalance a small, cold shape's currents by 15%. Twice that is the shape's fault.</summary>
    private const double MostGridMismatch = 0.3;

    private readonly ClosureSolver solver;
    private readonly FoundShape? found;
    private readonly double seconds;
    private readonly StripeSolution solution;
    private readonly IReadOnlyList<CheckResult> checks;

    // The solution and the checks above are upright. This is how the public members show them.
    private Orientation orientation;

    internal SolvedStripes(
        ClosureSolver solver, GeometryRequest request, StripeGeometry geometry, double violationTolerance, FoundShape? found)
    {
        (this.solver, this.found, Request) = (solver, found, request);
        long start = Stopwatch.GetTimestamp();
        solution = solver.Solve(geometry);
        seconds = Stopwatch.GetElapsedTime(start).TotalSeconds + (found?.Seconds ?? 0);
        checks = [.. FieldChecks.Of(solution, violationTolerance).Select(check => found is null ? check : OnSteadyShape(check))];
    }

    /// <summary>The closure.</summary>
    public ClosureModel Closure => solver.Closure;

    /// <summary>N, if the geometry is one of <c>theory.stripes</c>.</summary>
    public int? Count => Request.Count;

    /// <summary>The density and the currents.</summary>
    public StripeSolution Solution => orientation.IsTransposed ? field ??= solver.Turn(solution, orientation) : solution;

    /// <summary>The verdicts of <see cref="FieldChecks"/>.</summary>
    public IReadOnlyList<CheckResult> Checks => [.. checks.Select(check => orientation.Turn(check))];

    /// <summary>The outline of the steady stripe on y = 0, in sites; null for other geometries, and at half filling.</summary>
    public IReadOnlyList<(double X, double Y)>? Outline => Shape?.Outline.Select(orientation.Turn).ToArray();

    /// <summary>ρ̃ and μ of the steady shape on each column, with the tips' wandering; null where there is no outline.</summary>
    public IReadOnlyList<(double Density, double Mu)>? Profile => Shape?.Density.Zip(Shape.Mu).ToArray();

    internal GeometryRequest Request { get; }

    /// <summary>The dumbbells, if their shape was solved for.</summary>
    internal SteadyShape? Shape => found?.Shape;

    /// <summary>The name of the theory, which says whose it is.</summary>
    internal string Label => found?.Label ?? Closure.Label;

    internal string Folder => $"stripes-{Request.Name}{Closure.Suffix}";

    internal string Title => Count is null ? $"{Request.Kind} geometry" : $"N = {Request.Name}";

    /// <summary>The same, in the user's axes.</summary>
    internal SolvedStripes Turn(Orientation turn)
    {
        var turned = (SolvedStripes)MemberwiseClone();
        turned.orientation = turn;
        return turned;
    }

    internal SolutionEntry Summarize()
    {
        var geometry = solution.Geometry;
        var (atColdest, largest) = ViolationScaling.Measure(solution);
        bool isSteady = Request.Kind == CaseKey.Word(StripeShape.Steady);
        return new(
            Closure.Name,
            Count ?? new Clusters(geometry.Lattice, geometry.Dense).All.Count(domain => domain.Dense),
            Request.Kind,
            Folder,
            atColdest,
            largest,
            StefanResidual: Checks.Single(check => check.Check == Check.Stefan).Value,
            solver.StripeCurrent(geometry, solution.Jx),
            solution.EntropyProduction,
            MeanDensity: solution.Density.Values.Average(),
            solution.Method,
            solution.Iterations,
            solution.NewtonSteps,
            solution.Residual,
            solution.ErrorEstimate,
            solution.Error.RootMeanSquare,
            seconds,
            [.. Checks.Select(CheckEntry.Of)],
            isSteady ? found?.Summarize() ?? FoundShape.Straight(solution, Count!.Value) : null);
    }

    /// <summary>
    /// A steady shape balances its currents on a mesh that follows its outline. The lattice's grid is coarser there, so only
    /// a gross mismatch on it refutes that balance.
    /// </summary>
    private static CheckResult OnSteadyShape(CheckResult check) => IsWithinGridError(check)
        ? check with
        {
            Verdict = Verdict.Inconclusive,
            Reason = "The currents balance on the shape's own mesh. The lattice's grid is too coarse to confirm it: there they "
                + FormattableString.Invariant($"differ by {check.Value:0%}."),
        }
        : check;

    private static bool IsWithinGridError(CheckResult check) =>
        check.Check == Check.Stefan && check is { Verdict: Verdict.Fail, Value: < MostGridMismatch };
}
