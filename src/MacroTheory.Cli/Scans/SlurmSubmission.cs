using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MacroTheory.Cli.Frame;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.Files.Slurm;

namespace MacroTheory.Cli.Scans;

/// <summary><c>scan --slurm</c>: its options, and the submission of the realizations that are missing.</summary>
internal sealed partial class SlurmSubmission
{
    private const int DefaultLargestArray = 1001;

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

    private readonly Option<string[]> extra = new("--sbatch-option")
    {
        Description = "With --slurm: any other option of sbatch, as in --sbatch-option=--mem=1G. Repeatable.",
        HelpName = "OPTION",
    };

    public Option[] Options => [slurm, noSubmit, partition, account, time, largestArray, extra];

    /// <summary>The cluster's settings; null without <c>--slurm</c>.</summary>
    public SlurmOptions? Read(CommandContext context)
    {
        ParseResult arguments = context.Arguments;
        if (!arguments.GetValue(slurm))
        {
            return Options.FirstOrDefault(option => arguments.GetResult(option) is { Implicit: false }) is { } stray
                ? throw new InputException($"{stray.Name} has no effect without --slurm.")
                : null;
        }

        return arguments.GetValue(largestArray) < 1
            ? throw new InputException($"{largestArray.Name} must be at least 1.")
            : new SlurmOptions(
                arguments.GetValue(partition),
                arguments.GetValue(account),
                arguments.GetValue(time),
                arguments.GetValue(largestArray) ?? ClusterArrayLimit(),
                arguments.GetValue(extra) ?? []);
    }

    public void Submit(CommandContext context, Scan scan, SlurmOptions options, bool force)
    {
        bool submits = !context.Arguments.GetValue(noSubmit);
        if (submits && Execute("sbatch", "--version") is null)
        {
            throw new InputException("--slurm: there is no sbatch on the PATH. Add --no-submit to only write the scripts.");
        }

        if (!OperatingSystem.IsWindows() && Path.GetFullPath(scan.Folder.Path).Contains('\\'))
        {
            throw new InputException($"{scan.Folder.Path}: Slurm cannot write logs to a path that holds a backslash.");
        }

        scan.Folder.Prepare();
        foreach (Scan.PointWork point in scan.Simulated.Where(point => force || !point.Store.IsClaimedFor(point.Point.Case)))
        {
            point.Store.Claim(point.Point.Case, force).Dispose();
        }

        var tasks = scan.Points
            .SelectMany((point, index) => new Workload(point.Realizations).Pending.Select(item => (Point: index, Item: item)))
            .OrderByDescending(task => task.Item.SecondsLeft)
            .Select(task => (task.Point, task.Item.Realization.Index));
        var job = new SlurmJob(scan.Plan.Document, scan.Folder.Path, scan.DrawsPoints, [.. tasks]);
        string script;
        using (scan.Folder.Lock())
        {
            script = SlurmScripts.Write(job, options, [.. ThisProgram(), ScanTaskCommand.Name]);
        }

        string[] ids = submits ? RunSubmission(script) : [];
        context.Terminal.Line(submits
            ? $"Submitted {job.Tasks.Count} tasks and their merge as jobs {string.Join(", ", ids)}. Logs go beside {script}"
            : $"Wrote the scripts for {job.Tasks.Count} tasks. To submit them: bash {SlurmScripts.Quote(script)}");
        context.Terminal.Json(new JsonObject
        {
            ["tasks"] = job.Tasks.Count,
            ["script"] = script,
            ["jobs"] = JsonFile.List(ids),
        });
    }

    private static string[] RunSubmission(string script)
    {
        var (code, output, error) =
            Execute("bash", Path.GetFullPath(script)) ?? throw new IOException("bash could not be started.");
        string[] ids = output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return code == 0 ? ids : throw new IOException(
            $"Slurm refused the submission. {error.Trim()}"
                + (ids.Length > 0 ? $" Jobs {string.Join(", ", ids)} were accepted." : ""));
    }

    /// <summary>The runtime and the assembly by their full paths, so that a task needs nothing on its PATH.</summary>
    private static string[] ThisProgram() =>
    [
        Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "dotnet")),
        typeof(App).Assembly.Location,
    ];

    private static int ClusterArrayLimit() => ArrayLimits().Matches(Execute("scontrol", "show", "config")?.Output ?? "")
        .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
        .DefaultIfEmpty(DefaultLargestArray)
        .Min();

    /// <summary>Runs a program to its end; null if there is no such program.</summary>
    private static (int Code, string Output, string Error)? Execute(string program, params string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
            using Process process = Process.Start(start)!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output, error.Result);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    [GeneratedRegex(@"\b(?:MaxArraySize|max_array_tasks)\s*=\s*([1-9][0-9]{0,8})")]
    private static partial Regex ArrayLimits();
}
