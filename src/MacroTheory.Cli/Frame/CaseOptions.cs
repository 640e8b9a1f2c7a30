using System.CommandLine;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;

namespace MacroTheory.Cli.Frame;

/// <summary>The case file, <c>--set</c> and <c>--out</c>.</summary>
internal sealed class CaseOptions
{
    private readonly Argument<string> path = new("CASE") { Description = "The case file, in TOML." };

    private readonly Option<string> output = new("--out", "-o")
    {
        Description = "The output folder. [default: output/<the case file's name>]",
        HelpName = "DIR",
    };

    private readonly Option<string[]> overrides = new("--set")
    {
        Description = "Override any key of the case. Repeatable.",
        HelpName = "key=value",
    };

    public IEnumerable<Symbol> Symbols => [path, output, overrides];

    public IReadOnlyList<string> Overrides(CommandContext context) => context.Arguments.GetValue(overrides) ?? [];

    public CaseDocument LoadDocument(CommandContext context) =>
        CaseDocument.Load(context.Arguments.GetRequiredValue(path), Overrides(context), context.Terminal.Warn);

    public OutputFolder Folder(CommandContext context)
    {
        string folder = context.Arguments.GetValue(output)
            ?? Path.Combine("output", Path.GetFileNameWithoutExtension(context.Arguments.GetRequiredValue(path)));
        return string.IsNullOrWhiteSpace(folder)
            ? throw new InputException("--out needs the name of a folder.")
            : new OutputFolder(folder, context.Terminal.Warn);
    }
}
