namespace MacroTheory.Cli.Frame;

/// <summary>A command's name, and what its <c>--help</c> says.</summary>
/// <param name="Name">What the user types.</param>
/// <param name="Description">What the command does, in a sentence.</param>
/// <param name="Examples">Whole command lines, at least one.</param>
internal sealed record CommandHelp(string Name, string Description, params string[] Examples);
