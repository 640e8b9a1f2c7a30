using System.CommandLine;
using System.Text.Json.Nodes;
using MacroTheory.Checks;
using MacroTheory.Cli.Frame;
using MacroTheory.Continuum;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Model;
using MacroTheory.Reports.Stripes;

namespace MacroTheory.Cli.Stripes;

/// <summary><c>stripes</c>: the PDE inside each geometry of the case, with each closure, and its violations.</summary>
/// <param name="strict">The option that turns a failed check into exit code 1. In <c>run</c> it belongs to <c>check</c>.</param>
internal sealed class StripesStep(Option<bool>? strict = null) : CaseStep
{
    private const int MostInOverview = 3;

    private readonly List<JsonObject> entries = [];
    private List<(GeometryRequest Request, StripeGeometry Geometry)> geometries = [];
    private bool hasFailure;

    public override IEnumerable<Option> Options => strict is null ? [] : [strict];

    public static Command Command(Host host) => CaseCommand.Create(
        host,
        new CommandHelp(
            "stripes",
            "Solve the PDE inside stripe domains, and find where it violates local equilibrium and the other conditions.",
            "macrotheory stripes stripes.toml",
            "macrotheory stripes stripes.toml --set theory.stripes=[2,4,8,16] --set theory.violation_tolerance=1e-3"),
        new StripesStep(new Option<bool>("--strict") { Description = "Exit with 1 if a check fails." }));

    public override bool IsRequested(CaseContext context) => context.Case.Stripes.IsRequested;

    public override void Validate(CaseContext context)
    {
        CaseSolver.All(context).ForEach(solver => solver.Validate());
        geometries = [.. context.Case.Stripes.Geometries.Select(request => (request, request.Build()))];
    }

    public override void Run(CaseContext context)
    {
        if (context.Case.Simulation.Settings.Dynamics != Dynamics.Nonequilibrium)
        {
            context.Terminal.Warn("The PDE describes the nonequilibrium dynamics, not the one that this case simulates.");
        }

        var solvers = CaseSolver.All(context);
        var study = new ViolationStudy(context, solvers);
        context.Update(OutputPart.Stripes, directory =>
        {
            using var progress = context.Terminal.Progress("Solving the PDE");
            foreach (var solver in solvers)
            {
                SolveAll(context, solver, study, directory, progress);
            }

            var scaling = study.Complete(directory);
            return new JsonObject { ["stripes"] = new JsonArray([.. entries]), ["violation_scaling"] = scaling };
        });

        StripeTables.Print(context.Terminal, entries);
        study.Sentences.ForEach(context.Terminal.Line);
        if (hasFailure && strict is not null && context.Arguments.GetValue(strict))
        {
            context.ExitCode = ExitCode.CheckFailed;
        }
    }

    private void SolveAll(
        CaseContext context, CaseSolver solver, ViolationStudy study, string directory, ProgressDisplay progress)
    {
        List<(string, StripeSolution)> overview = [];
        foreach (var (request, geometry) in geometries)
        {
            var solved = new SolvedStripes(solver, request, geometry, context.Case.Stripes.ViolationTolerance ?? 0);
            solved.Write(directory);
            entries.Add(solved.ToJson());
            hasFailure |= solved.Checks.Any(check => check.Verdict == Verdict.Fail);
            if (request.Count is { } count)
            {
                study.Add(solver, count, solved.Solution);
            }

            if (overview.Count < MostInOverview)
            {
                overview.Add((solved.Title, solved.Solution));
            }

            progress.Report((double)entries.Count / (context.Case.Prediction.Closures.Count * geometries.Count));
        }

        if (overview.Count > 1)
        {
            var figure = StripeFigures.Overview($"stripe-profiles{solver.Suffix}", overview);
            SolutionFiles.WriteFigures(directory, $"{context.Case.Title}: {solver.Label}", figure);
        }
    }
}
