using System.Text.Json.Nodes;
using MacroTheory.Measurements;
using MacroTheory.Reports.Text;
using static MacroTheory.Reports.Briefings.Wording;

namespace MacroTheory.Reports.Briefings;

/// <summary>What <c>simulate</c> found.</summary>
internal static class SimulationBriefing
{
    public static Briefing Of(JsonNode summary)
    {
        JsonNode run = summary["simulation"]!;
        Estimate current = run.Measured("current"), entropy = run.Measured("entropy_production");
        List<string[]> rows = [["energy per site", Rounding.Number(run.Measured("energy_per_site"))]];
        if (Stripes(run) is not null && StandsOut(current))
        {
            rows.Add(["stripe current, jumps per bond per sweep", Rounding.Number(current)]);
        }

        if (StandsOut(entropy))
        {
            rows.Add(["entropy production per sweep", Rounding.Number(entropy)]);
        }

        string ending = Stripes(run) is { } stripes ? $", and found {stripes}" : "";
        return new(
            [$"Simulated {Describe(summary)}{ending}.", "Use `macrotheory check` to hold the theory against it."],
            Briefing.Small(["", "simulated"], rows));
    }

    /// <summary>"8 stripes", with an error if the count varies; null if there are none.</summary>
    public static string? Stripes(JsonNode? run) => run.Measured("domain_count") switch
    {
        { Value: not > 0 } => null,
        { Error: > 0 } count => $"{Rounding.Show(count)} stripes",
        var count => Count(count.Value, "stripe"),
    };

    private static string Describe(JsonNode summary)
    {
        JsonNode? run = summary["simulation"], lattice = summary["case"]?["lattice"];
        double realizations = run.Number("realizations"), sweeps = run.Number("sweeps");
        string length = sweeps < 1e4 ? Count(sweeps, "sweep") : FormattableString.Invariant($"{sweeps:0.##e0} sweeps");
        string runs = realizations > 1 ? $"{Count(realizations, "realization")} of " : "";
        return $"{runs}{length} on {lattice.Text("lx")} × {lattice.Text("ly")} sites with seed {run.Text("seed")}";
    }
}
