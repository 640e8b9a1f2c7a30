using MacroTheory.Evolution;
using MacroTheory.Reports.Text;
using MacroTheory.Studies.Summaries;
using static MacroTheory.Reports.Briefings.Wording;

namespace MacroTheory.Reports.Briefings;

/// <summary>What <c>evolve</c> found.</summary>
internal static class EvolutionBriefing
{
    public static Briefing Of(FolderSummary summary) => new([Sentence(summary.Evolution!)], Table: null);

    public static TextBlock Table(EvolutionEntry run) => new(
        $"Evolution: {Count(run.Realizations, "realization")}, seed {run.Seed}",
        ["Quantity", "Value"],
        [
            ["Sweeps", Rounding.Number(run.Sweeps)],
            ["Sites to a cell", Rounding.Number(run.Spacing, 3)],
            ["Dense domains on the coldest line", Rounding.Number(run.DomainCount)],
            ["Sweeps for which that number has lasted", Rounding.Number(run.DomainCountLasted, 2)],
            ["Period", Rounding.Number(run.Period)],
            ["Change since half the time, over the contrast", Rounding.Number(run.RelativeChange, 2)],
            ["Entropy production per sweep", Rounding.Number(run.EntropyProduction)],
            ["Seconds", Rounding.Number(run.SolveSeconds, 3)],
        ]);

    private static string Sentence(EvolutionEntry run)
    {
        string opening = run.Realizations > 1 ? $"In {run.Realizations} realizations the theory" : "The theory";
        string time = $"after {Rounding.Sweeps(run.Sweeps)}";
        string ending = run switch
        {
            { Steady: true } => $"is steady {time}",
            { Pattern: PatternKind.Stripes or PatternKind.Spokes, DomainCountLasted: { } lasted } when 2 * lasted >= run.Sweeps =>
                $"is not yet steady {time}, though the number has held for the last {Rounding.Sweeps(lasted, digits: 2)}",
            _ => $"is not steady {time}",
        };
        return $"{opening} {Formed(run)}, and {ending}.";
    }

    private static string Formed(EvolutionEntry run)
    {
        string period = run.Period.Error > 0 ? Rounding.Show(run.Period) : Rounding.Number(run.Period.Value, 3);
        return run.Pattern switch
        {
            PatternKind.Stripes => $"forms {Counted("stripe")} with a period of {period} sites",
            PatternKind.Spokes => $"forms {Counted("spoke")}",
            PatternKind.Domains => "forms domains of the two phases that are not stripes",
            _ => "stays in one phase",
        };

        string Counted(string noun) =>
            run.DomainCount.Error > 0 ? $"{Rounding.Show(run.DomainCount)} {noun}s" : Count(run.DomainCount.Value, noun);
    }
}
