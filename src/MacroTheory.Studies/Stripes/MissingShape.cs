using System.Text.Json.Nodes;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Files.Cases;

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

    /// <summary>Its entry in the summary's <c>stripes_without_shape</c>.</summary>
    public JsonObject ToJson() => new()
    {
        ["closure"] = Closure.Name,
        ["count"] = Count,
        ["obstacle"] = CaseKey.Word(Obstacle),
        ["reason"] = Reason,
    };
}
