using System.CommandLine;
using MacroTheory.Cli.Frame;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.Files.Scans;
using MacroTheory.Files.Slurm;

namespace MacroTheory.Cli.Scans;

/// <summary>The hidden command that the scripts of <c>scan --slurm</c> run: one realization, or the merge.</summary>
internal static class ScanTaskCommand
{
    public const string Name = "scan-task";

    public static Command Command(Host host)
    {
        var file = new Argument<string>("JOB") { Description = "The job.json of a submission." };
        var number = new Argument<int?>("TASK")
        {
            Description = "The task's number; none to merge.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var help = new CommandHelp(Name, "Run one task of a scan on a cluster.", $"macrotheory {Name} job.json 0");
        return new PlainCommand(host, help, [file, number], context =>
            Run(context, SlurmJob.Read(context.Arguments.GetRequiredValue(file)), context.Arguments.GetValue(number)))
        {
            Hidden = true,
        };
    }

    private static void Run(CommandContext context, SlurmJob job, int? number)
    {
        var plan = new ScanPlan(job.Document);
        var folder = new OutputFolder(job.Folder, context.Terminal.Warn);
        if (number is not { } index)
        {
            new Scan(context, plan, folder, job.DrawsPoints).Merge();
            return;
        }

        var task = index >= 0 && index < job.Tasks.Count
            ? job.Tasks[index]
            : throw new InputException($"There is no task {index}.");
        ScanPoint point = plan.Point(task.Point);
        var store = new SimulationStore(ScanPlan.FolderOf(point, folder));
        using IDisposable share = store.Join(point.Case);
        context.Terminal.Note($"Realization {task.Realization} of {point.Name}");
        SimulateStep.Complete(context, new Workload([store.Realizations(point.Case)[task.Realization]]));
    }
}
