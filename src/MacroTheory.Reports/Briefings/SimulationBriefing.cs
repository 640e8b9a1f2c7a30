using MacroTheory.Files.Cases;
using MacroTheory.Measurements;
using MacroTheory.Reports.Text;
using MacroTheory.Studies.Summaries;
using static MacroTheory.Reports.Briefings.Wording;

namespace MacroTheory.Reports.Briefings;

/// <summary>What <c>simulate</c> found.</summary>
internal static class SimulationBriefing
{
    public static Briefing Of(FolderSummary summary)
    {
        SimulationEntry run = summary.Simulation!;
        Estimate current = run.Current, entropy = run.EntropyProduction;
        List<string[]> rows = [["energy per site", Rounding.Number(run.EnergyPerSite)]];
        if (Stripes(run) is not null && StandsOut(current))
        {
            rows.Add(["stripe current, jumps per bond per sweep", Rounding.Number(current)]);
        }

        if (StandsOut(entropy))
        {
            rows.Add(["entropy production per sweep", Rounding.Number(entropy)]);
        }

        if (Stripes(run) is not null && run.DomainCountLasted is { } lasted)
        {
            rows.Add(["time for which the count has held", Rounding.Sweeps(lasted, digits: 2)]);
        }

        string ending = Stripes(run) is { } stripes ? $", and found {stripes}" : "";
        return new(
            [$"Simulated {Describe(summary)}{ending}.", "Use `macrotheory check` to hold the theory against it."],
            Briefing.Small(["", "simulated"], rows));
    }

    /// <summary>"8 stripes", with an error if the count varies; null if there are none.</summary>
    private static string? Stripes(SimulationMeans run) => run.DomainCount switch
    {
        { Value: not > 0 } => null,
        { Error: > 0 } count => $"{Rounding.Show(count)} stripes",
        var count => Count(count.Value, "stripe"),
    };

    private static string Describe(FolderSummary summary)
    {
        SimulationEntry run = summary.Simulation!;
        string length = Rounding.Sweeps(run.Sweeps);
        string runs = run.Realizations > 1 ? $"{Count(run.Realizations, "realization")} of " : "";
        return $"{runs}{length} on {summary.Text(SystemSection.Lx)} × {summary.Text(SystemSection.Ly)} sites "
            + $"with seed {run.Seed}";
    }
}
