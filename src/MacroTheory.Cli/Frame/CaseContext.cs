using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;

namespace MacroTheory.Cli.Frame;

/// <summary>What the steps of a command on a case are given.</summary>
internal sealed class CaseContext(CommandContext command, CaseFile caseFile, OutputFolder folder)
    : CommandContext(command.Arguments, command.Terminal, command.Threads, command.Stop)
{
    /// <summary>The case. The simulation's step replaces it by one that has a seed.</summary>
    public CaseFile Case { get; set; } = caseFile;

    public OutputFolder Folder => folder;

    /// <summary>Whether the step is one of several, in <c>run</c>.</summary>
    public bool IsSequence { get; init; }

    /// <inheritdoc cref="OutputFolder.Update"/>
    public void Update(OutputPart part, Func<string, JsonObject> write) => folder.Update(part, Case.Resolved, write);
}
