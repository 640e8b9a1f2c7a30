using MacroTheory.Checks;
using MacroTheory.Files.Data;

namespace MacroTheory.Cli.Check;

/// <summary>One set of data to check: a user's file, or the stored simulation.</summary>
/// <param name="Label">Its name in legends, tables and the summary.</param>
/// <param name="Observation">What it shows.</param>
/// <param name="Path">The file as the user named it; null for the stored simulation.</param>
/// <param name="File">How that file was read.</param>
internal sealed record CheckedData(string Label, Observation Observation, string? Path = null, DataFile? File = null)
{
    public static CheckedData Of(string label, string path, DataFile file) => new(label, file.Observation, path, file);
}
