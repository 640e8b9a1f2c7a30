using System.Diagnostics;
using System.Text.Json.Nodes;
using MacroTheory.Checks;
using MacroTheory.Cli.Check;
using MacroTheory.Continuum;
using MacroTheory.Files.Cases;
using MacroTheory.Reports.Stripes;

namespace MacroTheory.Cli.Stripes;

/// <summary>One geometry, solved with one closure and checked.</summary>
internal sealed class SolvedStripes
{
    private readonly CaseSolver solver;
    private readonly double seconds;

    public SolvedStripes(CaseSolver solver, GeometryRequest request, StripeGeometry geometry, double violationTolerance)
    {
        (this.solver, Request) = (solver, request);
        long start = Stopwatch.GetTimestamp();
        Solution = solver.Solve(geometry);
        seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        Checks = FieldChecks.Of(Solution, violationTolerance);
    }

    public GeometryRequest Request { get; }

    public StripeSolution Solution { get; }

    public IReadOnlyList<CheckResult> Checks { get; }

    public string Folder => $"stripes-{Request.Name}{solver.Suffix}";

    public string Title => Request.Count is null ? $"{Request.Kind} geometry" : $"N = {Request.Name}";

    public void Write(string directory)
    {
        string folder = Path.Combine(directory, Folder);
        SolutionFiles.WriteFields(folder, Solution);
        SolutionFiles.WriteMaps(folder, Checks);
        SolutionFiles.WriteFigures(
            folder,
            $"{Title}, {solver.Label}",
            StripeFigures.Density(Solution),
            StripeFigures.Cuts(Solution),
            StripeFigures.CheckMaps("checks", Solution.Geometry, Checks));
    }

    /// <summary>Its entry in the summary's <c>stripes</c>.</summary>
    public JsonObject ToJson()
    {
        var geometry = Solution.Geometry;
        var (atColdest, largest) = ViolationScaling.Measure(Solution);
        return new JsonObject
        {
            ["closure"] = solver.Name,
            ["count"] = Request.Count ?? new Domains(geometry.Lattice, geometry.Dense).All.Count(domain => domain.Dense),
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
            ["checks"] = new JsonArray([.. Checks.Select(CheckSummary.ToJson)]),
        };
    }
}
