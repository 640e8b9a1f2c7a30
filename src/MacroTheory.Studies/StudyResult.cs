using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies;

/// <summary>What a study has found. <c>MacroTheory.Reports.ResultFolder</c> turns it into files and figures.</summary>
public abstract class StudyResult
{
    private protected StudyResult(StudyContext context) => (Warnings, Inputs) = (context.Warnings, context.Inputs);

    /// <summary>Sentences for the user about the case and the work so far, such as that a run is not stationary.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Whether a check failed.</summary>
    public virtual bool HasFailure => false;

    internal InputPaths Inputs { get; }

    /// <summary>Every number of the result, under the names that the commands' JSON has.</summary>
    public JsonNode Summary() => JsonNode.Parse(JsonFile.Format(ToJson()))!;

    /// <summary>The record of <c>Summaries</c> whose members the result puts into the summary.</summary>
    internal virtual object Summarize() => throw new NotSupportedException();

    internal virtual JsonNode ToJson() => SummaryFormat.Write(Summarize());
}

/// <summary>The result of a study of one case, which is one part of an output folder.</summary>
public abstract class CaseResult : StudyResult
{
    private protected CaseResult(CaseFile caseFile, OutputPart part, StudyContext context)
        : base(context) => (Case, Part) = (caseFile, part);

    /// <summary>The case, with its seed if one was drawn.</summary>
    public CaseFile Case { get; }

    internal OutputPart Part { get; }
}
