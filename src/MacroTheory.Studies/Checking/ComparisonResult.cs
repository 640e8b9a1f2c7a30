using System.Text.Json.Nodes;
using MacroTheory.Checks;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;

namespace MacroTheory.Studies.Checking;

/// <summary>One check's outcome, and what it is about.</summary>
/// <param name="Data">The label of the data.</param>
/// <param name="Closure">The name of the theory; null if the statement holds for every closure.</param>
/// <param name="Result">The outcome.</param>
public sealed record DataVerdict(string Data, string? Closure, CheckResult Result);

/// <summary>The theory against data.</summary>
public sealed class ComparisonResult : CaseResult
{
    internal ComparisonResult(
        CaseFile caseFile, IReadOnlyList<AssessedData> sets, StripeComparison? stripes, StudyContext context)
        : base(caseFile, OutputPart.Check, context)
    {
        (Sets, Stripes) = (sets, stripes);
        Verdicts =
        [
            .. from set in sets
               from finding in set.Assessment.Findings
               select new DataVerdict(set.Data.Label, finding.Prediction?.Name, finding.Result),
        ];
    }

    /// <summary>Every check, for each set of data and each closure.</summary>
    public IReadOnlyList<DataVerdict> Verdicts { get; }

    /// <summary>For each set of data that fails, a simple change of the case that would fit; otherwise null.</summary>
    public IReadOnlyList<string?> Hints => [.. Sets.Select(set => set.Hint.Value)];

    /// <summary>Whether a check failed, other than as the theory itself expects.</summary>
    public override bool HasFailure => Verdicts.Any(verdict => verdict.Result is { Verdict: Verdict.Fail, IsExpected: false });

    internal IReadOnlyList<AssessedData> Sets { get; }

    /// <summary>The PDE inside the first field's own domains, if it could be solved there.</summary>
    internal StripeComparison? Stripes { get; }

    internal override JsonObject ToJson()
    {
        JsonObject summary = CheckSummary.Of(this);
        summary["stripe_comparison"] = Stripes?.ToJson();
        summary["phases"] = Stripes?.Phases?.ToJson();
        return summary;
    }
}
