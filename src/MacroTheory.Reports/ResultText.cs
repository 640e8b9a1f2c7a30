using MacroTheory.Files.Output;
using MacroTheory.Reports.Briefings;
using MacroTheory.Reports.Commands;
using MacroTheory.Reports.Text;
using MacroTheory.Studies;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Reports;

/// <summary>Results in words and tables, as the commands print them. The wording is for people, and may change.</summary>
public static class ResultText
{
    /// <summary>The conclusion from the results of one command, as a paragraph, and then one small table.</summary>
    /// <param name="results">The results of <c>run</c>, of one of its steps, or of a scan.</param>
    public static IReadOnlyList<TextBlock> Conclusion(params IReadOnlyList<StudyResult> results)
    {
        var (sentences, table) = Brief(results);
        return [new(string.Join(' ', sentences)), .. table is null ? [] : (TextBlock[])[table]];
    }

    /// <summary>Every table of a result.</summary>
    public static IReadOnlyList<TextBlock> Details(StudyResult result) => [.. Catalogue.Of(result).Details(result)];

    /// <summary>A duration in its two largest units.</summary>
    public static string Duration(double seconds) => Rounding.Duration(seconds);

    internal static Briefing Brief(IReadOnlyList<StudyResult> results)
    {
        var parts = results.ToDictionary(one => ShareOf(one).Part, one => new PartContents(one.ToJson().AsObject(), []));
        var summary = new FolderSummary(new Summary(ShareOf(results[^1]).Resolved, parts));
        return Catalogue.Of(summary.Subject!).Briefing(summary);

        static FolderShare ShareOf(StudyResult result) =>
            result.Share ?? throw new ArgumentException("Only the results of a case or of a scan have a conclusion.");
    }
}
