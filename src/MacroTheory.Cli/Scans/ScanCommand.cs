using System.CommandLine;
using MacroTheory.Cli.Frame;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Files.Scans;

namespace MacroTheory.Cli.Scans;

/// <summary><c>scan</c>: the case at every point of its <c>[scan]</c>, here or on a cluster.</summary>
internal sealed class ScanCommand
{
    private readonly CaseOptions caseOptions = new();
    private readonly SlurmSubmission slurm = new();
    private readonly Option<bool> force = SimulateStep.ForceOption();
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
        CaseDocument document = caseOptions.LoadDocument(context);
        if (arguments.GetValue(aspectRatio) is { } ratio)
        {
            document = document.With(
                new(ScanSection.AspectRatio.Name, TomlEntries.ParseValue(ratio), aspectRatio.Name, IsOverride: true));
        }

        OutputFolder folder = caseOptions.Folder(context);
        var scan = new Scan(context, new ScanPlan(document).Seeded(folder), folder, arguments.GetValue(pointFigures));
        var cluster = slurm.Read(context);
        scan.Validate(arguments.GetValue(force));
        if (arguments.GetValue(dryRun))
        {
            ScanListing.PrintTasks(context, scan);
        }
        else if (cluster is not null)
        {
            slurm.Submit(context, scan, cluster, arguments.GetValue(force));
        }
        else
        {
            scan.Run(arguments.GetValue(force));
        }
    }
}
