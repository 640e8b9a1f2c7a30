using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace MacroTheory.Studies.Slurm;

/// <summary>Slurm's own programs.</summary>
internal static partial class SlurmCommands
{
    /// <summary>Slurm's default for MaxArraySize.</summary>
    private const int DefaultLargestArray = 1001;

    /// <summary>Makes squeue print each job's id, or its array's, in hidden partitions too.</summary>
    public static string[] QueueOptions => ["--noheader", "--all", "--format=%F"];

    public static bool AreInstalled => Execute("sbatch", "--version") is not null;

    /// <summary>Runs a submit.sh, and returns the ids of its jobs.</summary>
    public static string[] RunSubmission(string script)
    {
        var (code, output, error) =
            Execute("bash", Path.GetFullPath(script)) ?? throw new IOException("bash could not be started.");
        return code == 0 ? JobIds(output) : throw new IOException($"Slurm refused the submission. {error.Trim()}");
    }

    /// <summary>Those of the jobs that are still waiting or running; null if the queue cannot be read.</summary>
    public static string[]? StillQueued(IReadOnlyList<string> jobs, params string[] where) =>
        Execute("squeue", [.. QueueOptions, .. where]) switch
        {
            null => [],
            (0, var output, _) => [.. jobs.Intersect(JobIds(output))],
            _ => null,
        };

    /// <summary>The lines that are a job's id. A site may print a banner among them.</summary>
    public static string[] JobIds(string text) => Array.FindAll(
        text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
        line => line.All(char.IsAsciiDigit));

    /// <summary>The largest job array that every cluster among the user's options takes, or else the local one.</summary>
    public static int ClusterArrayLimit(params IReadOnlyList<string> sbatchOptions)
    {
        string[][] clusters = SbatchArguments.Clusters(sbatchOptions) is { } names
            ? [.. names.Split(',').Select(name => new[] { $"--clusters={name}" })]
            : [[]];
        return clusters
            .SelectMany(where => ArrayLimits().Matches(Execute("scontrol", [.. where, "show", "config"])?.Output ?? ""))
            .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
            .DefaultIfEmpty(DefaultLargestArray)
            .Min();
    }

    /// <summary>Runs a program to its end; null if there is no such program.</summary>
    private static (int Code, string Output, string Error)? Execute(string program, params string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

            // Variables such as SQUEUE_PARTITION would hide jobs from us.
            start.Environment.Keys.Where(name => name.StartsWith("SQUEUE_", StringComparison.Ordinal)).ToList()
                .ForEach(name => start.Environment.Remove(name));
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
