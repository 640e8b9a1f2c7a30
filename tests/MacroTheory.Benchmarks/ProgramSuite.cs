using MacroTheory.Files.Checkpoints;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using static MacroTheory.Benchmarks.Bench;

namespace MacroTheory.Benchmarks;

/// <summary>What the program adds to its kernels: start-up, figures, memory, a second core, and checkpoints.</summary>
internal static class ProgramSuite
{
    public static void Run(Bench bench)
    {
        Header("The program, at 200 × 400", "Work", "Measured", "Target");
        Time("`--version`", 0.15, 11, () => [Bench.Cli, "--version"]);
        Time("`predict`, `fick`", 3, 3, () => bench.Command("predict", ["filling=0.8", "theory.closures=fick"], threads: 2));
        string[] nearCritical = ["filling=0.8", "temperature.mean=0.633", "temperature.amplitude=0.1"];
        Time("`predict`, both closures, T = 0.633 ± 0.1", 10, 3, () => bench.Command("predict", nearCritical, threads: 2));

        double memory = PeakMegabytes("dotnet", bench.Command("simulate", [$"simulation.sweeps={(long)(2e6 * bench.Length)}"]));
        Row("Peak memory of `simulate`, figures included", $"{memory:0} MB", Target("200 MB", memory < 200));

        // A run of a few sweeps measures what start-up and figures cost, however long the simulation.
        long sweeps = (long)(2e7 * bench.Length);
        double one = Simulate(threads: 1, sweeps), two = Simulate(threads: 2, sweeps);
        double gain = (one - Simulate(threads: 1, 1000)) / (two - Simulate(threads: 2, 1000));
        Row("Throughput of two realizations, two cores against one", $"{gain:0.00}×", Target("1.8×", gain >= 1.8));
        Row($"The same with start-up and figures, in {two:0} s", $"{one / two:0.00}×", "");

        double share = CheckpointSeconds((long)(2e6 * bench.Length)) / 60;
        Row("A checkpoint, as a share of a minute", $"{share:0.00%}", Target("1%", share < 0.01));

        double Simulate(int threads, long length) => MedianSeconds(1, () => Execute(
            "dotnet", bench.Command("simulate", ["simulation.realizations=2", $"simulation.sweeps={length}"], threads)));
    }

    private static void Time(string work, double target, int repeats, Func<string[]> arguments)
    {
        double seconds = MedianSeconds(repeats, () => Execute("dotnet", arguments()));
        Row(work, $"{seconds:G2} s", Target($"{target} s", seconds < target));
    }

    /// <summary>A state is largest at the end, when its averaging window is full.</summary>
    private static double CheckpointSeconds(long sweeps)
    {
        var simulation = new Simulation(new(new Lattice(200, 400), TemperatureProfile.Sine(0.4, 0.2)) { Sweeps = sweeps });
        simulation.Advance(sweeps);
        string path = Path.GetTempFileName();
        var header = new StateHeader(new string('0', 64), 0, 1, 1);
        double seconds = MedianSeconds(5, () => StateFile.Write(path, Simulation.StateFormat, header, simulation));
        File.Delete(path);
        return seconds;
    }
}
