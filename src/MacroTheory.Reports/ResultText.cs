using MacroTheory.Files.Output;
using MacroTheory.Reports.Briefings;
using MacroTheory.Reports.Text;
using MacroTheory.Studies;
using MacroTheory.Studies.Checking;
using MacroTheory.Studies.Scans;
using MacroTheory.Studies.Simulations;
using MacroTheory.Studies.Slurm;
using MacroTheory.Studies.Stripes;
using MacroTheory.Studies.Summaries;
using MacroTheory.Studies.Theory;

namespace MacroTheory.Reports;

/// <summary>Results in words and tables, as the commands print them. The wording is for people, and may change.</summary>
public static class ResultText
{
    /// <summary>The conclusion from the results of one command, as a paragraph, and then one small table.</summary>
    /// <param name="results">The results of <c>run</c>, of one of its steps, or of a scan.</param>
    public static IReadOnlyList<TextBlock> Conclusion(params IReadOnlyList<StudyResult> results)
    {
        var (_, resolved) = PartOf(results[^1]);
        var parts = results.ToDictionary(result => PartOf(result).Part, result => new PartContents(result.ToJson().AsObject(), []));
        var (sentences, table) = Briefing.Of(new FolderSummary(new Summary(resolved, parts)));
        return [new(string.Join(' ', sentences)), .. table is null ? [] : (TextBlock[])[table]];
    }

    /// <summary>Every table of a result.</summary>
    public static IReadOnlyList<TextBlock> Details(StudyResult result) => result switch
    {
        PredictionResult prediction => [.. TheoryTables.Of(prediction)],
        EosResult eos => [.. TheoryTables.Of(eos)],
        TransportResult transport => [TheoryTables.Of(transport)],
        StripesResult stripes => [.. StripeTables.Of(stripes)],
        EnsembleResult ensemble => [SimulationTable.Of(ensemble)],
        ComparisonResult comparison => [.. CheckTables.Of(comparison)],
        ScanResult scan => [.. ScanTables.Of(scan.Outcome)],
        ScanEstimate estimate => [.. ScanTables.Of(estimate)],
        SlurmSubmission submission => [ScanTables.Of(submission)],
        _ => throw new ArgumentOutOfRangeException(nameof(result)),
    };

    /// <summary>A duration in its two largest units.</summary>
    public static string Duration(double seconds) => Rounding.Duration(seconds);

    private static (OutputPart Part, Files.Cases.ResolvedCase Case) PartOf(StudyResult result) => result switch
    {
        CaseResult one => (one.Part, one.Case.Resolved),
        ScanResult scan => (OutputPart.Scan, scan.Outcome.Plan.Resolve()),
        _ => throw new ArgumentException("Only the results of a case or of a scan have a conclusion.", nameof(result)),
    };
}
