using System.CommandLine;
using MacroTheory.Cli.Check;
using MacroTheory.Cli.Frame;
using MacroTheory.Cli.Scans;
using MacroTheory.Cli.Stripes;
using MacroTheory.Cli.Theory;

namespace MacroTheory.Cli;

/// <summary>The program: its commands, and the steps of <c>run</c>.</summary>
internal static class App
{
    /// <summary>Runs one command line, and returns its exit code.</summary>
    public static int Run(string[] arguments, Host host) => CommandLine.Run(Commands(host), arguments, host);

    public static IEnumerable<Command> Commands(Host host) =>
    [
        NewCommand.Command(host),
        RunCommand(host),
        PredictStep.Command(host),
        StripesStep.Command(host),
        SimulateStep.Command(host),
        CheckStep.Command(host),
        ScanCommand.Command(host),
        ScanTaskCommand.Command(host),
        EosCommand.Command(host),
        TransportCommand.Command(host),
    ];

    /// <summary>What <c>run</c> does with a case, in order.</summary>
    public static CaseStep[] Steps() => [new PredictStep(), new StripesStep(), new SimulateStep(), new CheckStep()];

    private static Command RunCommand(Host host) => CaseCommand.Sequence(
        host,
        new CommandHelp(
            "run",
            "Do everything that the case describes: predict, solve the stripes, simulate, check and plot.",
            "macrotheory run plateau.toml",
            "macrotheory run plateau.toml --set filling=0.7 --out output/filling-0.7"),
        Steps());
}
