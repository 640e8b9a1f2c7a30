using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace MacroTheory.Cli.Frame;

/// <summary>Parses a command line, runs it, and turns every failure into a message and an exit code.</summary>
internal static class CommandLine
{
    private const string Name = "macrotheory";

    public static int Run(IEnumerable<Command> commands, string[] arguments, Host host)
    {
        // Response files are off, so that a path may start with @.
        var parser = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = Root(commands).Parse(arguments.Length == 0 ? ["--help"] : arguments, parser);
        if (ProblemWith(parsed, arguments) is { } problem)
        {
            string command = parsed.CommandResult.Command is PlainCommand known ? $"{Name} {known.Name}" : Name;
            host.Error.WriteLine($"error: {Terminal.Printable(problem)} See `{command} --help`.");
            return ExitCode.BadInput;
        }

        try
        {
            if (parsed.Action == parsed.CommandResult.Command.Action)
            {
                SingleFile.RequireOpenSsl();
            }

            return parsed.Invoke(
                new InvocationConfiguration { Output = host.Output, Error = host.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception error)
        {
            return Report(error, host);
        }
    }

    private static string? ProblemWith(ParseResult parsed, string[] arguments)
    {
        string? missingValue = MissingValue.Find(parsed.CommandResult.Command, arguments);
        if (missingValue is not null || parsed.Action is not ParseErrorAction)
        {
            return missingValue;
        }

        return parsed.UnmatchedTokens is [var first, ..] ? $"'{first}' is not understood." : parsed.Errors[0].Message;
    }

    private static RootCommand Root(IEnumerable<Command> commands)
    {
        var root = new RootCommand("Theory and Monte Carlo for a lattice gas in a temperature gradient.") { HelpName = Name };
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        root.Options.OfType<VersionOption>().Single().Action = new PrintVersion();
        foreach (Command command in commands)
        {
            root.Add(command);
        }

        return root;
    }

    private static int Report(Exception error, Host host)
    {
        while (error is AggregateException or TypeInitializationException && error.InnerException is { } inner)
        {
            error = inner;
        }

        (int code, string message) = error switch
        {
            OperationCanceledException => (host.Stop.Code, "Stopped, with the state saved. Repeat the command to go on."),
            InputException => (ExitCode.BadInput, $"error: {error.Message}"),
            ConvergenceException => (ExitCode.Failed, $"error: {error.Message}"),
            IOException or UnauthorizedAccessException => (ExitCode.Failed, $"error: {error.Message}"),
            DllNotFoundException => (ExitCode.Failed, $"error: a system library is missing. {error.Message}"),
            OutOfMemoryException => (ExitCode.Failed, "error: out of memory. Try a smaller lattice, or fewer --threads."),
            _ when Environment.GetEnvironmentVariable("MACROTHEORY_TRACE") is not null => (ExitCode.Failed, $"error: {error}"),
            _ => (ExitCode.Failed, $"error: a fault in {Name} ({error.GetType().Name}: {error.Message}). "
                + "Set MACROTHEORY_TRACE=1 to see where."),
        };
        host.Error.WriteLine(Terminal.Printable(message));
        return code;
    }

    private sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int code = standard.Invoke(parseResult);
            IEnumerable<string> examples = (parseResult.CommandResult.Command as PlainCommand)?.Examples
                ?? [$"{Name} new dumbbells", $"{Name} run dumbbells.toml"];
            parseResult.InvocationConfiguration.Output.WriteLine(
                string.Join(Environment.NewLine + "  ", examples.Prepend("Examples:")));
            return code;
        }
    }

    private sealed class PrintVersion : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(Host.Version);
            return ExitCode.Done;
        }
    }
}
