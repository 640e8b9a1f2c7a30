using MacroTheory.Checks;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies.Stripes;

/// <summary>The solutions of the PDE for a case.</summary>
public sealed class StripesResult : CaseResult, IUpright
{
    private readonly StripesResult upright;

    internal StripesResult(
        CaseFile caseFile, IReadOnlyList<SolvedStripes> solutions, IReadOnlyList<ViolationStudy> violations, StudyContext context)
        : base(caseFile, OutputPart.Stripes, context)
    {
        (Solutions, Violations) = ([.. solutions.Select(solved => solved.Turn(caseFile.Orientation))], violations);
        upright = caseFile.Orientation.IsTransposed ? new(caseFile.Upright, solutions, violations, context) : this;
    }

    /// <summary>Every geometry with the first closure, then with the next.</summary>
    public IReadOnlyList<SolvedStripes> Solutions { get; }

    /// <inheritdoc/>
    public override bool HasFailure => Solutions.Any(solved => solved.Checks.Any(check => check.Verdict == Verdict.Fail));

    CaseResult IUpright.Upright => upright;

    internal IReadOnlyList<ViolationStudy> Violations { get; }

    internal IReadOnlyList<MissingShape> Missing { get; init; } = [];

    internal override StripesPart Summarize() => new(
        [.. Solutions.Select(solved => solved.Summarize())],
        [.. Missing.Select(missing => missing.Summarize())],
        Violations.ByName(study => study.Closure.Name, study => study.Summarize()));
}
