using System.Text.Json.Nodes;
using MacroTheory.Reports.Text;
using static MacroTheory.Reports.Briefings.Wording;

namespace MacroTheory.Reports.Briefings;

/// <summary>What <c>predict</c> found.</summary>
internal static class PredictionBriefing
{
    public static Briefing Of(JsonNode summary)
    {
        var theories = summary.Names("prediction").Select(name => (Name: name, Numbers: summary["prediction"]![name])).ToList();
        var kinds = theories.GroupBy(theory => theory.Numbers.Text("description")).ToList();
        var sentences = kinds.Select(kind => kinds.Count == 1 ? $"{kind.Key}" : $"Under {kind.First().Name}: {kind.Key}");
        string[][] rows =
        [
            .. theories.Select(theory => (string[])
            [
                Heading(theory.Name),
                Density(theory.Numbers.Number("plateau_density")),
                Rounding.Number(theory.Numbers.Number("boundary_temperature"), 5),
                Rounding.Number(theory.Numbers.Number("omega0_fraction"), 4),
            ]),
        ];
        return new([.. sentences], Briefing.Small(["", "ρ where hottest", "boundary T", "area of Ω₀"], rows));
    }
}
