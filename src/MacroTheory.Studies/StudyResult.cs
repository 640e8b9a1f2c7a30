using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Movies;
using MacroTheory.Files.Output;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies;

/// <summary>A result's place in an output folder.</summary>
/// <param name="Part">The part that it fills.</param>
/// <param name="Resolved">The keys that it was computed for.</param>
/// <param name="Case">The case whose <c>[output]</c> applies.</param>
internal sealed record FolderShare(OutputPart Part, ResolvedCase Resolved, CaseFile Case);

/// <summary>What a study has found. <c>MacroTheory.Reports.ResultFolder</c> turns it into files and figures.</summary>
public abstract class StudyResult
{
    private protected StudyResult(StudyContext context) => (Warnings, Inputs) = (context.Warnings, context.Inputs);

    /// <summary>Sentences for the user about the case and the work so far, such as that a run is not stationary.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Whether a check failed.</summary>
    public virtual bool HasFailure => false;

    internal InputPaths Inputs { get; }

    /// <summary>Null if the result is in no summary.</summary>
    internal virtual FolderShare? Share => null;

    /// <summary>The stem of its files' names, if it is a table that stands beside a folder's summary.</summary>
    internal virtual string? TableName => null;

    /// <summary>Every number of the result, under the names that the commands' JSON has.</summary>
    public JsonNode Summary() => JsonNode.Parse(JsonFile.Format(ToJson()))!;

    /// <summary>The record of <c>Summaries</c> whose members the result puts into the summary.</summary>
    internal virtual object Summarize() => throw new NotSupportedException();

    internal virtual JsonNode ToJson() => SummaryFormat.Write(Summarize());
}

/// <summary>A validated step of a study, which gets the results of the steps before it.</summary>
internal delegate CaseResult Step(IReadOnlyList<CaseResult> earlier);

/// <summary>The result of a study of one case, which is one part of an output folder.</summary>
public abstract class CaseResult : StudyResult
{
    private protected CaseResult(CaseFile caseFile, OutputPart part, StudyContext context)
        : base(context) => (Case, Part) = (caseFile, part);

    /// <summary>The case, with its seed if one was drawn.</summary>
    public CaseFile Case { get; }

    internal OutputPart Part { get; }

    /// <summary>A long run's movie, if the case asks for one.</summary>
    internal Movie? Movie { get; set; }

    internal override FolderShare Share => new(Part, Case.Resolved, Case);

    /// <summary>What a scan tabulates of this result, draws, and fits against Lx.</summary>
    internal virtual IEnumerable<Observable> Observables => [];
}
