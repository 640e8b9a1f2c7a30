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

    public static bool AreInstalled => Execute("sbatch", "--version") is not null;

    /// <summary>Runs a submit.sh, and returns the ids of its jobs.</summary>
    public static string[] RunSubmission(string script)
    {
        var (code, output, error) =
            Execute("bash", Path.GetFullPath(script)) ?? throw new IOException("bash could not be started.");
        string[] ids = output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return code == 0 ? ids : throw new IOException(
            $"Slurm refused the submission. {error.Trim()}"
                + (ids.Length > 0 ? $" Jobs {string.Join(", ", ids)} were accepted." : ""));
    }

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
