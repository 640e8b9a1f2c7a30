using MacroTheory.Checks;
using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Cases;
using MacroTheory.Model;
using MacroTheory.Observations;
using MacroTheory.Studies.Stripes;
using MacroTheory.Studies.Summaries;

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

    private StripeComparison(PhaseField data, IReadOnlyList<ClosureInField> closures, IReadOnlyList<CheckResult> checks) =>
        (Data, Closures, Checks) = (data, closures, checks);

    public PhaseField Data { get; }

    /// <summary>Empty if the time average has no domains, or the PDE could not be solved in them.</summary>
    public IReadOnlyList<ClosureInField> Closures { get; }

    /// <summary>The checks on the time average, with their maps. Some give way to those on the phases.</summary>
    public IReadOnlyList<CheckResult> Checks { get; }

    /// <summary>The phase-resolved densities against the PDE, if the data has snapshots.</summary>
    public PhaseComparison? Phases { get; private set; }

    /// <summary>The comparison, or null, and in either case the results of the field checks.</summary>
    public static (StripeComparison? Comparison, IEnumerable<Finding> Findings) Of(
        CaseFile caseFile, Observation observation, StudyContext context)
    {
        if (Obstacle(caseFile, observation) is { } reason)
        {
            return (null, FieldChecks.Skipped(Verdict.NotApplicable, reason).Select(check => Attribute(check, caseFile)));
        }

        var comparison = OfAverage(caseFile, observation, context);
        comparison.Phases = PhaseComparison.Of(caseFile, observation, context);

        var findings = comparison.Checks.SelectMany(comparison.Standing)
            .Select(finding => finding.Prediction is null ? Attribute(finding.Result, caseFile) : finding).ToList();
        bool isEmpty = comparison.Closures.Count == 0 && comparison.Phases is null;
        return (isEmpty ? null : comparison, findings);
    }

    public IReadOnlyDictionary<string, FieldComparisonEntry>? Summarize() => Closures.Count == 0
        ? null
        : Closures.ByName(one => one.Closure.Name, one => new FieldComparisonEntry(
            one.Agreement.DensityRms,
            one.Agreement.CoreDensityRms,
            one.Agreement.CurrentRatio,
            one.Agreement.CurrentCorrelation,
            one.PredictedCurrent,
            one.SimulatedCurrent,
            one.Solution.Iterations,
            one.Solution.Residual));

    private static StripeComparison OfAverage(CaseFile caseFile, Observation observation, StudyContext context)
    {
        var density = observation.Densities[0];
        var data = PhaseField.Measured(StripeGeometry.FromDensity(density), caseFile.Temperature, density) with
        {
            Currents = observation.Currents,
        };
        if (data.Geometry.Crossings.Length == 0 || data.Profile.Minimum >= Ising.CriticalTemperature)
        {
            var onDomains = FieldChecks.Skipped(Verdict.NotApplicable, "There is no interface below T_c.");
            return new(data, [], [.. onDomains.Where(check => check.Check != Check.Continuity), ContinuityCheck.Of(data)]);
        }

        try
        {
            var closures = ClosureSolver.All(caseFile, context).ConvertAll(Solve);
            var fick = closures.Select(one => one.Solution).FirstOrDefault(solution => solution.Law.IsFick)
                ?? new ClosureSolver(caseFile, new FickClosure(caseFile.Stripes.Diffusivity), context).Solve(data.Geometry);
            return new(data, closures, FieldChecks.OfMeasured(data, fick));
        }
        catch (ConvergenceException error)
        {
            // The verdicts on the profile do not need the PDE, and must not be lost with it.
            context.Warn($"The field is not compared with the PDE. {error.Message}");
            return new(data, [], FieldChecks.Skipped(Verdict.Inconclusive, error.Message));
        }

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
    }

    /// <summary>A time average blurs the phases, so its verdict stands only where they have none, or an undecided one.</summary>
    private List<Finding> Standing(CheckResult onAverage)
    {
        var onPhases = Phases?.Findings.Where(finding => finding.Result.Name == onAverage.Name).ToList() ?? [];
        bool onlyAverageDecides = onAverage.Verdict is Verdict.Pass or Verdict.Fail
            && onPhases.TrueForAll(finding => finding.Result.Verdict == Verdict.Inconclusive);
        return onPhases.Count == 0 || onlyAverageDecides ? [new(onAverage)] : onPhases;
    }

    /// <summary>A statement that follows from Fick's law counts for or against that closure alone.</summary>
    private static Finding Attribute(CheckResult check, CaseFile caseFile)
    {
        if (!FieldChecks.AssumesFick(check.Check))
        {
            return new Finding(check);
        }

        var fick = caseFile.Predictions.FirstOrDefault(prediction => prediction.Model?.Law.IsFick == true);
        return fick is not null || check.Verdict == Verdict.NotApplicable
            ? new Finding(check, fick)
            : new Finding(check.Check.NotApplicable("It follows from Fick's law, which the case leaves out."));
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
