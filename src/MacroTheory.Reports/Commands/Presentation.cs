using MacroTheory.Files.Output;
using MacroTheory.Reports.Briefings;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Text;
using MacroTheory.Studies;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Reports.Commands;

/// <summary>Where a result's files go, and how many are wanted.</summary>
/// <param name="Directory">An empty directory, which becomes the result's share of the output folder.</param>
/// <param name="Figures">Takes the figures, which are drawn afterwards.</param>
/// <param name="Threads">How many cores to use.</param>
/// <param name="WithFields">False at the points of a scan, whose long runs leave only their small tables.</param>
/// <param name="OutputFolder">The output folder as it is now, with the results that were written before.</param>
internal sealed record Destination(string Directory, FigureBatch Figures, int Threads, bool WithFields, string OutputFolder);

/// <summary>A command's part of <c>report.html</c> and of the terminal's conclusion.</summary>
/// <param name="Part">Its outputs, and what outdates them.</param>
/// <param name="Title">The heading of its details.</param>
/// <param name="Briefing">Its conclusion, from a summary that has the part.</param>
/// <param name="MainFigures">
/// The figures that answer its question, the most important first. A name that ends in * stands for all that start so.
/// </param>
internal sealed record Chapter(
    OutputPart Part, string Title, Func<FolderSummary, Briefing> Briefing, params IReadOnlyList<string> MainFigures);

/// <summary>How one type of result is written and reported.</summary>
internal abstract class Presentation
{
    /// <summary>The command that gives the result from a case alone, if there is one.</summary>
    public CaseCommand? Command { get; init; }

    /// <summary>Null if the result is no part of a folder's summary.</summary>
    public required Chapter? Chapter { get; init; }

    public abstract Type ResultType { get; }

    public abstract void WriteFiles(StudyResult result, Destination destination);

    public abstract IEnumerable<TextBlock> Details(StudyResult result);
}

/// <inheritdoc/>
internal sealed class Presentation<TResult> : Presentation
    where TResult : StudyResult
{
    /// <summary>Writes the data files, and hands over the figures.</summary>
    public required Action<TResult, Destination> Write { get; init; }

    /// <summary>The tables of <c>--verbose</c>.</summary>
    public required Func<TResult, IEnumerable<TextBlock>> Tables { get; init; }

    public override Type ResultType => typeof(TResult);

    public override void WriteFiles(StudyResult result, Destination destination) => Write((TResult)result, destination);

    public override IEnumerable<TextBlock> Details(StudyResult result) => Tables((TResult)result);
}
