using static MacroTheory.Benchmarks.Bench;

namespace MacroTheory.Benchmarks;

/// <summary>
/// What users wait for, each beside a peer or the first release, in about ten minutes. The environment names the programs:
/// MACROTHEORY_RELEASED is that release's MacroTheory.Cli.dll, MACROTHEORY_SINGLE_FILE the single-file build, and
/// MACROTHEORY_PYTHON a Python with Matplotlib. Without one of the first two, its columns stay empty.
/// </summary>
internal sealed class AnswerSuite(Bench bench)
{
    // The bundled cases as that release had them, so that both programs are given the same work.
    private const string Stripes = """
        lattice = { lx = 200, ly = 400 }
        temperature = { mean = 0.42, amplitude = 0.12 }
        theory = { stripes = [2, 4] }
        """;

    private const string Plateau = """
        filling = 0.8
        lattice = { lx = 128, ly = 256 }
        temperature = { mean = 0.4, amplitude = 0.2 }
        simulation = { sweeps = 1e7, average_last = 0.5, seed = 1 }
        theory = { stripes = [2, 4] }
        """;

    private const string Wavy = """
        temperature = { mean = 0.42, amplitude = 0.12 }
        theory = { level = "cos(8*pi*v) + 0.5*sin(2*pi*u)" }
        """;

    private readonly string? released = Environment.GetEnvironmentVariable("MACROTHEORY_RELEASED");
    private readonly string? singleFile = Environment.GetEnvironmentVariable("MACROTHEORY_SINGLE_FILE");

    private int Rounds => bench.Quick ? 1 : 5;

    /// <summary>The command lines of the first release, of this build, and of the single-file build.</summary>
    private string[]?[] Programs =>
        [released is null ? null : ["dotnet", released], ["dotnet", Bench.Cli], singleFile is null ? null : [singleFile]];

    public static void Run(Bench bench)
    {
        var suite = new AnswerSuite(bench);
        suite.Pde();
        suite.Commands();
        suite.MonteCarlo();
    }

    private static string Show(double value, string unit) => double.IsNaN(value) ? "" : $"{value:G3}{unit}";

    private static void CopyFolder(string from, string to)
    {
        foreach (string file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            string target = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(file, target);
        }
    }

    private static void Start(string[] program, params string[] arguments) =>
        Execute(program[0], [.. program[1..], .. arguments, "--quiet"]);

    private void Pde()
    {
        string hypre = PdeSuite.BuildHypre(bench);
        int large = bench.Quick ? 200 : 1000;
        Header("The PDE in wavy stripes, one core", "Work", "Seconds", "Iterations", "hypre, linear", "Time over hypre's");
        Compare("Constant D, 200 × 400, warm", PdeSuite.MedianPair(hypre, 200, Rounds, repeats: 41), "warm");
        string work = $"Thermodiffusion, {PdeSuite.Size(large)}, first solve";
        Compare(work, PdeSuite.MedianPair(hypre, large, Rounds, repeats: 0, "subcritical"), "first");
        Compare($"{work}, T = 0.4 ± 0.2", PdeSuite.MedianPair(hypre, large, rounds: 1, repeats: 0, "critical"), "first");

        string[] command =
        [
            Bench.Cli, "stripes", Case("wavy", $"{Wavy}\nlattice = {{ lx = {large}, ly = {2 * large} }}"),
            "--out", bench.PathOf("wavy"), "--quiet",
        ];
        double megabytes = 0, seconds = MedianSeconds(1, () => megabytes = PeakMegabytes("dotnet", command));
        Console.WriteLine(
            $"\n`stripes` at {PdeSuite.Size(large)}, both closures, all cores, figures: {seconds:G3} s and {megabytes:0} MB.");

        static void Compare(string work, (string Ours, string Theirs) pair, string timing)
        {
            double ours = Figure(pair.Ours, timing), theirs = Figure(pair.Theirs, "seconds");
            Row(work, $"{ours:G3}", $"{Figure(pair.Ours, "iterations")}", $"{theirs:G3}", $"{ours / theirs:0.00}");
        }
    }

    private void Commands()
    {
        Header(
            "Whole commands, wall time on all cores",
            "Work", "Release 0.1.0", "This build", "Speed-up", "Single file", "Speed-up", "Matplotlib, only plotting");
        string stripes = Case("stripes", Stripes);
        Time("`stripes`, 200 × 400, all figures", (program, _) => Start(program, "stripes", stripes, "--out", FreshFolder()));

        // The oldest program simulates. Each of the others gets the simulation, and a first run to draw its own figures.
        string plateau = Case("plateau", bench.Quick ? Plateau.Replace("1e7", "2e4", StringComparison.Ordinal) : Plateau);
        string? simulated = null;
        foreach (var (index, program) in Programs.Index().Where(entry => entry.Item is not null))
        {
            if (simulated is not null)
            {
                CopyFolder(Path.Combine(simulated, "checkpoints"), Path.Combine(Stored(index), "checkpoints"));
            }

            Start(program!, "run", plateau, "--out", Stored(index));
            simulated ??= Stored(index);
        }

        Time("`run` again, the simulation stored", (program, index) => Start(program, "run", plateau, "--out", Stored(index)));

        string profile = Path.Combine(simulated!, "profile.csv");
        string[] script = [Path.Combine(AppContext.BaseDirectory, "peers", "plot_profile.py"), profile, bench.PathOf("plot.png")];
        Time(
            "`check` on a profile",
            (program, _) => Start(program, "check", plateau, "--data", profile, "--out", FreshFolder()),
            peer: () => Execute(Python, script));
        Time("`predict` through T_c", (program, _) => Start(
            program, "predict", plateau, "--set", "temperature.mean=0.633", "--set", "temperature.amplitude=0.1",
            "--out", FreshFolder()));

        string Stored(int index) => bench.PathOf($"plateau-{index}");
    }

    private void Time(string work, Action<string[], int> run, Action? peer = null)
    {
        var runs = Programs.Select(Action? (program, index) => program is null ? null : () => run(program, index));
        double[] seconds = MedianSecondsInTurn(Rounds, [.. runs, peer]);
        Row(
            work,
            Show(seconds[0], " s"),
            Show(seconds[1], " s"),
            Show(seconds[0] / seconds[1], "×"),
            Show(seconds[2], " s"),
            Show(seconds[0] / seconds[2], "×"),
            Show(seconds[3], " s"));
    }

    private void MonteCarlo()
    {
        // The loop's speed changes while white noise coarsens, so it is given some seconds.
        string loop = bench.BuildPeer("g++", "kawasaki.cpp");
        string arguments = $"200 400 0.4 0.2 0.5 {(bench.Quick ? 100 : 20_000)} 0.25 1";
        double peer = Figure(Execute(loop, arguments.Split(' ')).Error, "ns_per_attempt");
        Header(
            "Monte Carlo, 200 × 400, ns per attempt on one core",
            "Work", "Sweeps", "Release 0.1.0", "This build", "C++ loop", "Speed over the loop's");
        Compare("Constant γ", 2_000_000, "simulation.rate=constant");
        Compare("γ ∝ T", 600_000, "simulation.rate=temperature");

        void Compare(string work, int sweeps, string key)
        {
            sweeps /= bench.Quick ? 100 : 1;
            string[] keys = [$"simulation.sweeps={sweeps}", key];
            double before = released is null ? double.NaN : bench.Simulate(keys, switchedOff: null, released);
            double now = bench.Simulate(keys, switchedOff: null);
            Row(work, $"{sweeps:0.#e0}", Show(before, ""), Show(now, ""), Show(peer, ""), Show(peer / now, "×"));
        }
    }

    private string Case(string name, string text)
    {
        File.WriteAllText(bench.PathOf($"{name}.toml"), text);
        return bench.PathOf($"{name}.toml");
    }

    private string FreshFolder() => bench.PathOf(Path.GetRandomFileName());
}
