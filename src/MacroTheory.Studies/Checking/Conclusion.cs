using MacroTheory.Checks;
using MacroTheory.Observations;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies.Checking;

/// <summary>
/// What follows from the verdicts on one set of data. It is decided here and nowhere else: the terminal, the report, the summary
/// and the exit code only read it. The premises come first, since the theory speaks of the steady state, in a smooth T, of the
/// system that the case describes.
/// </summary>
/// <param name="Outcomes">The outcome under each theory's name.</param>
/// <param name="Findings">The verdicts, with those that rest on a broken premise withdrawn.</param>
/// <param name="Reason">The cause of the outcomes, if it is the same for every theory.</param>
internal sealed record Conclusion(
    IReadOnlyDictionary<string, DataOutcome> Outcomes, IReadOnlyList<Finding> Findings, string? Reason)
{
    /// <summary>A run that is still settling gives off heat, but not enough to move the thermometer by this share.</summary>
    private const double BeyondSettling = 0.1;

    /// <summary>An estimate of the length of a steady run, if this one is not steady.</summary>
    public double? SweepsNeeded { get; private init; }

    public bool IsFailure => Outcomes.Values.Any(outcome => outcome is DataOutcome.Fails or DataOutcome.WrongCase);

    public static Conclusion Of(Assessment assessment, DataSet data)
    {
        if (assessment.Mass.Verdict == Verdict.Fail)
        {
            return WrongCase(assessment, assessment.Mass);
        }

        if (TemperatureJump.Find(assessment.Observation.Lattice, assessment.Bath) is { } jump)
        {
            var findings = Withdrawn(assessment, Verdict.NotApplicable, "The theory needs a smooth T.");
            return ForAll(assessment, DataOutcome.OutOfScope, findings, jump.Sentence);
        }

        var unsteadiness = Unsteadiness.Of(data.Observation, assessment);
        var thermometer = assessment.Temperature;
        bool mayBeSettling = unsteadiness is not null && thermometer.Result.Value < BeyondSettling;
        if (thermometer.FitsAnotherCase && !data.IsOwnRun && !mayBeSettling)
        {
            return WrongCase(assessment, thermometer.Result);
        }

        if (unsteadiness is not null)
        {
            var findings = Withdrawn(assessment, Verdict.Inconclusive, "The run is not steady, so this decides nothing.");
            return ForAll(assessment, DataOutcome.Undecided, findings, unsteadiness.Sentence) with
            {
                SweepsNeeded = unsteadiness.SweepsNeeded,
            };
        }

        return OnItsMerits(assessment);
    }

    private static Conclusion OnItsMerits(Assessment assessment)
    {
        // A few snapshots can show a gross disagreement, but neither a time average nor that it is steady.
        bool areTooFew = assessment.Observation is { IsRawSnapshots: true, Snapshots.Count: < Observation.FewestSamples };
        var outcomes = assessment.Comparisons.ByName(comparison => comparison.Prediction.Name, OutcomeOf);
        return new(outcomes, assessment.Findings, Reason());

        DataOutcome OutcomeOf(Comparison comparison) =>
            assessment.Contradicts(comparison.Prediction) ? DataOutcome.Fails
            : assessment.Supports(comparison) && !areTooFew ? DataOutcome.Holds
            : DataOutcome.Undecided;

        string? Reason() => assessment switch
        {
            { Temperature.Result: { Verdict: Verdict.Fail } broken } => broken.Reason,
            _ when outcomes.Values.All(outcome => outcome == DataOutcome.Fails) && HasOneDomain(assessment) =>
                "The theory speaks of many stripes, and this lattice holds one at most. A larger one may differ.",
            _ when !outcomes.ContainsValue(DataOutcome.Undecided) => null,
            _ when areTooFew => FormattableString.Invariant(
                $"Fewer than {Observation.FewestSamples} independent snapshots cannot show a steady state."),
            _ when assessment.Comparisons.All(comparison => comparison.IsFeatureless) =>
                "Mass and symmetry alone fix the density profile here, so the test is the temperature that snapshots show. "
                + (assessment.Observation.Snapshots.Count == 0 ? "This data has none." : assessment.Temperature.Result.Reason),
            _ => null,
        };
    }

    private static bool HasOneDomain(Assessment assessment) =>
        assessment.Comparisons[0] is { Prediction.Model: not null, ColdInterior.Count: > 0 }
        && assessment.Observation.DomainCount(assessment.Bath) <= 1;

    private static Conclusion WrongCase(Assessment assessment, CheckResult cause)
    {
        var findings =
            Withdrawn(assessment, Verdict.Inconclusive, "The data is of another case, so this decides nothing.", cause);
        return ForAll(assessment, DataOutcome.WrongCase, findings, cause.Reason);
    }

    private static Conclusion ForAll(Assessment assessment, DataOutcome outcome, List<Finding> findings, string reason) =>
        new(assessment.Comparisons.ByName(comparison => comparison.Prediction.Name, _ => outcome), findings, reason);

    /// <summary>The verdicts that rest on a broken premise keep their numbers, but neither pass nor fail.</summary>
    private static List<Finding> Withdrawn(Assessment assessment, Verdict verdict, string why, CheckResult? cause = null)
    {
        return [.. assessment.Findings.Select(finding => Stands(finding.Result)
            ? finding
            : finding with { Result = finding.Result with { Verdict = verdict, IsExpected = false, Reason = why } })];

        bool Stands(CheckResult result) => result.Verdict == Verdict.NotApplicable
            || (result.Check.Bearing == Bearing.Premise && (cause is not null || result.Verdict != Verdict.Fail));
    }
}
