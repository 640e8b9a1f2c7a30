using System.Text.Json.Nodes;
using MacroTheory.Checks;
using MacroTheory.Files.Cases;

namespace MacroTheory.Cli.Check;

/// <summary>
/// The summary's <c>comparison</c>, <c>checks</c> and <c>data</c>. With several files, <c>comparison</c> is the first one's.
/// </summary>
internal static class CheckSummary
{
    public static JsonObject Of(IReadOnlyList<(CheckedData Data, Assessment Assessment)> results) => new()
    {
        ["comparison"] = Comparisons(results[0].Assessment),
        ["checks"] = new JsonArray(
            [.. results.SelectMany(result => result.Assessment.Findings.Select(finding => Entry(finding, result.Data)))]),
        ["data"] = new JsonArray([.. results.Select(result => Provenance(result.Data, result.Assessment))]),
    };

    public static JsonObject ToJson(CheckResult result) => new()
    {
        ["name"] = result.Name,
        ["verdict"] = CaseKey.Word(result.Verdict),
        ["value"] = result.Value,
        ["tolerance"] = result.Tolerance,
        ["reason"] = result.Reason,
        ["place"] = result.Place is var (x, y) ? new JsonObject { ["x"] = x, ["y"] = y } : null,
    };

    private static JsonObject Entry(Finding finding, CheckedData data)
    {
        var entry = ToJson(finding.Result);
        entry["closure"] = finding.Prediction?.Name;
        entry["data"] = data.Label;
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

    private static JsonObject Provenance(CheckedData data, Assessment assessment) => new()
    {
        ["label"] = data.Label,
        ["path"] = data.Path,
        ["sha256"] = data.File?.Sha256,
        ["kind"] = data.File is null ? "simulation" : CaseKey.Word(data.File.Kind),
        ["lx"] = data.Observation.Lattice.Lx,
        ["ly"] = data.Observation.Lattice.Ly,
        ["assumptions"] = new JsonArray([.. data.File?.Assumptions.Select(text => JsonValue.Create(text)) ?? []]),
        ["comparison"] = Comparisons(assessment),
    };
}
