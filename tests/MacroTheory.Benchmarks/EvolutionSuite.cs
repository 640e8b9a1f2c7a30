using System.Runtime.InteropServices;
using MacroTheory.Evolution;
using MacroTheory.Model;
using static MacroTheory.Benchmarks.Bench;

namespace MacroTheory.Benchmarks;

/// <summary>
/// The theory in time on one core, against our Monte Carlo and against py-pde. MACROTHEORY_PYTHON names a Python that has py-pde.
/// </summary>
internal sealed class EvolutionSuite(Bench bench)
{
    /// <summary>
    /// The Monte Carlo's cost is proportional to its sweeps, so it runs for this many attempts and is scaled up.
    /// </summary>
    private const double PeerAttempts = 1.5e11;

    private const int Side = 256;

    private static readonly string[] Bath = ["temperature.mean=0.42", "temperature.amplitude=0.12"];

    /// <summary>∂c/∂t = ∇²(c³ − c − ∇²c) for c = 2m, which leaves the tables room beyond the wells at c = ±1.</summary>
    private static readonly Material Quartic = new(
        _ => new LocalLaw(deficit => QuarticState(2 * (1 - deficit)), GradientCost: 1), SmallestDeficit: 0.45)
    {
        BinBits = 9,
    };

    private double Share => bench.Quick ? 0.002 : 1;

    public static void Run(Bench bench)
    {
        var suite = new EvolutionSuite(bench);
        Header("The theory in time, one core", "Work", "Ours", "Peer", "Ratio", "Target");
        suite.AgainstMonteCarlo(new Lattice(200, 400), 1.33e7, target: 5);
        suite.AgainstMonteCarlo(new Lattice(800, 640), 8e7, target: 200);
        suite.Memory();
        suite.AgainstPyPde(target: 10);
    }

    private static LocalState QuarticState(double c) => new((c * c * c) - c, Mobility: 0.25, HeatOfTransport: 0);

    private static string[] Keys(Lattice lattice, string section, double sweeps) =>
    [
        .. Bath, $"lattice.lx={lattice.Lx}", $"lattice.ly={lattice.Ly}", $"{section}.sweeps={(long)sweeps}", $"{section}.seed=1",
    ];

    private static double Distance(double[] first, double[] second) =>
        Math.Sqrt(first.Zip(second, (one, other) => (one - other) * (one - other)).Average());

    private static double[] Solve(double[] start, double duration, double tolerance)
    {
        var grid = CellGrid.Over(Side, Side, 1);
        var medium = new Medium(grid, TemperatureProfile.Uniform(1), Quartic, threads: 1);
        var integrator = new Integrator(medium, Array.ConvertAll(start, c => c / 2), tolerance, threads: 1);
        while (integrator.Time < duration)
        {
            integrator.Step(duration);
        }

        return Array.ConvertAll(integrator.Magnetization, m => 2 * m);
    }

    /// <summary>Our side is the whole command without figures, and the peer's its sweeps alone.</summary>
    private void AgainstMonteCarlo(Lattice lattice, double sweeps, int target)
    {
        string[] command = [.. bench.Command("evolve", Keys(lattice, "evolution", Share * sweeps)), "--figures", "none"];
        double ours = MedianSeconds(1, () => Execute("dotnet", command));
        double particles = lattice.Sites / 2.0;
        double nanoseconds = bench.Simulate(Keys(lattice, "simulation", Share * PeerAttempts / particles), switchedOff: null);
        double peer = 1e-9 * nanoseconds * particles * Share * sweeps;
        Report($"{lattice}, {sweeps:0.##e0} sweeps, against our Monte Carlo", ours, peer, target);
    }

    /// <summary>
    /// The memory does not grow with the sweeps, once a thousandfold range of them has filled the strip of frames.
    /// </summary>
    private void Memory()
    {
        var lattice = new Lattice(3200, 6400);
        double peak = PeakMegabytes("dotnet", bench.Command("evolve", Keys(lattice, "evolution", Share * 2e5)));
        Row($"{lattice}, peak memory with figures", $"{peak:0} MB", "", "", Target("1 GB", peak <= 1000));
    }

    /// <summary>Our tolerance is tightened until our error is no larger than that of py-pde's fastest solver.</summary>
    private void AgainstPyPde(int target)
    {
        const double Loosest = 1e-2, Tightest = 1e-6;
        double duration = bench.Quick ? 10 : 1000;
        var random = new Random(1);
        double[] start = [.. Enumerable.Range(0, Side * Side).Select(_ => random.NextDouble() - 0.5)];
        File.WriteAllBytes(bench.PathOf("start.bin"), MemoryMarshal.AsBytes<double>(start));
        string script = Path.Combine(AppContext.BaseDirectory, "peers", "cahn_hilliard.py");
        string report = Execute(Python, [script, bench.PathOf(""), $"{Side}", $"{duration}"]).Output;
        string fastest = Figure(report, "euler") < Figure(report, "adaptive") ? "euler" : "adaptive";
        double[] reference = Read("reference");

        double allowed = Distance(Read(fastest), reference), tolerance = Loosest, error;
        while ((error = Distance(Solve(start, duration, tolerance), reference)) > allowed)
        {
            tolerance = tolerance > Tightest
                ? tolerance / Math.Sqrt(2)
                : throw new InvalidOperationException($"We differ from py-pde by {error:G2}, and its error is {allowed:G2}.");
        }

        Report(
            $"Cahn-Hilliard on {Side} × {Side}, to t = {duration}; "
            + $"rms error {error:G2}, against {allowed:G2} of py-pde's `{fastest}`",
            MedianSeconds(3, () => Solve(start, duration, tolerance)),
            Figure(report, fastest),
            target);

        double[] Read(string name) => [.. MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(bench.PathOf(name + ".bin")))];
    }

    private static void Report(string work, double ours, double peer, int target) =>
        Row(work, $"{ours:G3} s", $"{peer:G3} s", $"{peer / ours:G3}×", Target($"{target}×", peer >= target * ours));
}
