using MacroTheory.Evolution;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Formats;
using MacroTheory.Files.Output;
using MacroTheory.Reports.Briefings;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Text;
using MacroTheory.Studies.Stability;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Reports.Evolutions;

/// <summary>The table, the figure and the sentence of <c>stability</c>.</summary>
internal static class StabilityReport
{
    public static void Write(StabilityResult result, string directory, FigureBatch figures)
    {
        StabilityEntry band = result.Summarize().Stability;
        CsvFile.Write(
            Path.Combine(directory, "stability.csv"),
            SummaryFormat.Cells(band.Counts[0]).Select(cell => cell.Key),
            band.Counts.Select(row => SummaryFormat.Cells(row).Select(
                cell => cell.Value is StripeFate fate ? CaseKey.Word(fate) : cell.Value)));
        figures.Add(directory, Rates(band));
    }

    public static Briefing Brief(FolderSummary summary)
    {
        StabilityEntry band = summary.Read<StabilityPart>(OutputPart.Stability)!.Stability;
        return new([Sentence(band)], Table(band));
    }

    private static TextBlock Table(StabilityEntry band) => new(
        "",
        ["N", "period", "fate", "slowest rate per sweep", "entropy production"],
        band.Counts.Select(row => (string[])
        [
            Rounding.Number(row.Count),
            Rounding.Number(row.Period, 3),
            CaseKey.Word(row.Fate),
            Rounding.Number(row.Rate),
            Rounding.Number(row.EntropyProduction, 4),
        ]));

    private static string Sentence(StabilityEntry band)
    {
        if (band is not { FewestSurviving: { } fewest, MostSurviving: { } most })
        {
            return "None of the numbers of stripes that were tried survives a perturbation in the theory.";
        }

        int[] gaps =
        [
            .. band.Counts.Where(row => row.Count > fewest && row.Count < most)
                .Where(row => row.Fate is StripeFate.Splits or StripeFate.Merges)
                .Select(row => row.Count),
        ];
        string survivors = fewest == most ? $"only N = {fewest} survives" : $"those from N = {fewest} to {most} survive";
        string exceptions = gaps.Length == 0 ? "" : $", except for {Wording.List(gaps.Select(count => $"{count}"))}";
        return $"Of the numbers of stripes that were tried, {survivors} a perturbation in the theory{exceptions}.";
    }

    private static Figure? Rates(StabilityEntry band)
    {
        CountEntry[] steady = [.. band.Counts.Where(row => double.IsFinite(row.EntropyProduction))];
        double[] counts = [.. steady.Select(row => (double)row.Count)];
        Plot rates = new("N", "slowest rate per sweep"), entropy = new("N", "entropy production");
        if (band is { FewestSurviving: { } fewest, MostSurviving: { } most })
        {
            rates.ShadeX("N survives", fewest - 0.5, most + 0.5);
            entropy.ShadeX(null, fewest - 0.5, most + 0.5);
        }

        rates.Points(null, counts, steady.Select(row => row.Rate.Value), steady.Select(row => row.Rate.Error))
            .Horizontal(null, 0);
        entropy.Points(null, counts, steady.Select(row => row.EntropyProduction));
        return steady.Length == 0 ? null : Figure.Stack(
            "stability",
            "The growth rate of the slowest perturbation of N equal stripes, and the entropy that they produce per sweep. "
            + "Numbers without steady stripes are left out.",
            rates,
            entropy);
    }
}
