using System.CommandLine;

namespace MacroTheory.Cli.Frame;

/// <summary>What every command is given.</summary>
internal class CommandContext(ParseResult arguments, Terminal terminal, int threads, StopRequest stop)
{
    public ParseResult Arguments => arguments;

    public Terminal Terminal => terminal;

    /// <summary>How many cores the command may use.</summary>
    public int Threads => threads;

    public StopRequest Stop => stop;

    /// <summary>The code to exit with if nothing throws.</summary>
    public int ExitCode { get; set; }
}
