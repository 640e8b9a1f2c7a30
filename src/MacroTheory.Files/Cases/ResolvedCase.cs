using System.Text.Json.Nodes;

namespace MacroTheory.Files.Cases;

/// <summary>The value of every key in effect, defaults included. Two cases are compared in this form.</summary>
internal sealed class ResolvedCase(IEnumerable<KeyValuePair<string, object>> values)
{
    /// <summary>Ends the name of the entry that holds a file's hash.</summary>
    public const string HashSuffix = "_sha256";

    private readonly OrderedDictionary<string, object> values = new(values);

    /// <summary>The keys' full names and their <see cref="CaseValue"/>s.</summary>
    public IReadOnlyDictionary<string, object> Values => values;

    public static ResolvedCase FromJson(JsonObject json) => new(json.SelectMany(item => item.Value is JsonObject section
        ? section.Select(inner => KeyValuePair.Create($"{item.Key}.{inner.Key}", CaseValue.FromJson(inner.Value)))
        : [KeyValuePair.Create(item.Key, CaseValue.FromJson(item.Value))]));

    /// <summary>An object for each section, as in the case file.</summary>
    public JsonObject ToJson()
    {
        var json = new JsonObject();
        foreach (var (name, value) in values)
        {
            string heading = CaseKeys.Heading(name);
            JsonNode section = heading == "" ? json : json[heading] ??= new JsonObject();
            section[name[(name.IndexOf('.') + 1)..]] = CaseValue.ToStoredJson(value);
        }

        return json;
    }

    public ResolvedCase Where(Func<string, bool> wanted) => new(values.Where(item => wanted(item.Key)));

    /// <summary>
    /// This case, but with the keys that <paramref name="kept"/> picks as they are in <paramref name="other"/>.
    /// </summary>
    public ResolvedCase Keeping(ResolvedCase other, Func<string, bool> kept) => new(values.Keys.Union(other.values.Keys)
        .Select(name => KeyValuePair.Create(name, (kept(name) ? other : this).values.GetValueOrDefault(name)!))
        .Where(item => item.Value is not null));

    /// <summary>A phrase for each key picked by <paramref name="matters"/> that differs. Files count by content.</summary>
    public IReadOnlyList<string> ChangesSince(ResolvedCase earlier, Func<string, bool> matters) =>
    [
        .. values.Keys.Union(earlier.values.Keys)
            .Where(name => matters(name) && !IsPath(name) && Show(name) != earlier.Show(name))
            .Select(name => name.EndsWith(HashSuffix, StringComparison.Ordinal)
                ? $"{name[..^HashSuffix.Length]} has other contents"
                : $"{name} was {Excerpt.Of(earlier.Show(name))} and is now {Excerpt.Of(Show(name))}"),
    ];

    /// <summary>A text that two cases share exactly if they are the same.</summary>
    public string CanonicalText() => string.Concat(values.Keys
        .Where(name => !IsPath(name))
        .Order(StringComparer.Ordinal)
        .Select(name => $"{name} = {Show(name)}\n"));

    private bool IsPath(string name) => values.ContainsKey(name + HashSuffix);

    private string Show(string name) => values.TryGetValue(name, out object? value) ? CaseValue.Show(value) : "unset";
}
