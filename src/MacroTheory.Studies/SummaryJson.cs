using System.Text.Json.Nodes;

namespace MacroTheory.Studies;

/// <summary>The pieces that several parts of the summary share.</summary>
internal static class SummaryJson
{
    /// <summary>An object with a member for each item.</summary>
    public static JsonObject ByName<T>(IEnumerable<T> items, Func<T, string> name, Func<T, JsonNode?> value) =>
        new(items.Select(item => KeyValuePair.Create(name(item), value(item))));
}
