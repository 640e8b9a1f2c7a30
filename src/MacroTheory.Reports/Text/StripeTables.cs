using MacroTheory.Checks;
using MacroTheory.Files.Cases;
using MacroTheory.Studies.Stripes;
using MacroTheory.Studies.Summaries;
using static MacroTheory.Reports.Text.Rounding;

namespace MacroTheory.Reports.Text;

/// <summary>What <c>stripes</c> prints, taken from its entries in the summary.</summary>
internal static class StripeTables
{
    public static IEnumerable<TextBlock> Of(StripesResult result)
    {
        var entries = result.Summarize().Stripes;
        if (entries.Count == 0)
        {
            yield break;
        }

        if (entries.Any(entry => entry.Shape is not null))
        {
            yield return Shapes(entries);
        }

        yield return new(
            "The PDE inside the stripes",
            [
                "solution", "violation,\ncoldest", "violation,\nlargest", "flux\nmismatch", "stripe\ncurrent", "grid\nerror",
                "iter.", "residual",
            ],
            entries.Select(entry => (string[])
            [
                Name(entry),
                Number(entry.ViolationAtColdest, 4),
                Number(entry.ViolationMax, 4),
                Number(entry.StefanResidual, 2),
                Number(entry.Current, 3),
                Number(entry.ErrorEstimate, 2),
                Number(entry.Iterations),
                Number(entry.Residual, 1),
            ]));
        yield return new(
            "Checks",
            ["solution", .. entries[0].Checks.Select(check => check.Name.Replace("-", "-\n", StringComparison.Ordinal))],
            entries.Select(entry => entry.Checks.Select(Cell).Prepend(Name(entry))));
        foreach (string sentence in result.Violations.SelectMany(Findings))
        {
            yield return new(sentence);
        }
    }

    private static TextBlock Shapes(IReadOnlyList<SolutionEntry> entries) => new(
        "The steady shapes",
        ["solution", "length", "width max", "width at coldest", "plateau density", "dip"],
        from entry in entries
        let shape = entry.Shape
        where shape is not null
        select new[]
        {
            Name(entry), Number(shape.Length), Number(shape.WidthMax), Number(shape.WidthAtColdest), Number(shape.PlateauDensity),
            Number(shape.Dip),
        });

    private static IEnumerable<string> Findings(ViolationStudy study)
    {
        string label = study.Closure.Label, goal = $"keeps the violation within {Number(study.Tolerance)}";
        int? largest = study.Scaling.Points.LastOrDefault()?.Count;
        if (study.HasSearched)
        {
            yield return study.SmallestCount is { } smallest
                ? $"{label}: the smallest N that {goal} is {smallest}."
                : $"{label}: no N up to {largest} {goal}, and the lattice takes no more.";
        }

        if (study.Scaling.Fit(point => point.Largest) is var (_, exponent, from))
        {
            yield return FormattableString.Invariant(
                $"{label}: from N = {from} to {largest} the largest violation goes as N^{exponent:0.00}.");
        }
    }

    private static string Cell(CheckEntry check) => check.Verdict == Verdict.NotApplicable ? "-" : CaseKey.Word(check.Verdict);

    private static string Name(SolutionEntry entry) => entry.Folder["stripes-".Length..];
}
