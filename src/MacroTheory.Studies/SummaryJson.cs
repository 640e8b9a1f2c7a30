using System.Text.Json.Nodes;
using MacroTheory.Checks;
using MacroTheory.Files.Cases;

namespace MacroTheory.Studies;

/// <summary>The pieces that several parts of the summary share.</summary>
internal static class SummaryJson
{
    public static JsonObject Of(CheckResult result) => new()
    {
        ["name"] = result.Name,
        ["verdict"] = CaseKey.Word(result.Verdict),
        ["value"] = result.Value,
        ["tolerance"] = result.Tolerance,
        ["standard_errors"] = result.StandardErrors,
        ["expected"] = result.IsExpected,
        ["reason"] = result.Reason,
        ["place"] = result.Place is var (x, y) ? new JsonObject { ["x"] = x, ["y"] = y } : null,
    };

    /// <summary>An object with a member for each item.</summary>
    public static JsonObject ByName<T>(IEnumerable<T> items, Func<T, string> name, Func<T, JsonNode?> value) =>
        new(items.Select(item => KeyValuePair.Create(name(item), value(item))));
}
