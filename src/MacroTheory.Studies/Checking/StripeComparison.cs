using System.Text.Json.Nodes;
using MacroTheory.Checks;
using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Cases;
using MacroTheory.Model;
using MacroTheory.Observations;
using MacroTheory.Studies.Stripes;

namespace MacroTheory.Studies.Checking;

/// <summary>One closure's solution inside a simulated field's own domains, and how it agrees with that field.</summary>
internal sealed record ClosureInField(
    ClosureModel Closure, StripeSolution Solution, StripeAgreement Agreement, double PredictedCurrent, double SimulatedCurrent);

/// <summary>The part of <c>check</c> that solves the PDE inside a simulated field's own domains, and checks that field.</summary>
internal sealed class StripeComparison
{
    /// <summary>A larger field would keep <c>check</c> busy for minutes.</summary>
    private const int MostSites = 1024 * 2048;

    /// <summary>Two stripes, each with a site clear of its interfaces, need this many rows.</summary>
    private const int ShortestSide = 8;

    private StripeComparison(CaseFile caseFile, PhaseField data, StudyContext context)
    {
        Data = data;
        Closures = ClosureSolver.All(caseFile, context).ConvertAll(Solve);
        var fick = Closures.Select(one => one.Solution).FirstOrDefault(solution => solution.Law.IsFick) ?? SolveFick();
        Checks = FieldChecks.OfMeasured(data, fick);

        ClosureInField Solve(ClosureSolver solver)
        {
            var solution = solver.Solve(data.Geometry);
            return new(
                solver.Closure,
                solution,
                StripeAgreement.Of(data, solution),
                solver.StripeCurrent(data.Geometry, solution.Jx),
                solver.StripeCurrent(data.Geometry, data.Currents?.Jx));
        }

        StripeSolution SolveFick() =>
            new ClosureSolver(caseFile, new FickClosure(caseFile.Stripes.Diffusivity), context).Solve(data.Geometry);
    }

    public PhaseField Data { get; }

    public IReadOnlyList<ClosureInField> Closures { get; }

    public IReadOnlyList<CheckResult> Checks { get; }

    /// <summary>The comparison, or null, and in either case the results of the field checks.</summary>
    public static (StripeComparison? Comparison, IEnumerable<Finding> Findings) Of(
        CaseFile caseFile, Observation observation, StudyContext context)
    {
        var (comparison, checks) = Compare(caseFile, observation, context);
        return (comparison, checks.Select(check => Attribute(check, caseFile)));
    }

    /// <summary>The summary's <c>stripe_comparison</c>.</summary>
    public JsonObject ToJson() => SummaryJson.ByName(Closures, one => one.Closure.Name, one => new JsonObject
    {
        ["density_rms"] = one.Agreement.DensityRms,
        ["density_rms_in_core"] = one.Agreement.CoreDensityRms,
        ["current_ratio"] = one.Agreement.CurrentRatio,
        ["current_correlation"] = one.Agreement.CurrentCorrelation,
        ["predicted_current"] = one.PredictedCurrent,
        ["simulated_current"] = one.SimulatedCurrent,
        ["iterations"] = one.Solution.Iterations,
        ["residual"] = one.Solution.Residual,
    });

    private static (StripeComparison?, IReadOnlyList<CheckResult>) Compare(
        CaseFile caseFile, Observation observation, StudyContext context)
    {
        if (Obstacle(caseFile, observation) is { } reason)
        {
            return (null, FieldChecks.Skipped(Verdict.NotApplicable, reason));
        }

        var density = observation.Densities[0];
        var data = PhaseField.Measured(StripeGeometry.FromDensity(density), caseFile.Temperature, density) with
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
            var comparison = new StripeComparison(caseFile, data, context);
            return (comparison, comparison.Checks);
        }
        catch (ConvergenceException error)
        {
            // The verdicts on the profile do not need the PDE, and must not be lost with it.
            context.Warn($"The field is not compared with the PDE. {error.Message}");
            return (null, FieldChecks.Skipped(Verdict.Inconclusive, error.Message));
        }
    }

    /// <summary>A statement that follows from Fick's law counts for or against that closure alone.</summary>
    private static Finding Attribute(CheckResult check, CaseFile caseFile)
    {
        if (!FieldChecks.AssumesFick(check))
        {
            return new Finding(check);
        }

        var fick = caseFile.Predictions.FirstOrDefault(prediction => prediction.Model?.Law.IsFick == true);
        return fick is not null || check.Verdict == Verdict.NotApplicable
            ? new Finding(check, fick)
            : new Finding(CheckRules.NotApplicable(check.Name, "It follows from Fick's law, which the case leaves out."));
    }

    private static string? Obstacle(CaseFile caseFile, Observation observation) => observation switch
    {
        _ when caseFile.Dynamics != Dynamics.Nonequilibrium => "It holds for the nonequilibrium dynamics.",
        _ when caseFile.Temperature.Minimum < ThermodiffusionLaw.Coldest => "It is too cold for particles to move.",
        { Lattice: { Lx: < ShortestSide } or { Ly: < ShortestSide } } => "The field is too small to hold macroscopic domains.",
        { Lattice.Sites: > MostSites } =>
            "The field has more than 1024 × 2048 sites. Give it to the stripes command as theory.contour.",
        _ => null,
    };
}
