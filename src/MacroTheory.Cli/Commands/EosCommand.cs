using System.CommandLine;
using MacroTheory.Cli.Frame;
using MacroTheory.Reports;
using MacroTheory.Studies.Theory;

namespace MacroTheory.Cli.Commands;

/// <summary><c>eos</c>: the equation of state and the static transport coefficients, at one point or as a table.</summary>
internal sealed class EosCommand
{
    private readonly NumberList temperature = new("--temperature", "T", "The temperature; inf is allowed.");
    private readonly NumberList density = new("--density", "R", "The density.");
    private readonly NumberList mu = new("--mu", "M", "The chemical potential, instead of the density.");
    private readonly AcceptanceOption acceptance = new();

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
        return new PlainCommand(
            host, help, [eos.temperature, eos.density, eos.mu, eos.acceptance, eos.table, eos.output], eos.Run);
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

        if (densities.Length > 0 && mus.Length > 0)
        {
            throw new InputException("Give --density or --mu, not both.");
        }

        if (temperatures.Length == 0 || densities.Length + mus.Length == 0)
        {
            throw new InputException("Give --temperature, and --density or --mu; or --table for a default range.");
        }

        ResultFolder files = context.Output(CaseOptions.Folder(folder, "eos"));
        bool asTable = folder is not null || context.Arguments.GetValue(table);
        EosResult result = mus.Length > 0
            ? EosStudy.AtMusUnder(acceptance.Read(context), temperatures, mus, asTable)
            : EosStudy.AtDensitiesUnder(acceptance.Read(context), temperatures, densities, asTable);
        if (result.IsTable)
        {
            files.Write(result);
        }

        context.Print(result);
        if (result.IsTable)
        {
            context.Terminal.Line($"The table is in {Path.Combine(files.Path, "eos.csv")}, and its figure in eos.png beside it.");
        }
    }
}
