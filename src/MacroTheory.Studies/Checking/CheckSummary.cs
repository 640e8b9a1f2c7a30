using System.Text.Json.Nodes;
using MacroTheory.Checks;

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
        ["data"] = new JsonArray([.. result.Sets.Select(set => Provenance(set.Data, set.Assessment))]),
    };

    private static JsonObject Entry(DataVerdict verdict)
    {
        var entry = SummaryJson.Of(verdict.Result);
        entry["closure"] = verdict.Closure;
        entry["data"] = verdict.Data;
        return entry;
    }

    private static JsonObject Comparisons(Assessment assessment) => new(assessment.Comparisons.Select(comparison =>
        KeyValuePair.Create<string, JsonNode?>(comparison.Prediction.Name, new JsonObject
        {
            ["simulated_plateau"] = comparison.SimulatedPlateau.Value,
            ["simulated_plateau_error"] = comparison.Curve.Errors is null ? null : comparison.SimulatedPlateau.Error,
            ["predicted_plateau"] = comparison.PredictedPlateau,
            ["rms_in_omega0"] = comparison.RmsInOmega0,
            ["rms_in_hotter_half"] = comparison.RmsInHotterHalf,
        })));

    private static JsonObject Provenance(DataSet data, Assessment assessment) => new()
    {
        ["label"] = data.Label,
        ["path"] = data.Path,
        ["sha256"] = data.File?.Sha256,
        ["kind"] = data.Kind,
        ["lx"] = data.Observation.Lattice.Lx,
        ["ly"] = data.Observation.Lattice.Ly,
        ["assumptions"] = new JsonArray([.. data.File?.Assumptions.Select(text => JsonValue.Create(text)) ?? []]),
        ["comparison"] = Comparisons(assessment),
    };
}
