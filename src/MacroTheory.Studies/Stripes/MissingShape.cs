using MacroTheory.Continuum.Plateaus;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Files.Cases;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies.Stripes;

/// <summary>A count of stripes that has no steady shape under one closure.</summary>
internal sealed record MissingShape(ClosureModel Closure, int Count, ShapeObstacle Obstacle, string Reason)
{
    /// <summary>A sentence for each count and reason, which names the closures that share it.</summary>
    public static IEnumerable<string> Sentences(IEnumerable<MissingShape> missing) =>
        from one in missing
        group one.Closure.Name by (one.Count, one.Reason) into same
        select FormattableString.Invariant(
            $"No steady shape for N = {same.Key.Count} with {string.Join(" or ", same)}. {same.Key.Reason}");

    public MissingShapeEntry Summarize() => new(Closure.Name, Count, CaseKey.Word(Obstacle), Reason);
}
