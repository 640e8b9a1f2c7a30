using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;

namespace MacroTheory.Files.Output;

/// <summary>What one part has put into the folder.</summary>
/// <param name="Results">Its top-level members of the summary.</param>
/// <param name="Files">Its files, relative to the folder, with / between names.</param>
internal sealed record PartContents(JsonObject Results, IReadOnlyList<string> Files)
{
    /// <summary>What its command warned of.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>The contents of <c>summary.json</c>. Every part in it was computed for <paramref name="Case"/>.</summary>
internal sealed record Summary(ResolvedCase Case, IReadOnlyDictionary<OutputPart, PartContents> Parts)
{
    public const string FileName = "summary.json";

    private const int FormatVersion = 1;

    /// <summary>The version of the program that wrote the file, if this was read from one.</summary>
    public string? WrittenBy { get; private init; }

    /// <summary>What the last command concluded, as it printed it.</summary>
    public string Conclusion { get; init; } = "";

    /// <summary>The warnings of every part, once each.</summary>
    public IEnumerable<string> Warnings =>
        OutputPart.All.Where(Parts.ContainsKey).SelectMany(part => Parts[part].Warnings).Distinct();

    /// <summary>The files of every part.</summary>
    public IEnumerable<string> Files => Parts.Values.SelectMany(part => part.Files);

    public static Summary Read(string path)
    {
        const string Remedy = "Choose another folder with --out, or move the file away; stored simulations are kept.";
        return File.Exists(path)
            ? JsonFile.Read(path, FormatVersion, Remedy, Interpret)
            : new Summary(new ResolvedCase([]), new Dictionary<OutputPart, PartContents>());

        static Summary Interpret(JsonObject json) => new(
            ResolvedCase.FromJson(JsonFile.Member(json["case"]).AsObject()),
            JsonFile.Member(json["parts"]).AsObject().ToDictionary(
                part => OutputPart.All.Single(known => known.Name == part.Key),
                part => new PartContents(
                    new JsonObject(Names(part.Value?["keys"]).Select(key => KeyValuePair.Create(key, json[key]?.DeepClone()))),
                    [.. Names(part.Value?["files"]).Select(InsideFolder)])
                {
                    // Up to version 0.2, only a simulation and a scan kept their warnings, among their results.
                    Warnings =
                        [.. Names(part.Value?["warnings"] ?? (json[part.Key] as JsonObject)?["warnings"] ?? new JsonArray())],
                }))
        {
            WrittenBy = (string?)json["version"],
            Conclusion = (string?)json["conclusion"] ?? "",
        };

        static IEnumerable<string> Names(JsonNode? list) =>
            JsonFile.Member(list).AsArray().Select(name => JsonFile.Member(name).GetValue<string>());

        // These files get deleted, so an edited summary must not be able to point elsewhere.
        static string InsideFolder(string file) =>
            Path.IsPathRooted(file) || file.Split('/', '\\').Any(name => name is ".." or "")
            ? throw new FormatException($"{file} is outside the folder.")
            : file;
    }

    /// <summary>Whether the part is here, and was computed for this case.</summary>
    public bool Holds(OutputPart part, ResolvedCase resolved) =>
        Parts.ContainsKey(part) && resolved.ChangesSince(Case, part.Reads).Count == 0;

    /// <summary>This summary, with more warnings for one of its parts.</summary>
    public Summary Warning(OutputPart part, IEnumerable<string> warnings) => this with
    {
        Parts = Parts.ToDictionary(
            one => one.Key,
            one => one.Key == part ? one.Value with { Warnings = [.. one.Value.Warnings.Union(warnings)] } : one.Value),
    };

    public JsonObject ToJson()
    {
        JsonObject json = JsonFile.Versioned(FormatVersion);
        json["version"] = ProgramInfo.Version;
        json["linear_algebra"] = ProgramInfo.LinearAlgebra;
        json["conclusion"] = Conclusion;
        json["warnings"] = JsonFile.List(Warnings);
        json["case"] = Case.ToJson();
        var index = new JsonObject();
        foreach (OutputPart part in OutputPart.All.Where(Parts.ContainsKey))
        {
            var (results, files) = Parts[part];
            foreach (var (key, value) in results)
            {
                json[key] = value?.DeepClone();
            }

            index[part.Name] = new JsonObject
            {
                ["keys"] = JsonFile.List(results.Select(result => result.Key)),
                ["files"] = JsonFile.List(files),
                ["warnings"] = JsonFile.List(Parts[part].Warnings),
            };
        }

        json["parts"] = index;
        return json;
    }
}
