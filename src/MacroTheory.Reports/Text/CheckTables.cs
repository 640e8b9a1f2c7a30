using System.Globalization;
using MacroTheory.Checks;
using MacroTheory.Files.Cases;
using MacroTheory.Observations;
using MacroTheory.Studies.Checking;

namespace MacroTheory.Reports.Text;

/// <summary>What <c>check</c> prints for one set of data: the numbers, the verdicts, and why any failed or stayed open.</summary>
internal static class CheckTables
{
    public static IEnumerable<TextBlock> Of(ComparisonResult result)
    {
        var onData = result.Sets.SelectMany(Of);
        return result.Stripes is { Closures.Count: > 0 } stripes ? onData.Append(Of(stripes)) : onData;
    }

    private static TextBlock Of(StripeComparison stripes) => new(
        "The PDE inside the simulated domains",
        ["closure", "rms error of ρ\nin the core", "predicted\ncurrent", "simulated\ncurrent", "ratio", "correlation"],
        stripes.Closures.Select(one => (string[])
        [
            one.Closure.Label,
            Rounding.Number(one.Agreement.CoreDensityRms, 3),
            Rounding.Number(one.PredictedCurrent, 3),
            Rounding.Number(one.SimulatedCurrent, 3),
            Rounding.Number(one.Agreement.CurrentRatio, 3),
            Rounding.Number(one.Agreement.CurrentCorrelation, 3),
        ]));

    private static IEnumerable<TextBlock> Of(AssessedData set)
    {
        var comparisons = set.Assessment.Comparisons;
        string[] theories = [.. comparisons.Select(comparison => comparison.Prediction.Label)];
        yield return new($"Theory against {set.Data.Label}", ["", "simulated", .. theories], Numbers(comparisons));

        var findings = set.Conclusion.Findings.Where(finding => finding.Result.Verdict != Verdict.NotApplicable).ToList();
        yield return new(
            "Verdicts (deviation / tolerance)",
            ["check", .. theories],
            findings.GroupBy(finding => finding.Result.Name).Select(row => (string[])
            [
                row.Key,
                .. comparisons.Select(comparison => Cell(row.FirstOrDefault(finding => finding.BearsOn(comparison.Prediction)))),
            ]));
        var open = findings.Where(finding => finding.Result.Verdict == Verdict.Inconclusive)
            .DistinctBy(finding => finding.Result.Name);
        var failed = findings.Where(finding => finding.Result.Verdict == Verdict.Fail);
        foreach (var (result, prediction) in failed.Concat(open).DistinctBy(finding => finding.Result.Reason))
        {
            bool isShared = prediction is null || findings.Count(other => other.Result.Reason == result.Reason) > 1;
            yield return new($"  {result.Name}{(isShared ? "" : $", {prediction!.Name}")}: {result.Reason}");
        }
    }

    private static IEnumerable<string[]> Numbers(IReadOnlyList<Comparison> comparisons)
    {
        var (plateau, error) = comparisons[0].SimulatedPlateau;
        string simulated = Fixed(plateau)
            + (error > 0 && comparisons[0].Curve.Errors is not null ? $" ± {Fixed(Math.Max(error, 1e-5))}" : "");
        yield return Row("density in the hottest tenth", simulated, comparison => comparison.PredictedPlateau);
        if (comparisons[0] is { Prediction.Model: not null, ColdInterior: { Count: > 0 } cold } first)
        {
            yield return Row(
                "density in the cold zone",
                Fixed(first.Curve.MeanDensity(cold).Value),
                comparison => DensityCurve.Mean(cold, bin => comparison.Predicted[bin.Index]));
        }

        if (comparisons.All(comparison => comparison.Interior.Count > 0))
        {
            yield return Row("rms error well inside Ω₀", "", one => DensityCurve.Rms(one.Interior, one.Residual));
        }

        yield return Row("rms error over the hotter half", "", comparison => comparison.RmsInHotterHalf);

        string[] Row(string name, string data, Func<Comparison, double> theory) =>
            [name, data, .. comparisons.Select(theory).Select(Fixed)];
    }

    private static string Fixed(double value) =>
        double.IsFinite(value) ? value.ToString("0.00000", CultureInfo.InvariantCulture) : "left open";

    private static string Cell(Finding? finding) => finding?.Result switch
    {
        null => "",
        { Value: { } value, Tolerance: { } tolerance } result =>
            $"{Word(result.Verdict)} ({CheckRules.Small(value)} / {CheckRules.Small(tolerance)})",
        var result => Word(result.Verdict),
    };

    private static string Word(Verdict verdict) => verdict == Verdict.Fail ? "FAIL" : CaseKey.Word(verdict);
}
