using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;

namespace MacroTheory.Files.Slurm;

/// <summary>
/// One submission of a scan, as its tasks read it. It holds a copy of the case, so editing the file while the jobs wait
/// changes nothing. Its paths are relative to the directory that the scan was submitted from.
/// </summary>
/// <param name="Document">The case, with its overrides and its seed.</param>
/// <param name="Folder">The scan's output folder.</param>
/// <param name="DrawsPoints">Whether the merge draws every point's figures.</param>
/// <param name="Tasks">
/// What each task of the arrays runs. A point's realizations are numbered through all its kinds of run, the Monte Carlo's first.
/// If it has none, only the point counts.
/// </param>
internal sealed record SlurmJob(
    CaseDocument Document, string Folder, bool DrawsPoints, IReadOnlyList<(int Point, int Realization)> Tasks)
{
    private const int FormatVersion = 1;

    public static SlurmJob Read(string path) => !File.Exists(path)
        ? throw new InputException($"{path}: no such file.")
        : JsonFile.Read(path, FormatVersion, "Submit the scan again.", json => new SlurmJob(
            new CaseDocument(Get<string>(json["case_path"]), [.. Items(json["case"]).Select(ReadEntry)]),
            Get<string>(json["folder"]),
            Get<bool>(json["point_figures"]),
            [.. Items(json["tasks"]).Select(task => (Get<int>(task["point"]), Get<int>(task["realization"])))]));

    public void Write(string path)
    {
        JsonObject json = JsonFile.Versioned(FormatVersion);
        json["case_path"] = Document.Path;
        json["case"] = new JsonArray([.. Document.Entries.Select(entry => new JsonObject
        {
            ["key"] = entry.Name,
            ["value"] = CaseValue.ToStoredJson(entry.Value),
            ["place"] = entry.Place,
            ["override"] = entry.IsOverride,
        })]);
        json["folder"] = Folder;
        json["point_figures"] = DrawsPoints;
        json["tasks"] = new JsonArray(
            [.. Tasks.Select(task => new JsonObject { ["point"] = task.Point, ["realization"] = task.Realization })]);
        JsonFile.Write(path, json);
    }

    private static CaseEntry ReadEntry(JsonNode json) => new(
        Get<string>(json["key"]), CaseValue.FromJson(json["value"]), Get<string>(json["place"]), Get<bool>(json["override"]));

    private static T Get<T>(JsonNode? node) => JsonFile.Member(node).GetValue<T>();

    private static IEnumerable<JsonNode> Items(JsonNode? node) => JsonFile.Member(node).AsArray().Select(JsonFile.Member);
}
