using System.Text.Json.Nodes;
using MacroTheory.Checks;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;

namespace MacroTheory.Studies.Stripes;

/// <summary>The solutions of the PDE for a case.</summary>
public sealed class StripesResult : CaseResult
{
    internal StripesResult(
        CaseFile caseFile, IReadOnlyList<SolvedStripes> solutions, IReadOnlyList<ViolationStudy> violations, StudyContext context)
        : base(caseFile, OutputPart.Stripes, context) => (Solutions, Violations) = (solutions, violations);

    /// <summary>Every geometry with the first closure, then with the next.</summary>
    public IReadOnlyList<SolvedStripes> Solutions { get; }

    /// <inheritdoc/>
    public override bool HasFailure => Solutions.Any(solved => solved.Checks.Any(check => check.Verdict == Verdict.Fail));

    internal IReadOnlyList<ViolationStudy> Violations { get; }

    internal IReadOnlyList<MissingShape> Missing { get; init; } = [];

    internal override JsonObject ToJson() => new()
    {
        ["stripes"] = new JsonArray([.. Solutions.Select(solved => solved.ToJson())]),
        ["stripes_without_shape"] = new JsonArray([.. Missing.Select(missing => missing.ToJson())]),
        ["violation_scaling"] = SummaryJson.ByName(Violations, study => study.Closure.Name, study => study.ToJson()),
    };
}
