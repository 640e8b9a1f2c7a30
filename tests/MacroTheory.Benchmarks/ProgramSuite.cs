using System.Diagnostics;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Benchmarks;

/// <summary>What the program adds to its kernels: start-up, a second core, and checkpoints.</summary>
internal static class ProgramSuite
{
    public static void Run(Bench bench)
    {
        Bench.Header("The program", "Work", "Measured", "Target");
        double startUp = Median(11, () => Bench.Execute("dotnet", [Bench.Cli, "--version"]));
        Bench.Row("`--version`", $"{startUp:0.000} s", Bench.Target("0.15 s", startUp < 0.15));

        string[] ensemble = ["simulation.realizations=2", $"simulation.sweeps={(bench.Quick ? 1e4 : 2e7)}"];
        double gain = Median(1, () => bench.Simulate(ensemble, threads: 1)) / Median(1, () => bench.Simulate(ensemble, threads: 2));
        Bench.Row("Two realizations on two cores, against one; whole command", $"{gain:0.00}×", Bench.Target("1.8×", gain >= 1.8));

        // A state is largest when its averaging window is full.
        var simulation = new Simulation(
            new SimulationSettings(new Lattice(200, 400), TemperatureProfile.Sine(0.4, 0.2)) { Sweeps = bench.Quick ? 10_000 : 2_000_000 });
        simulation.Advance(long.MaxValue);
        string path = Path.GetTempFileName();
        double share = Median(5, () => StateFile.Write(path, new StateHeader(new string('0', 64), 0, 1, 1), simulation)) / 60;
        File.Delete(path);
        Bench.Row("A 200 × 400 checkpoint, as a share of a minute", $"{share:0.00%}", Bench.Target("1%", share < 0.01));
    }

    private static double Median(int repeats, Action work) => Enumerable.Range(0, repeats).Select(_ =>
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }).Order().ElementAt(repeats / 2);
}
