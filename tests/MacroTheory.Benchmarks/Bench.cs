using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MacroTheory.Benchmarks;

/// <summary>A scratch folder, and the means to build peers and to run them and the program in processes of their own.</summary>
/// <param name="quick">Whether to shorten the work. That shows that the benchmark runs, but its ratios are too low.</param>
internal sealed class Bench(bool quick) : IDisposable
{
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("macrotheory-benchmark-");

    public static string Cli => Path.Combine(AppContext.BaseDirectory, "MacroTheory.Cli.dll");

    public bool Quick => quick;

    /// <summary>Starts a Markdown table.</summary>
    public static void Header(string title, params string[] columns)
    {
        Console.WriteLine($"\n## {title}\n");
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>A target, and whether it was met.</summary>
    public static string Target(string target, bool met) => $"{target}: {(met ? "met" : "MISSED")}";

    /// <summary>The number that follows a word in a peer's report.</summary>
    public static double Figure(string report, string name) =>
        double.Parse(Regex.Match(report, name + @" (\S+)").Groups[1].Value, System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>Runs a program to its end, and returns what it wrote.</summary>
    public static (string Output, string Error) Execute(string program, IEnumerable<string> arguments, string? switchedOff = null)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        if (switchedOff is not null)
        {
            start.Environment[switchedOff] = "0";
        }

        try
        {
            using var process = Process.Start(start)!;
            var error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? (output, error.Result) : throw new InvalidOperationException($"{program} failed: {error.Result}");
        }
        catch (Win32Exception missing)
        {
            throw new InvalidOperationException($"{program} is not installed; docs/performance.md lists what the peers need.", missing);
        }
    }

    /// <summary>Compiles a file of peers/ for this processor, and returns the executable's path.</summary>
    public string BuildPeer(string compiler, string source, params string[] options)
    {
        string executable = Path.Combine(scratch.FullName, Path.GetFileNameWithoutExtension(source));
        Execute(compiler, ["-O3", "-march=native", "-o", executable, Path.Combine(AppContext.BaseDirectory, "peers", source), .. options]);
        return executable;
    }

    /// <summary>Runs <c>macrotheory simulate</c> on the paper's main case with some keys changed, and returns the summary.</summary>
    public JsonNode Simulate(IEnumerable<string> keys, int threads = 1, string? switchedOff = null)
    {
        string casePath = Path.Combine(scratch.FullName, "case.toml"), folder = Path.Combine(scratch.FullName, "out");
        File.WriteAllText(casePath, "[lattice]\nlx = 200\nly = 400\n[temperature]\nmean = 0.4\namplitude = 0.2\n[simulation]\nseed = 1\n");
        string[] arguments =
            [Cli, "simulate", casePath, "--out", folder, "--json", "--threads", $"{threads}", .. keys.SelectMany(key => (string[])["--set", key])];
        var summary = JsonNode.Parse(Execute("dotnet", arguments, switchedOff).Output)!;
        Directory.Delete(folder, recursive: true);
        return summary;
    }

    public void Dispose() => scratch.Delete(recursive: true);
}
