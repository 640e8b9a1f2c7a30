using MacroTheory.Evolution;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Measurements;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies.Stability;

/// <summary>Which numbers of stripes survive a perturbation.</summary>
public sealed class StabilityResult : CaseResult
{
    private readonly double length;
    private readonly IReadOnlyList<StripeStability> tried;

    internal StabilityResult(CaseFile caseFile, double length, IReadOnlyList<StripeStability> tried, StudyContext context)
        : base(caseFile, OutputPart.Stability, context) => (this.length, this.tried) = (length, tried);

    /// <summary>Those of the numbers tried that survive, in ascending order.</summary>
    public IReadOnlyList<int> SurvivingCounts => [.. tried.Where(one => one.Survives).Select(one => one.Count)];

    /// <summary>The growth rate per sweep of the slowest perturbation, for each number that has steady stripes.</summary>
    public IReadOnlyDictionary<int, Estimate> Rates =>
        tried.Where(one => double.IsFinite(one.Rate.Value)).ToDictionary(one => one.Count, one => one.Rate);

    internal override StabilityPart Summarize() => new(new StabilityEntry(
        SurvivingCounts.Min(count => (int?)count),
        SurvivingCounts.Max(count => (int?)count),
        [
            .. tried.Select(one => new CountEntry(
                one.Count, length / one.Count, one.Fate, one.Rate, length / one.Mode, one.EntropyProduction, one.Spacing)),
        ]));
}
