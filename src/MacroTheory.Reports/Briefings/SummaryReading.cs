using System.Text.Json.Nodes;
using MacroTheory.Checks;
using MacroTheory.Files.Cases;
using MacroTheory.Measurements;

namespace MacroTheory.Reports.Briefings;

/// <summary>Reads a parsed summary. Any member may be missing, since an earlier release may have written it.</summary>
internal static class SummaryReading
{
    /// <summary>A number; NaN if there is none.</summary>
    public static double Number(this JsonNode? record, string key) =>
        record?[key] is JsonValue value && value.TryGetValue(out double number) ? number : double.NaN;

    public static string? Text(this JsonNode? record, string key) => record?[key]?.ToString();

    /// <summary>A number, with the error that stands beside it.</summary>
    public static Estimate Measured(this JsonNode? record, string key) => new(record.Number(key), record.Number(key + "_error"));

    public static JsonObject[] Records(this JsonNode? record, string key) =>
        [.. (record?[key] as JsonArray ?? []).OfType<JsonObject>()];

    /// <summary>The names of the members of one of the summary's objects, such as those of the closures.</summary>
    public static string[] Names(this JsonNode? record, string key) =>
        [.. (record?[key] as JsonObject ?? []).Select(member => member.Key)];

    public static bool Has(this JsonNode check, Verdict verdict) => check.Text("verdict") == CaseKey.Word(verdict);
}
