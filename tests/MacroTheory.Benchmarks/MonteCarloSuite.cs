using System.Runtime.Intrinsics.X86;
using MacroTheory.Model;

namespace MacroTheory.Benchmarks;

/// <summary>
/// The program's own <c>ns_per_attempt</c>, measuring and checkpoints included, against the C++ loop on the same lattice.
/// All runs are at half filling, T = 0.4 ± 0.2, from white noise, with the last quarter averaged.
/// </summary>
internal static class MonteCarloSuite
{
    private const double MainAttempts = 2e12, OtherAttempts = 2e11, PeerAttempts = 6e8;

    private static readonly Lattice Main = new(200, 400);

    public static void Run(Bench bench)
    {
        string peer = bench.BuildPeer("g++", "kawasaki.cpp");
        double share = bench.Quick ? 0.002 : 1;
        Bench.Header("Monte Carlo, one core", "Work", "Sweeps", "ns per attempt", "C++ loop", "Ratio", "Target");

        // The loop slows down while white noise coarsens, so on the main lattice it runs for longer.
        double mainPeer = Peer(Main, 10 * PeerAttempts);
        double main = Compare("200 × 400", Main, MainAttempts, mainPeer, Avx512F.IsSupported ? 200 : Avx2.IsSupported ? 70 : 30);
        if (Avx512F.IsSupported)
        {
            Compare("200 × 400, AVX2", Main, OtherAttempts, mainPeer, 70, switchedOff: "DOTNET_EnableAVX512");
        }

        if (Avx2.IsSupported)
        {
            Compare("200 × 400, 128-bit vectors", Main, OtherAttempts, mainPeer, 30, switchedOff: "DOTNET_EnableAVX2");
        }

        Compare("200 × 400, γ ∝ T", Main, OtherAttempts, mainPeer, 100, "simulation.rate=temperature");
        Compare("200 × 400, Mexican hat", Main, OtherAttempts, mainPeer, 80, "temperature.profile=mexican-hat");
        Compare("200 × 400, `equilibrium`", Main, OtherAttempts, mainPeer, 40, "simulation.dynamics=equilibrium");
        Compare("200 × 400, `equilibrium-lattice-gas`", Main, OtherAttempts, mainPeer, 40, "simulation.dynamics=equilibrium-lattice-gas");
        Compare("200 × 400, `sequential`", Main, 2 * PeerAttempts, mainPeer, null, "simulation.engine=sequential");

        (int Lx, int Ly, int Target)[] shapes =
            [(200, 200, 100), (164, 328, 100), (74, 148, 30), (50, 300, 100), (100, 600, 100), (150, 900, 100), (200, 1200, 100), (101, 199, 1)];
        foreach (var (lx, ly, target) in shapes)
        {
            var lattice = new Lattice(lx, ly);
            Compare($"{lattice}", lattice, OtherAttempts, Peer(lattice, PeerAttempts), target);
        }

        var large = new Lattice(1000, 2000);
        double cost = Ours(large, MainAttempts / 2, null, null);
        Bench.Row(
            $"{large}", $"{Sweeps(large, MainAttempts / 2):0.#e0}", $"{cost:0.000#}", "", $"{cost / main:0.00} of 200 × 400", Bench.Target("1.5", cost <= 1.5 * main));

        long Sweeps(Lattice lattice, double attempts) => (long)Math.Max(100, share * attempts / (lattice.Sites / 2.0));

        double Peer(Lattice lattice, double attempts) => Bench.Figure(
            Bench.Execute(peer, $"{lattice.Lx} {lattice.Ly} 0.4 0.2 0.5 {Sweeps(lattice, attempts)} 0.25 1".Split(' ')).Error, "ns_per_attempt");

        double Ours(Lattice lattice, double attempts, string? key, string? switchedOff)
        {
            string[] keys = [$"lattice.lx={lattice.Lx}", $"lattice.ly={lattice.Ly}", $"simulation.sweeps={Sweeps(lattice, attempts)}"];
            return (double)bench.Simulate(key is null ? keys : [.. keys, key], switchedOff: switchedOff)["simulation"]!["ns_per_attempt"]!;
        }

        double Compare(string work, Lattice lattice, double attempts, double theirs, int? target, string? key = null, string? switchedOff = null)
        {
            double ours = Ours(lattice, attempts, key, switchedOff), ratio = theirs / ours;
            Bench.Row(
                work,
                $"{Sweeps(lattice, attempts):0.#e0}",
                $"{ours:G3}",
                $"{theirs:G3}",
                $"{ratio:G3}×",
                target is null ? "" : Bench.Target($"{target}×", ratio >= target));
            return ours;
        }
    }
}
