using System.CommandLine;
using MacroTheory.Cli.Frame;
using MacroTheory.Model;
using MacroTheory.Reports;
using MacroTheory.Studies.Theory;
using static System.FormattableString;

namespace MacroTheory.Cli.Commands;

/// <summary><c>transport</c>: the exact σ, Q and D from simulations at uniform T, at one point or over a grid.</summary>
internal sealed class TransportCommand
{
    private const int LongestSide = 4096;

    private readonly NumberList temperature = new("--temperature", "T", "The temperature; inf is allowed.");
    private readonly NumberList density = new("--density", "R", "The density.");
    private readonly AcceptanceOption acceptance = new();
    private readonly Option<double> sweeps = Whole("--sweeps", "The sweeps measured at each point.", 1e7);
    private readonly Option<double> window =
        Whole("--window", "The sweeps in one window; it must outlast the memory of a jump.", 1000);
    private readonly Option<double> lx = Whole("--lx", "The lattice's width.", 64);
    private readonly Option<double> ly = Whole("--ly", "The lattice's height.", 128);
    private readonly Option<long> seed =
        new("--seed") { Description = "Fixes every trajectory.", HelpName = "N", DefaultValueFactory = _ => 1 };

    private readonly Option<string> output = new("--out", "-o")
    {
        Description = "The folder for the table. [default: output/transport]",
        HelpName = "DIR",
    };

    public static Command Command(Host host)
    {
        var command = new TransportCommand();
        var help = new CommandHelp(
            "transport",
            "Measure the exact mobility, heat of transport and diffusivity in simulations at uniform temperature.",
            "macrotheory transport --temperature 0.69 --density 0.9",
            "macrotheory transport --temperature 0.58:0.74:5 --density 0.8 0.87 0.94 --out output/table");
        return new PlainCommand(
            host,
            help,
            [
                command.temperature, command.density, command.acceptance, command.sweeps, command.window, command.lx, command.ly,
                command.seed, command.output,
            ],
            command.Run);
    }

    /// <summary>An option for a whole number, which may be written as 1e7.</summary>
    private static Option<double> Whole(string name, string description, double fallback) =>
        new(name) { Description = description, HelpName = "N", DefaultValueFactory = _ => fallback };

    private static long Read(CommandContext context, Option<double> option, double least, double most) =>
        context.Arguments.GetValue(option) is var value && double.IsInteger(value) && value >= least && value <= most
            ? (long)value
            : throw new InputException(Invariant($"{option.Name} {value}: this must be a whole number from {least} to {most}."));

    private void Run(CommandContext context)
    {
        var study = new TransportStudy(
            temperature.Read(context, value => value > 0, "positive"),
            density.Read(context, value => value is > 0 and < 1, "between 0 and 1"))
        {
            Lattice = new Lattice((int)Read(context, lx, 4, LongestSide), (int)Read(context, ly, 4, LongestSide)),
            Sweeps = Read(context, sweeps, 1, 1e12),
            Window = Read(context, window, 1, 1e9),
            Seed = context.Arguments.GetValue(seed),
            Acceptance = acceptance.Read(context),
        };
        ResultFolder files = context.Output(CaseOptions.Folder(context.Arguments.GetValue(output), "transport"));
        TransportResult result = study.Run(context.Options(files.Path));
        files.Write(result);
        context.Print(result);
        context.Terminal.Line(
            $"The table is in {Path.Combine(files.Path, "transport.csv")}; a case can name it as theory.transport.");
    }
}
