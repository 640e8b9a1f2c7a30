using MacroTheory.Checks;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies.Checking;

/// <summary>One check's outcome, and what it is about.</summary>
/// <param name="Data">The label of the data.</param>
/// <param name="Closure">The name of the theory; null if the statement holds for every closure.</param>
/// <param name="Result">The outcome.</param>
public sealed record DataVerdict(string Data, string? Closure, CheckResult Result);

/// <summary>The theory against data.</summary>
public sealed class ComparisonResult : CaseResult, IUpright
{
    internal ComparisonResult(CaseFile caseFile, IReadOnlyList<AssessedData> sets, StudyContext context)
        : base(caseFile, OutputPart.Check, context)
    {
        Sets = sets;
        Verdicts =
        [
            .. from set in sets
               from finding in set.Conclusion.Findings
               select new DataVerdict(set.Data.Label, finding.Prediction?.Name, finding.Result),
        ];
    }

    /// <summary>Every check, for each set of data and each closure.</summary>
    public IReadOnlyList<DataVerdict> Verdicts { get; }

    /// <summary>For each set of data, the conclusion under each theory's name.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, DataOutcome>> Outcomes => [.. Sets.Select(set => set.Conclusion.Outcomes)];

    /// <summary>For each set of data that fails, a simple change of the case that would fit; otherwise null.</summary>
    public IReadOnlyList<string?> Hints => [.. Sets.Select(set => set.Hint.Value)];

    /// <summary>Whether any outcome is <see cref="DataOutcome.Fails"/> or <see cref="DataOutcome.WrongCase"/>.</summary>
    public override bool HasFailure => Sets.Any(set => set.Conclusion.IsFailure);

    CaseResult IUpright.Upright => this;

    internal IReadOnlyList<AssessedData> Sets { get; }

    /// <summary>The PDE inside the first field's own domains. Only it is written, since its files have one place.</summary>
    internal StripeComparison? Stripes => Sets.FirstOrDefault(set => set.Data.Observation.Densities.Count > 0)?.Domains;

    internal override object Summarize() => CheckSummary.Of(this);
}
