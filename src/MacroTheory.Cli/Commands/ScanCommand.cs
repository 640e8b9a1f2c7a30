using System.CommandLine;
using MacroTheory.Cli.Frame;
using MacroTheory.Reports;
using MacroTheory.Studies;
using MacroTheory.Studies.Scans;
using MacroTheory.Studies.Slurm;

namespace MacroTheory.Cli.Commands;

/// <summary><c>scan</c>: the case at every point of its <c>[scan]</c>, here or on a cluster.</summary>
internal sealed class ScanCommand
{
    private readonly CaseOptions caseOptions = new();
    private readonly SlurmFlags slurm = new();
    private readonly Option<bool> force = CaseOptions.Force();
    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "List the tasks and estimate their cost; write nothing.",
    };

    private readonly Option<bool> pointFigures = new("--point-figures")
    {
        Description = "Also write every point's fields and figures, as `simulate` would.",
    };

    private readonly Option<string> aspectRatio = new("--aspect-ratio")
    {
        Description = "Set Ly to this multiple of Lx at every point.",
        HelpName = "R",
    };

    public static Command Command(Host host)
    {
        var scan = new ScanCommand();
        return new PlainCommand(
            host,
            new CommandHelp(
                "scan",
                "Run the case at every combination in its [scan], and fit power laws in Lx.",
                "macrotheory scan scaling.toml --dry-run",
                "macrotheory scan plateau.toml --set scan.lattice.lx=[50,100,200] --aspect-ratio 2",
                "macrotheory scan scaling.toml --slurm --partition batch --time 4:00:00"),
            [.. scan.caseOptions.Symbols, scan.aspectRatio, scan.dryRun, scan.force, scan.pointFigures, .. scan.slurm.Options],
            scan.Run);
    }

    private void Run(CommandContext context)
    {
        ParseResult arguments = context.Arguments;
        var plan = ScanPlan.Load(caseOptions.CasePath(context), caseOptions.Overrides(context), arguments.GetValue(aspectRatio));
        ResultFolder output = context.Output(caseOptions.Folder(context), arguments.GetValue(pointFigures));
        StudyOptions options = context.Options(output.Path, arguments.GetValue(force));
        SlurmOptions? cluster = slurm.Read(arguments);
        if (arguments.GetValue(dryRun))
        {
            context.Print(ScanStudy.Estimate(plan, options));
        }
        else if (cluster is not null)
        {
            context.Print(SlurmSubmission.Submit(plan, cluster with { DrawsPoints = output.DrawsPoints }, options));
        }
        else
        {
            context.Keep(ScanStudy.Run(plan, options, output.WritePoint), output);
            context.Finish(output);
        }
    }
}
