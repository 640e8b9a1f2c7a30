using MacroTheory.Studies;
using MacroTheory.Studies.Scans;
using MacroTheory.Studies.Slurm;
using static MacroTheory.Reports.Text.Rounding;

namespace MacroTheory.Reports.Text;

/// <summary>What <c>scan</c> prints.</summary>
internal static class ScanTables
{
    /// <summary>The answer to <c>--dry-run</c>.</summary>
    public static IEnumerable<TextBlock> Of(ScanEstimate estimate)
    {
        yield return new(
            "The points of the scan",
            ["Point", "Lattice", "Realizations", "Still to run", "Time on one core"],
            estimate.Points.Select(row => new[]
            {
                row.Point.Name, $"{row.Point.Case.Lattice}", $"{row.Work.Count}", $"{row.Work.Pending.Count}",
                Duration(row.Work.SecondsLeft),
            }));
        double total = estimate.CoreSeconds, longest = estimate.Pending.Select(task => task.SecondsLeft).DefaultIfEmpty().Max();
        yield return new(estimate.Tasks == 0
            ? "There is nothing to simulate."
            : $"{Plural.Of(estimate.Tasks, "task")}: about {Duration(total)} on one core, or "
                + $"{Duration(Math.Max(longest, total / estimate.Threads))} with --threads {estimate.Threads}. "
                + $"The longest takes about {Duration(longest)}.");
    }

    public static TextBlock Of(SlurmSubmission submission)
    {
        var (tasks, script) = (Plural.Of(submission.Tasks, "task"), submission.Script);
        return new(submission.Jobs.Count > 0
            ? $"Submitted {tasks} and the merge as jobs {string.Join(", ", submission.Jobs)}. Logs go beside {script}"
            : $"Wrote the scripts for {tasks}. To submit them: bash {SlurmScripts.Quote(script)}");
    }

    public static IEnumerable<TextBlock> Of(ScanOutcome scan)
    {
        string[] closures = [.. scan.Points.SelectMany(point => point.Summary.Prediction?.Prediction.Keys ?? []).Distinct()];
        yield return new(
            "Scan",
            [
                .. scan.Plan.Keys,
                .. scan.Observables.Select(one => $"{one.Quantity}, {one.Source}"),
                .. closures.Select(closure => $"plateau, {closure}"),
            ],
            scan.Points.Select(point => (string[])
            [
                .. scan.Plan.Keys.Select(point.Point.Text),
                .. scan.Observables.Select(one => Number(scan.At(point, one).Mean)),
                .. closures.Select(one => Number(point.Summary.Prediction?.Prediction.GetValueOrDefault(one)?.PlateauDensity)),
            ]));
        if (scan.Fits.Count > 0)
        {
            yield return new(
                scan.Orientation.Turn("Power laws in Lx"),
                ["Quantity", "Exponent", "Last two sizes", "Sizes fitted"],
                scan.Fits.Select(fit => new[]
                {
                    fit.Name,
                    fit.Law is null ? "-" : Number(fit.Law.Exponent),
                    fit.Law is null ? "-" : Number(fit.Law.LocalSlope),
                    $"{fit.Law?.Sizes.Count ?? 0} of {fit.Curve.Points.Count}",
                }));
        }
    }
}
