using MacroTheory.Reports.Text;
using MacroTheory.Studies.Summaries;
using static MacroTheory.Reports.Briefings.Wording;

namespace MacroTheory.Reports.Briefings;

/// <summary>What <c>predict</c> found.</summary>
internal static class PredictionBriefing
{
    public static Briefing Of(FolderSummary summary)
    {
        var theories = summary.Prediction!.Prediction;
        var kinds = theories.GroupBy(theory => theory.Value.Description).ToList();
        var sentences = kinds.Select(kind => kinds.Count == 1 ? kind.Key : $"Under {kind.First().Key}: {kind.Key}");
        string[][] rows =
        [
            .. theories.Select(theory => (string[])
            [
                Heading(theory.Key),
                Density(theory.Value.PlateauDensity),
                Rounding.Number(theory.Value.BoundaryTemperature, 5),
                Rounding.Number(theory.Value.Omega0Fraction, 4),
            ]),
        ];
        return new([.. sentences], Briefing.Small(["", "ρ where hottest", "boundary T", "area of Ω₀"], rows));
    }
}
