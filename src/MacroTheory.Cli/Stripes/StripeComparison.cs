using System.Text.Json.Nodes;
using MacroTheory.Checks;
using MacroTheory.Cli.Frame;
using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.Reports.Stripes;

namespace MacroTheory.Cli.Stripes;

/// <summary>The part of <c>check</c> that solves the PDE inside a simulated field's own domains, and checks that field.</summary>
internal sealed class StripeComparison
{
    /// <summary>A larger field would keep <c>check</c> busy for minutes.</summary>
    private const int MostSites = 1024 * 2048;

    private const int ShortestSide = 8;

    private readonly PhaseField data;
    private readonly List<(CaseSolver Solver, StripeSolution Solution, StripeAgreement Agreement)> closures = [];

    private StripeComparison(CaseContext context, PhaseField data)
    {
        this.data = data;
        foreach (var solver in CaseSolver.All(context))
        {
            var solution = solver.Solve(data.Geometry);
            closures.Add((solver, solution, StripeAgreement.Of(data, solution)));
        }

        var fick = closures.Select(closure => closure.Solution).FirstOrDefault(solution => solution.Law.IsFick)
            ?? new CaseSolver(context, Closure.Fick).Solve(data.Geometry);
        Checks = FieldChecks.OfMeasured(data, fick);
    }

    public IReadOnlyList<CheckResult> Checks { get; }

    /// <summary>The comparison, or null, and in either case the results of the field checks.</summary>
    public static (StripeComparison? Comparison, IReadOnlyList<CheckResult> Checks) Of(
        CaseContext context, Observation observation)
    {
        if (Obstacle(context, observation) is { } reason)
        {
            return (null, FieldChecks.Skipped(Verdict.NotApplicable, reason));
        }

        var density = observation.Densities[0];
        var data = PhaseField.Measured(StripeGeometry.FromDensity(density), context.Case.Temperature, density) with
        {
            Currents = observation.Currents,
        };
        if (data.Geometry.Crossings.Length == 0 || data.Profile.Minimum >= Ising.CriticalTemperature)
        {
            var onDomains = FieldChecks.Skipped(Verdict.NotApplicable, "There is no interface below T_c.");
            return (null, [.. onDomains.Where(check => check.Name != ContinuityCheck.Name), ContinuityCheck.Of(data)]);
        }

        try
        {
            var comparison = new StripeComparison(context, data);
            return (comparison, comparison.Checks);
        }
        catch (ConvergenceException error)
        {
            // The verdicts on the profile do not need the PDE, and must not be lost with it.
            context.Terminal.Warn($"The field is not compared with the PDE. {error.Message}");
            return (null, FieldChecks.Skipped(Verdict.Inconclusive, error.Message));
        }
    }

    /// <summary>Writes the fields and figures, and returns the summary's <c>stripe_comparison</c>.</summary>
    public JsonObject Write(string directory, string title)
    {
        foreach (var (solver, solution, _) in closures)
        {
            SolutionFiles.WriteFields(Path.Combine(directory, $"stripes-simulated{solver.Suffix}"), solution);
        }

        SolutionFiles.WriteMaps(directory, Checks);
        var figures = new StripeComparisonFigures(
            data, closures.ConvertAll(item => (item.Solver.Label, (int)item.Solver.Closure, item.Solution, item.Agreement)));
        var failures = StripeFigures.CheckMaps(
            "field-checks", data.Geometry, Checks.Where(check => check.Verdict == Verdict.Fail));
        SolutionFiles.WriteFigures(directory, title, figures.Fields(), figures.Differences(), figures.Cuts(), failures);
        return new JsonObject(closures.Select(item => KeyValuePair.Create<string, JsonNode?>(item.Solver.Name, new JsonObject
        {
            ["density_rms"] = item.Agreement.DensityRms,
            ["density_rms_in_core"] = item.Agreement.CoreDensityRms,
            ["current_ratio"] = item.Agreement.CurrentRatio,
            ["current_correlation"] = item.Agreement.CurrentCorrelation,
            ["predicted_current"] = item.Solver.StripeCurrent(data.Geometry, item.Solution.Jx),
            ["simulated_current"] = item.Solver.StripeCurrent(data.Geometry, data.Currents?.Jx),
            ["iterations"] = item.Solution.Iterations,
            ["residual"] = item.Solution.Residual,
        })));
    }

    public void Print(Terminal terminal) => terminal.Table(
        "The PDE inside the simulated domains",
        ["closure", "rms error of ρ\nin the core", "predicted\ncurrent", "simulated\ncurrent", "ratio", "correlation"],
        closures.Select(item => (string[])
        [
            item.Solver.Label,
            Terminal.Number(item.Agreement.CoreDensityRms, 3),
            Terminal.Number(item.Solver.StripeCurrent(data.Geometry, item.Solution.Jx), 3),
            Terminal.Number(item.Solver.StripeCurrent(data.Geometry, data.Currents?.Jx), 3),
            Terminal.Number(item.Agreement.CurrentRatio, 3),
            Terminal.Number(item.Agreement.CurrentCorrelation, 3),
        ]));

    private static string? Obstacle(CaseContext context, Observation observation) => observation switch
    {
        _ when context.Case.Simulation.Settings.Dynamics != Dynamics.Nonequilibrium =>
            "It holds for the nonequilibrium dynamics.",
        _ when context.Case.Temperature.Minimum < ThermodiffusionLaw.Coldest => "It is too cold for particles to move.",
        { Lattice: { Lx: < ShortestSide } or { Ly: < ShortestSide } } => "The field is too small to hold macroscopic domains.",
        { Lattice.Sites: > MostSites } =>
            "The field has more than 1024 × 2048 sites. Give it to the stripes command as theory.contour.",
        _ => null,
    };
}
