using System.Diagnostics;
using MacroTheory.Cli;
using MacroTheory.Studies.Slurm;

namespace MacroTheory.Tests.Cli;

/// <summary>For what needs a process of its own.</summary>
internal static class Shell
{
    /// <summary>The command that starts the program.</summary>
    public static string Program => $"dotnet {SlurmScripts.Quote(typeof(App).Assembly.Location)}";

    /// <summary>Runs a line of bash, in which the arguments are $1, $2 and so on.</summary>
    public static Outcome Run(string line, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo("bash", ["-c", line, "bash", .. arguments])
        {
            RedirectStandardError = true,
            RedirectStandardOutput = true,
        });
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output, error.Result);
    }
}
