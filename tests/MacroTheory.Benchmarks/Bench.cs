using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.Intrinsics.X86;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MacroTheory.Benchmarks;

/// <summary>A scratch folder, and the means to build peers and to run them and the program in processes of their own.</summary>
/// <param name="quick">Whether to shorten the work. That shows that the benchmark runs, but its ratios are too low.</param>
internal sealed class Bench(bool quick) : IDisposable
{
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("macrotheory-benchmark-");

    public static string Cli => Path.Combine(AppContext.BaseDirectory, "MacroTheory.Cli.dll");

    public static string Python => Environment.GetEnvironmentVariable("MACROTHEORY_PYTHON") ?? "python3";

    public bool Quick => quick;

    /// <summary>The share of a simulation's full length to run. Narrower vectors get less, to take about the same time.</summary>
    public double Length => quick ? 0.001 : Avx512F.IsSupported ? 1 : 0.2;

    private string Folder => Path.Combine(scratch.FullName, "out");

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
            return process.ExitCode == 0
                ? (output, error.Result)
                : throw new InvalidOperationException($"{program} failed: {error.Result}");
        }
        catch (Win32Exception missing)
        {
            throw new InvalidOperationException(
                $"{program} is not installed; docs/performance.md lists what the peers need.", missing);
        }
    }

    /// <summary>The peak is gone once the process has ended, so it is watched while the process runs.</summary>
    public static double PeakMegabytes(string program, IEnumerable<string> arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        long peak = 0;
        try
        {
            for (; !process.WaitForExit(10); process.Refresh())
            {
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
        }
        catch (InvalidOperationException) when (process.HasExited)
        {
            // It ended between the two calls.
        }

        return peak / 1e6;
    }

    /// <summary>The median wall time of some work.</summary>
    public static double MedianSeconds(int repeats, Action work) => Enumerable.Range(0, repeats).Select(_ =>
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }).Order().ElementAt(repeats / 2);

    /// <summary>
    /// The median wall time of each work, or NaN where there is none. They take turns, so that a drift in speed treats all alike.
    /// </summary>
    public static double[] MedianSecondsInTurn(int rounds, Action?[] works)
    {
        double[][] seconds = [.. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(works, Once))];
        return [.. works.Select((_, index) => seconds.Select(round => round[index]).Order().ElementAt(rounds / 2))];

        static double Once(Action? work) => work is null ? double.NaN : MedianSeconds(1, work);
    }

    /// <summary>A path in the scratch folder.</summary>
    public string PathOf(string name) => Path.Combine(scratch.FullName, name);

    /// <summary>Compiles a file of peers/ for this processor, and returns the executable's path.</summary>
    public string BuildPeer(string compiler, string source, params string[] options)
    {
        string executable = Path.Combine(scratch.FullName, Path.GetFileNameWithoutExtension(source));
        string path = Path.Combine(AppContext.BaseDirectory, "peers", source);
        Execute(compiler, ["-O3", "-march=native", "-o", executable, path, .. options]);
        return executable;
    }

    /// <summary>The arguments of <c>dotnet</c> for a command on the paper's main case, with an empty output folder.</summary>
    public string[] Command(string command, IEnumerable<string> keys, int threads = 1)
    {
        const string Case = """
            lattice = { lx = 200, ly = 400 }
            temperature = { mean = 0.4, amplitude = 0.2 }
            simulation = { seed = 1 }
            """;
        string path = Path.Combine(scratch.FullName, "case.toml");
        File.WriteAllText(path, Case);
        Directory.CreateDirectory(Folder).Delete(recursive: true);
        var overrides = keys.SelectMany(key => (string[])["--set", key]);
        return [Cli, command, path, "--out", Folder, "--quiet", "--threads", $"{threads}", .. overrides];
    }

    /// <summary>The <c>ns_per_attempt</c> that <c>macrotheory simulate</c> reports.</summary>
    public double Simulate(IEnumerable<string> keys, string? switchedOff, string? cli = null)
    {
        string summary = Execute("dotnet", [cli ?? Cli, .. Command("simulate", keys)[1..], "--json"], switchedOff).Output;
        return (double)JsonNode.Parse(summary)!["simulation"]!["ns_per_attempt"]!;
    }

    public void Dispose() => scratch.Delete(recursive: true);
}
