using System.Text.Json.Nodes;
using MacroTheory.Checks;
using MacroTheory.Files.Cases;

namespace MacroTheory.Studies.Checking;

/// <summary>
/// The summary's <c>comparison</c>, <c>checks</c> and <c>data</c>. With several files, <c>comparison</c> is the first one's.
/// </summary>
internal static class CheckSummary
{
    public static JsonObject Of(ComparisonResult result) => new()
    {
        ["comparison"] = Comparisons(result.Sets[0].Assessment),
        ["checks"] = new JsonArray([.. result.Verdicts.Select(Entry)]),
        ["data"] = new JsonArray([.. result.Sets.Select(set => Provenance(set.Data, set.Assessment, set.Hint.Value))]),
    };

    private static JsonObject Entry(DataVerdict verdict)
    {
        var entry = SummaryJson.Of(verdict.Result);
        entry["closure"] = verdict.Closure;
        entry["data"] = verdict.Data;
        return entry;
    }

    private static JsonObject Comparisons(Assessment assessment) =>
        SummaryJson.ByName(assessment.Comparisons, comparison => comparison.Prediction.Name, comparison => new JsonObject
        {
            ["simulated_plateau"] = comparison.SimulatedPlateau.Value,
            ["simulated_plateau_error"] = comparison.Curve.Errors is null ? null : comparison.SimulatedPlateau.Error,
            ["predicted_plateau"] = comparison.PredictedPlateau,
            ["predicted_plateau_with_shape"] = comparison.Shape is null ? null : comparison.ExpectedPlateau,
            ["rms"] = comparison.Rms,
            ["rms_with_shape"] = comparison.RmsWithShape,
            ["no_shape_reason"] = comparison.ShapeObstacle,
            ["rms_in_omega0"] = comparison.RmsInOmega0,
            ["rms_in_hotter_half"] = comparison.RmsInHotterHalf,
        });

    private static JsonObject Provenance(DataSet data, Assessment assessment, string? hint) => new()
    {
        ["label"] = data.Label,
        ["path"] = data.Path,
        ["sha256"] = data.File?.Sha256,
        ["kind"] = data.Kind,
        ["lx"] = data.Observation.Lattice.Lx,
        ["ly"] = data.Observation.Lattice.Ly,
        ["assumptions"] = new JsonArray([.. data.File?.Assumptions.Select(text => JsonValue.Create(text)) ?? []]),
        ["stripes"] = HasShape(assessment) ? assessment.Stripes.Count : null,
        ["stripes_source"] = HasShape(assessment) ? CaseKey.Word(assessment.Stripes.Source) : null,
        ["no_shape_reason"] = HasShape(assessment) ? null : assessment.Comparisons[^1].ShapeObstacle,
        ["hint"] = hint,
        ["comparison"] = Comparisons(assessment),
    };

    private static bool HasShape(Assessment assessment) => assessment.Comparisons.Any(one => one.Shape is not null);
}
