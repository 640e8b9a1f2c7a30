using System.CommandLine;

namespace MacroTheory.Cli.Frame;

/// <summary>A command with <c>--json</c>, <c>--quiet</c>, <c>--verbose</c>, <c>--threads</c> and examples.</summary>
internal sealed class PlainCommand : Command
{
    /// <summary>Makes a command that runs <paramref name="action"/>, and has the given options and arguments too.</summary>
    public PlainCommand(Host host, CommandHelp help, IEnumerable<Symbol> symbols, Action<CommandContext> action)
        : base(help.Name, help.Description)
    {
        var json = new Option<bool>("--json") { Description = "Print the summary alone, as JSON." };
        var quiet = new Option<bool>("--quiet", "-q") { Description = "Print no progress and no tables." };
        var verbose = new Option<bool>("--verbose", "-v") { Description = "Print every table, before the conclusion." };
        var threads = new Option<int?>("--threads") { Description = "How many cores to use. [default: all]", HelpName = "N" };
        Examples = help.Examples;
        foreach (Symbol symbol in symbols.Concat([json, quiet, verbose, threads]))
        {
            if (symbol is Option option)
            {
                Add(option);
            }
            else
            {
                Add((Argument)symbol);
            }
        }

        SetAction(arguments =>
        {
            var terminal = new Terminal(host, arguments.GetValue(json), arguments.GetValue(quiet))
            {
                IsVerbose = arguments.GetValue(verbose),
            };
            if (MathProvider.Choose() is { } warning)
            {
                terminal.Warn(warning);
            }

            var context = new CommandContext(arguments, terminal, UseThreads(arguments.GetValue(threads)), host.Stop);
            action(context);
            return context.ExitCode;
        });
    }

    public IReadOnlyList<string> Examples { get; }

    private static int UseThreads(int? wanted)
    {
        const int Most = 1024;
        if (wanted is not { } count)
        {
            return Environment.ProcessorCount;
        }

        MathNet.Numerics.Control.MaxDegreeOfParallelism = count is >= 1 and <= Most
            ? count
            : throw new InputException($"--threads {count}: this must be between 1 and {Most}.");
        return count;
    }
}
