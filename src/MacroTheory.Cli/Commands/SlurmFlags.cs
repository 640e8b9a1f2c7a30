using System.CommandLine;
using System.Runtime.InteropServices;
using MacroTheory.Cli.Frame;
using MacroTheory.Studies.Slurm;

namespace MacroTheory.Cli.Commands;

/// <summary>The options of <c>scan --slurm</c>.</summary>
internal sealed class SlurmFlags
{
    private readonly Option<bool> slurm = new("--slurm")
    {
        Description = "Submit a Slurm job array, and a job that merges its results.",
    };
    private readonly Option<bool> noSubmit = new("--no-submit") { Description = "With --slurm: only write the scripts." };
    private readonly Option<string> partition = new("--partition")
    {
        Description = "With --slurm: the partition.",
        HelpName = "NAME",
    };
    private readonly Option<string> account = new("--account") { Description = "With --slurm: the account.", HelpName = "NAME" };

    private readonly Option<string> time = new("--time")
    {
        Description = "With --slurm: each task's time limit. A task that needs longer requeues itself.",
        HelpName = "H:MM:SS",
    };

    private readonly Option<int?> largestArray = new("--max-array-size")
    {
        Description = "With --slurm: the most tasks in one array. [default: the cluster's limit]",
        HelpName = "N",
    };

    private readonly ForwardedOption extra = new("--sbatch-option")
    {
        Description = "With --slurm: any other option of sbatch, as in --sbatch-option=--mem=1G. Repeatable.",
        HelpName = "OPTION",
    };

    public Option[] Options => [slurm, noSubmit, partition, account, time, largestArray, extra];

    /// <summary>The cluster's settings; null without <c>--slurm</c>.</summary>
    public SlurmOptions? Read(ParseResult arguments)
    {
        if (!arguments.GetValue(slurm))
        {
            return Options.FirstOrDefault(option => arguments.GetResult(option) is { Implicit: false }) is { } stray
                ? throw new InputException($"{stray.Name} has no effect without --slurm.")
                : null;
        }

        return new SlurmOptions(ThisProgram())
        {
            Partition = arguments.GetValue(partition),
            Account = arguments.GetValue(account),
            TimeLimit = arguments.GetValue(time),
            LargestArray = arguments.GetValue(largestArray),
            Extra = arguments.GetValue(extra) ?? [],
            Submits = !arguments.GetValue(noSubmit),
        };
    }

    /// <summary>The single file, or the runtime and the assembly, by full paths: a task needs nothing on its PATH.</summary>
    private static string[] ThisProgram() => SingleFile.IsRunning ? [Environment.ProcessPath!] :
    [
        Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "dotnet")),
        Path.Combine(AppContext.BaseDirectory, typeof(SlurmFlags).Assembly.GetName().Name + ".dll"),
    ];
}
