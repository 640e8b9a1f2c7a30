using MacroTheory.Studies;
using MacroTheory.Studies.Checking;
using MacroTheory.Studies.Scans;
using MacroTheory.Studies.Simulations;
using MacroTheory.Studies.Slurm;
using MacroTheory.Studies.Stripes;
using MacroTheory.Studies.Theory;

namespace MacroTheory.Reports.Text;

/// <summary>Results in words and tables, as the commands print them. The wording is for people, and may change.</summary>
public static class ResultText
{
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
}
