using System.CommandLine;
using MacroTheory.Cli.Frame;
using MacroTheory.Reports;
using MacroTheory.Studies.Slurm;

namespace MacroTheory.Cli.Commands;

/// <summary>The hidden command that the scripts of <c>scan --slurm</c> run: one task, or the merge.</summary>
internal static class ScanTaskCommand
{
    private const string Name = SlurmTask.CommandName;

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
            Run(context, SlurmTask.Load(context.Arguments.GetRequiredValue(file)), context.Arguments.GetValue(number)))
        {
            Hidden = true,
        };
    }

    private static void Run(CommandContext context, SlurmTask job, int? number)
    {
        ResultFolder output = context.Output(job.Folder, job.DrawsPoints);
        if (number is { } index)
        {
            job.Run(index, context.Options(job.Folder), output.WritePoint);
            return;
        }

        context.Keep(job.Merge(context.Options(job.Folder), output.WritePoint), output);
        context.Finish(output);
    }
}
