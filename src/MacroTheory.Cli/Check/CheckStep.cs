using System.CommandLine;
using MacroTheory.Checks;
using MacroTheory.Cli.Frame;
using MacroTheory.Cli.Stripes;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.Reports.Checks;
using MacroTheory.Reports.Drawing;

namespace MacroTheory.Cli.Check;

/// <summary><c>check</c>: the theory against the stored simulation, or against files of anyone's data.</summary>
internal sealed class CheckStep : CaseStep
{
    private readonly DataFlags flags = new();
    private readonly Option<bool> strict = new("--strict") { Description = "Exit with 1 if a check fails." };
    private List<CheckedData> sets = [];

    public override IEnumerable<Option> Options => [strict, .. flags.Options];

    public static Command Command(Host host) => CaseCommand.Create(
        host,
        new CommandHelp(
            "check",
            "Overlay the theory on the stored simulation, or on your own data, and say what holds.",
            "macrotheory check plateau.toml",
            "macrotheory check plateau.toml --data profile-100.csv profile-200.csv --strict"),
        new CheckStep());

    public override bool IsRequested(CaseContext context) =>
        context.Case.Simulation.IsRequested || flags.NamesData(context.Arguments);

    public override void Validate(CaseContext context)
    {
        sets = flags.Read(context.Arguments, context.Case.Lattice);
        if (context.Case.Temperature.DependsOnY && sets.DistinctBy(set => set.Observation.Densities.Count > 0).Count() > 1)
        {
            throw new InputException(
                "The temperature varies along y, so profiles and fields have no axis in common. Check them apart.");
        }

        if (sets.Count == 0 && !context.IsSequence)
        {
            sets = [Stored(context)];
        }
    }

    public override void Run(CaseContext context)
    {
        sets = sets.Count > 0 ? sets : [Stored(context)];
        foreach (var set in sets.Where(set => set.File is not null))
        {
            context.Terminal.Note($"Read {set.Path} as {string.Join("\n  - ", set.File!.Assumptions)}");
        }

        var results = sets.ConvertAll(
            set => (Data: set, Assessment: Assessment.Of(set.Observation, context.Case.Predictions, context.Case.Check)));
        var stripes = AddFieldChecks(context, results);
        context.Update(OutputPart.Check, directory =>
        {
            var figures = new OverlayFigures([.. results.Select(result => (result.Data.Label, result.Assessment))]);
            foreach (var figure in new[] { figures.Density(), figures.Potential() })
            {
                (figure with { Title = Label.Literal(context.Case.Title) }).Save(directory);
            }

            var summary = CheckSummary.Of(results);
            summary["stripe_comparison"] = stripes?.Write(directory, context.Case.Title);
            return summary;
        });

        results.ForEach(result => CheckTables.Print(context.Terminal, result.Data.Label, result.Assessment));
        stripes?.Print(context.Terminal);
        if (context.Arguments.GetValue(strict)
            && results.Exists(result => result.Assessment.Findings.Any(finding => finding.Result.Verdict == Verdict.Fail)))
        {
            context.ExitCode = ExitCode.CheckFailed;
        }
    }

    /// <summary>Solves the PDE inside the first field, and adds the verdicts on that field to its findings.</summary>
    private static StripeComparison? AddFieldChecks(CaseContext context, List<(CheckedData Data, Assessment Assessment)> results)
    {
        int index = results.FindIndex(result => result.Data.Observation.Densities.Count > 0);
        if (index < 0)
        {
            return null;
        }

        var (data, assessment) = results[index];
        var (comparison, checks) = StripeComparison.Of(context, data.Observation);
        var fick = context.Case.Predictions.FirstOrDefault(prediction => prediction.Closure == Closure.Fick);
        results[index] = (data, assessment with { Findings = [.. assessment.Findings, .. checks.Select(Attribute)] });
        return comparison;

        Finding Attribute(CheckResult check) =>
            !FieldChecks.AssumesFick(check) ? new Finding(check)
            : fick is not null || check.Verdict == Verdict.NotApplicable ? new Finding(check, fick)
            : new Finding(CheckRules.NotApplicable(check.Name, "It follows from Fick's law, which the case leaves out."));
    }

    private static CheckedData Stored(CaseContext context) => StoredSimulation.Load(context.Case, context.Folder) is { } stored
        ? new CheckedData("simulation", Observation.Of(stored))
        : throw new InputException(
            $"{context.Folder.Path} holds no finished simulation. Run \"simulate\" first, or name your own with --data FILE.");
}
