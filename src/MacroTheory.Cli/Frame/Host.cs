namespace MacroTheory.Cli.Frame;

/// <summary>What the program runs in: a process, or a test.</summary>
/// <param name="Output">Standard output, for results.</param>
/// <param name="Error">Standard error, for progress, warnings and errors.</param>
/// <param name="Stop">Ctrl-C and SIGTERM.</param>
internal sealed record Host(TextWriter Output, TextWriter Error, StopRequest Stop)
{
    public static string Version => typeof(Host).Assembly.GetName().Version!.ToString(3);

    /// <summary>Whether the writers are the process's own, and so may be a terminal.</summary>
    public bool IsConsole { get; init; }
}
