using System.CommandLine;

namespace MacroTheory.Cli.Frame;

/// <summary>An option whose values are another program's options, and so start with dashes.</summary>
internal sealed class ForwardedOption(string name) : Option<string[]>(name);
