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
        string[] ids = JobIds(output);
        return code == 0 ? ids : throw new IOException(
            $"Slurm refused the submission. {error.Trim()}"
                + (ids.Length > 0 ? $" To withdraw what it had accepted: scancel {string.Join(' ', ids)}" : ""));
    }

    /// <summary>Those of the jobs that are still waiting or running; null if the queue cannot be read.</summary>
    public static string[]? StillQueued(IReadOnlyList<string> jobs) => Execute("squeue", QueueOptions) switch
    {
        null => [],
        (0, var output, _) => [.. jobs.Intersect(JobIds(output))],
        _ => null,
    };

    /// <summary>The lines that are a job's id. A site may print a banner among them.</summary>
    public static string[] JobIds(string text) => Array.FindAll(
        text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
        line => line.All(char.IsAsciiDigit));

    public static int ClusterArrayLimit() => ArrayLimits().Matches(Execute("scontrol", "show", "config")?.Output ?? "")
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
