using System.CommandLine;
using MacroTheory.Cli.Commands;
using MacroTheory.Cli.Frame;

namespace MacroTheory.Cli;

/// <summary>The program and its commands.</summary>
internal static class App
{
    /// <summary>Runs one command line, and returns its exit code.</summary>
    public static int Run(string[] arguments, Host host)
    {
        var output = new TolerantWriter(host.Output);
        host = host with { Output = output, Error = new TolerantWriter(host.Error) };
        int code = CommandLine.Run(Commands(host), arguments, host);
        if (output.Failure is null || code is not (ExitCode.Done or ExitCode.CheckFailed))
        {
            return code;
        }

        host.Error.WriteLine(
            $"error: standard output could not be written: {output.Failure}. The work is done, and its files are whole.");
        return ExitCode.Failed;
    }

    public static IEnumerable<Command> Commands(Host host) =>
    [
        NewCommand.Command(host), .. new CaseCommands(host).All(),
        ScanCommand.Command(host), ScanTaskCommand.Command(host), EosCommand.Command(host), TransportCommand.Command(host),
    ];
}
