using System.CommandLine;
using MacroTheory.Cli.Frame;

namespace MacroTheory.Cli.Commands;

/// <summary>The case file, <c>--set</c>, <c>--out</c> and <c>--figures</c>.</summary>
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

    private readonly Option<string> figures = new Option<string>("--figures")
    {
        Description = "The figures to draw: main is the handful that answer the question. [default: the case's, or all]",
    }.AcceptOnlyFromAmong("all", "main", "none");

    public IEnumerable<Symbol> Symbols => [path, output, overrides, figures];

    public static Option<bool> Force() => new("--force") { Description = "Discard a stored simulation of a different case." };

    /// <summary>The folder that <c>--out</c> names, or else the usual one.</summary>
    public static string Folder(string? named, string usualName) => named switch
    {
        null => Path.Combine("output", usualName),
        _ when string.IsNullOrWhiteSpace(named) => throw new InputException("--out needs the name of a folder."),
        _ => named,
    };

    public string CasePath(CommandContext context) => context.Arguments.GetRequiredValue(path);

    public string[] Overrides(CommandContext context)
    {
        string[] assignments = context.Arguments.GetValue(overrides) ?? [];
        return context.Arguments.GetValue(figures) is { } choice ? [.. assignments, $"output.figures={choice}"] : assignments;
    }

    public string Folder(CommandContext context) =>
        Folder(context.Arguments.GetValue(output), Path.GetFileNameWithoutExtension(CasePath(context)));
}
