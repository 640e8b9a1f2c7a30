using System.CommandLine;
using MacroTheory.Cli.Frame;
using MacroTheory.Files.Cases;
using MacroTheory.Reports;
using MacroTheory.Studies;
using MacroTheory.Studies.Checking;
using MacroTheory.Studies.Runs;
using MacroTheory.Studies.Simulations;
using MacroTheory.Studies.Stripes;
using MacroTheory.Studies.Theory;

namespace MacroTheory.Cli.Commands;

/// <summary>The commands on one case: <c>run</c>, and each of its steps alone.</summary>
internal sealed class CaseCommands(Host host)
{
    private readonly CaseOptions caseOptions = new();
    private readonly DataFlags data = new();
    private readonly Option<bool> force = CaseOptions.Force();
    private readonly Option<bool> strict = new("--strict") { Description = "Exit with 1 if a check fails." };

    /// <summary>Runs a study, and hands each of its results to <c>Keep</c>.</summary>
    private delegate void Study(CaseFile caseFile, StudyOptions options, ParseResult arguments, Action<CaseResult> keep);

    public Command Run() => Create(
        new CommandHelp(
            "run",
            "Do everything that the case describes: predict, solve the stripes, simulate, check and plot.",
            "macrotheory run plateau.toml",
            "macrotheory run plateau.toml --set filling=0.7 --out output/filling-0.7"),
        [force, strict, .. data.Options],
        (caseFile, options, arguments, keep) => RunStudy.Run(caseFile, options, data.Read(arguments, caseFile), keep));

    public Command Predict() => Create(
        new CommandHelp(
            "predict",
            "Predict the region Ω₀, the plateau, the density profile and the chemical potential.",
            "macrotheory predict plateau.toml",
            "macrotheory predict plateau.toml --set filling=0.7 --set theory.closures=fick"),
        [],
        (caseFile, options, _, keep) => keep(PredictionStudy.Run(caseFile, options)));

    public Command Stripes() => Create(
        new CommandHelp(
            "stripes",
            "Solve the PDE inside stripe domains, and find where it violates local equilibrium and the other conditions.",
            "macrotheory stripes stripes.toml",
            "macrotheory stripes stripes.toml --set theory.stripes=[2,4,8,16] --set theory.violation_tolerance=1e-3"),
        [strict],
        (caseFile, options, _, keep) => keep(StripesStudy.Run(caseFile, options)));

    public Command Simulate() => Create(
        new CommandHelp(
            "simulate",
            "Run the Monte Carlo and its measurements. Repeat the command to resume, to extend, or to add realizations.",
            "macrotheory simulate plateau.toml",
            "macrotheory simulate plateau.toml --set simulation.realizations=8 --threads 4"),
        [force],
        (caseFile, options, _, keep) => keep(SimulationStudy.Run(caseFile, options)));

    public Command Check() => Create(
        new CommandHelp(
            "check",
            "Overlay the theory on the stored simulation, or on your own data, and say what holds.",
            "macrotheory check plateau.toml",
            "macrotheory check plateau.toml --data profile-100.csv profile-200.csv --strict"),
        [strict, .. data.Options],
        (caseFile, options, arguments, keep) => keep(CheckStudy.Run(caseFile, data.Read(arguments, caseFile), options)));

    private PlainCommand Create(CommandHelp help, Option[] own, Study study) =>
        new(host, help, [.. caseOptions.Symbols, .. own], context =>
        {
            var caseFile = CaseFile.Load(caseOptions.CasePath(context), caseOptions.Overrides(context));
            ResultFolder output = context.Output(caseOptions.Folder(context));
            study(caseFile, context.Options(output.Path, IsSet(force)), context.Arguments, Keep);
            context.Finish(output);

            bool IsSet(Option<bool> flag) => own.Contains(flag) && context.Arguments.GetValue(flag);

            void Keep(CaseResult result)
            {
                context.Keep(result, output);

                // A few wide stripes must violate local equilibrium, so in `run` only the verdicts on data count.
                bool counts = result is ComparisonResult || help.Name != "run";
                if (result.HasFailure && counts && IsSet(strict))
                {
                    context.ExitCode = ExitCode.CheckFailed;
                }
            }
        });
}
