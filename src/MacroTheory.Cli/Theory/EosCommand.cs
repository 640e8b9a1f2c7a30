using System.CommandLine;
using System.Text.Json.Nodes;
using MacroTheory.Cli.Frame;
using MacroTheory.Reports.Theory;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Cli.Theory;

/// <summary><c>eos</c>: the equation of state and the static transport coefficients, at one point or as a table.</summary>
internal sealed class EosCommand
{
    private const int MostRows = 1_000_000, MostRowsPrinted = 40;

    private readonly NumberList temperature = new("--temperature", "T", "The temperature; inf is allowed.");
    private readonly NumberList density = new("--density", "R", "The density.");
    private readonly NumberList mu = new("--mu", "M", "The chemical potential, instead of the density.");

    private readonly Option<bool> table = new("--table")
    {
        Description = "Write and plot a table, over a default range of whatever is not given. Several values imply it.",
    };

    private readonly Option<string> output = new("--out", "-o")
    {
        Description = "The folder for the table. [default: output/eos]",
        HelpName = "DIR",
    };

    public static Command Command(Host host)
    {
        var eos = new EosCommand();
        var help = new CommandHelp(
            "eos",
            "Give the equation of state, and the static mobility, heat of transport and diffusivity.",
            "macrotheory eos --temperature 0.6 --density 0.88",
            "macrotheory eos --temperature 0.8 --mu 0.4 --json",
            "macrotheory eos --temperature 0.5 0.6 0.8 --density 0.5:0.99:50 --out output/isotherms");
        return new PlainCommand(host, help, [eos.temperature, eos.density, eos.mu, eos.table, eos.output], eos.Run);
    }

    private static void PrintPoint(Terminal terminal, ThermodynamicState state)
    {
        terminal.Json(EosOutput.ToJson(state));
        terminal.Table("Equation of state", ["quantity", "value", "numerical error"],
        [
            ["temperature T", double.IsFinite(state.Temperature) ? Terminal.Number(state.Temperature, 10) : "∞", ""],
            ["density ρ", Terminal.Number(state.Density, 10), Error(state.DensityError)],
            ["chemical potential μ", Mu(state.Mu), Error(state.MuError)],
            ["coexistence density ρ_c", Terminal.Number(state.SpontaneousDensity, 10), ""],
            ["mobility σ (static)", Terminal.Number(state.Mobility, 7), ""],
            ["heat of transport Q (static)", Terminal.Number(state.HeatOfTransport, 7), ""],
            ["diffusivity D (static)", Terminal.Number(state.Diffusivity, 5), ""],
        ]);
        if (state.PhasesCoexist)
        {
            terminal.Note(
                "Two phases coexist at this density, so μ = 0. σ, Q and D are those of the phase that takes up more room.");
        }

        static string Error(double error) => error > 0 ? Terminal.Number(error, 1) : "";
    }

    private static string Mu(double value) => double.IsFinite(value) ? Terminal.Number(value, 9) : value > 0 ? "∞" : "-∞";

    private static void WriteTable(Terminal terminal, string folder, ThermodynamicState[] states)
    {
        EosOutput.WriteTable(folder, states);
        terminal.Json(new JsonArray([.. states.Select(EosOutput.ToJson)]));
        if (states.Length <= MostRowsPrinted)
        {
            terminal.Table("Equation of state, with static coefficients", ["T", "ρ", "μ", "σ", "Q", "D"], states.Select(state =>
                new[] { state.Temperature, state.Density, state.Mu, state.Mobility, state.HeatOfTransport, state.Diffusivity }
                    .Select(value => Terminal.Number(value))));
        }

        terminal.Line($"The table is in {Path.Combine(folder, "eos.csv")}, and its figure in {Path.Combine(folder, "eos.png")}");
    }

    private void Run(CommandContext context)
    {
        double[] temperatures = temperature.Read(context, value => value > 0, "positive");
        double[] densities = density.Read(context, value => value is >= 0 and <= 1, "between 0 and 1");
        double[] mus = mu.Read(context, double.IsFinite, "finite");
        string? folder = context.Arguments.GetValue(output);
        if (context.Arguments.GetValue(table))
        {
            temperatures = temperatures.Length > 0 ? temperatures : [0.4, 0.5, 0.6, 0.8, 1.2];
            densities = densities.Length + mus.Length > 0
                ? densities
                : [.. Enumerable.Range(1, 499).Select(step => step / 500.0)];
        }

        long rows = (long)temperatures.Length * (densities.Length + mus.Length);
        string? problem = densities.Length > 0 && mus.Length > 0 ? "Give --density or --mu, not both."
            : rows == 0 ? "Give --temperature, and --density or --mu; or --table for a default range."
            : rows > MostRows ? $"The table would have {rows} rows; the limit is {MostRows}."
            : folder is not null && string.IsNullOrWhiteSpace(folder) ? "--out needs the name of a folder."
            : null;
        if (problem is not null)
        {
            throw new InputException(problem);
        }

        if (rows == 1 && folder is null && !context.Arguments.GetValue(table))
        {
            PrintPoint(context.Terminal, mus is [var only]
                ? EquationOfState.AtMu(temperatures[0], only)
                : EquationOfState.AtDensity(temperatures[0], densities[0]));
            return;
        }

        var states = temperatures.SelectMany(at => densities.Select(value => EquationOfState.Interpolated(at, value))
            .Concat(mus.Select(value => EquationOfState.InterpolatedAtMu(at, value))));
        WriteTable(context.Terminal, folder ?? Path.Combine("output", "eos"), [.. states]);
    }
}
