using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Output;

/// <summary>Our own JSON files: versioned, indented, and strict, so that NaN and infinities become null.</summary>
internal static class JsonFile
{
    private const string VersionKey = "format_version";

    private static readonly JsonSerializerOptions Options = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Format(JsonNode json) => (Finite(json)?.ToJsonString(Options) ?? "null") + "\n";

    public static void Write(string path, JsonNode json) =>
        AtomicFile.WriteText(path, Format(json));

    /// <summary>Reads a file whose format_version is at most <paramref name="version"/>.</summary>
    /// <param name="path">The file.</param>
    /// <param name="version">The version that this program writes.</param>
    /// <param name="remedy">What the user can do about a damaged file.</param>
    /// <param name="interpret">Takes the file apart. It may assume the shape: a fault is reported as damage.</param>
    public static T Read<T>(string path, int version, string remedy, Func<JsonObject, T> interpret)
    {
        try
        {
            JsonObject json = Member(JsonNode.Parse(File.ReadAllText(path))).AsObject();
            int found = Member(json[VersionKey]).GetValue<int>();
            return found <= version ? interpret(json) : throw new InputException(
                $"{path}: a newer macrotheory wrote this, in format {found}; this one reads up to format {version}. "
                + "Update the program, or choose another folder with --out.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw new InputException($"{path}: this file is damaged, or is not ours. {remedy}", error);
        }
    }

    /// <summary>A member that the format requires.</summary>
    public static JsonNode Member(JsonNode? node) => node ?? throw new FormatException("A required member is missing.");

    public static JsonArray List(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    /// <summary>The start of a file in the given format.</summary>
    public static JsonObject Versioned(int version) => new() { [VersionKey] = version };

    /// <summary>A copy in which NaN and infinities are null.</summary>
    public static JsonNode? Finite(JsonNode? node) => node switch
    {
        JsonObject members => new JsonObject(members.Select(member => KeyValuePair.Create(member.Key, Finite(member.Value)))),
        JsonArray items => new JsonArray([.. items.Select(Finite)]),
        JsonValue value when value.TryGetValue(out double number) && !double.IsFinite(number) => null,
        _ => node?.DeepClone(),
    };
}
