using System.CommandLine;
using MacroTheory.Cli.Frame;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.Reports.Theory;
using static System.FormattableString;

namespace MacroTheory.Cli.Theory;

/// <summary><c>transport</c>: the exact σ, Q and D from simulations at uniform T, at one point or over a grid.</summary>
internal sealed class TransportCommand
{
    private const int MostPoints = 10_000, LongestSide = 4096;

    private readonly NumberList temperature = new("--temperature", "T", "The temperature; inf is allowed.");
    private readonly NumberList density = new("--density", "R", "The density.");
    private readonly Option<double> sweeps = Whole("--sweeps", "The sweeps measured at each point.", 1e7);
    private readonly Option<double> window =
        Whole("--window", "The sweeps in one window; it must outlast the memory of a jump.", 1000);
    private readonly Option<double> lx = Whole("--lx", "The lattice's width.", 64);
    private readonly Option<double> ly = Whole("--ly", "The lattice's height.", 128);
    private readonly Option<long> seed =
        new("--seed") { Description = "Fixes every trajectory.", HelpName = "N", DefaultValueFactory = _ => 1 };

    private readonly Option<string> output = new("--out", "-o")
    {
        Description = "The folder for the table.",
        HelpName = "DIR",
        DefaultValueFactory = _ => Path.Combine("output", "transport"),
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
                command.temperature, command.density, command.sweeps, command.window, command.lx, command.ly, command.seed,
                command.output,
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

    private static MeasuredTransport[] Measure(
        CommandContext context, TransportMeasurement measurement, (double T, double Rho)[] states)
    {
        var points = new MeasuredTransport[states.Length];
        using var progress = context.Terminal.Progress("measuring");
        int done = 0;
        Parallel.For(0, states.Length, new ParallelOptions { MaxDegreeOfParallelism = context.Threads }, index =>
            points[index] = measurement.At(
                states[index].T,
                states[index].Rho,
                () => progress.Report((double)Interlocked.Increment(ref done) / TransportMeasurement.Blocks / states.Length)));
        return points;
    }

    private void Run(CommandContext context)
    {
        long windowSweeps = Read(context, window, 1, 1e9);
        var lattice = new Lattice((int)Read(context, lx, 4, LongestSide), (int)Read(context, ly, 4, LongestSide));
        var measurement = new TransportMeasurement(
            lattice, Read(context, sweeps, 10 * TransportMeasurement.Blocks * windowSweeps, 1e12), windowSweeps,
            context.Arguments.GetValue(seed));
        var states = States(context, lattice);
        string folder = context.Arguments.GetValue(output) is { } named && !string.IsNullOrWhiteSpace(named)
            ? named
            : throw new InputException("--out needs the name of a folder.");
        Directory.CreateDirectory(folder);

        var points = Measure(context, measurement, states);
        context.Terminal.Json(TransportOutput.Write(folder, measurement, points));
        context.Terminal.Table(
            "Transport coefficients",
            ["T", "ρ", .. TransportOutput.Coefficients.SelectMany(one => (string[])[one.Symbol, "static"])],
            points.Select(point => (string[])
            [
                Invariant($"{point.Temperature:g6}"),
                Terminal.Number(point.Density),
                .. TransportOutput.Coefficients.SelectMany(one =>
                    new[]
                    {
                        Terminal.Number(one.Measured(point)), Terminal.Number(one.StaticAt(point.Temperature, point.Density), 4),
                    }),
            ]));
        context.Terminal.Line(
            $"The table is in {Path.Combine(folder, "transport.csv")}; a case can name it as theory.transport.");
    }

    /// <summary>The points of the grid at which there is one phase to measure.</summary>
    private (double T, double Rho)[] States(CommandContext context, Lattice lattice)
    {
        double[] temperatures = temperature.Read(context, value => value > 0, "positive");
        double[] densities = density.Read(
            context,
            value => Math.Min(value, 1 - value) * lattice.Sites >= 1,
            "between 0 and 1, with at least one particle and one hole");
        long count = (long)temperatures.Length * densities.Length;
        if (count is 0 or > MostPoints)
        {
            throw new InputException($"Give --temperature and --density, for at most {MostPoints} points.");
        }

        (double, double)[] states =
        [
            .. from t in temperatures
               from rho in densities
               where Math.Max(rho, 1 - rho) >= Ising.SpontaneousDensity(t)
               select (t, rho),
        ];
        if (states.Length == 0)
        {
            double least = Ising.SpontaneousDensity(temperatures[0]);
            throw new InputException(Invariant(
                $"Two phases coexist at every point given; at T = {temperatures[0]} the density must be at least {least:g6}."));
        }

        if (states.Length < count)
        {
            context.Terminal.Note($"Two phases coexist at {count - states.Length} of the {count} points, which are left out.");
        }

        return states;
    }
}
