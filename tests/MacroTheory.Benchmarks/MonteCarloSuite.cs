using System.Runtime.Intrinsics.X86;
using MacroTheory.Model;

namespace MacroTheory.Benchmarks;

/// <summary>
/// The program's own <c>ns_per_attempt</c>, measuring and checkpoints included, against the C++ loop on the same lattice.
/// All runs are at half filling, T = 0.4 ± 0.2, from white noise, with the last quarter averaged.
/// </summary>
internal sealed class MonteCarloSuite(Bench bench)
{
    private const double MainAttempts = 2e12, OtherAttempts = 3e11, PeerAttempts = 1.5e9;

    private static readonly Lattice Main = new(200, 400);

    private readonly string peer = bench.BuildPeer("g++", "kawasaki.cpp");

    public static void Run(Bench bench) => new MonteCarloSuite(bench).Run();

    private static Func<double, string> AtLeast(int target) => ratio => Bench.Target($"{target}×", ratio >= target);

    /// <summary>Narrower vectors can meet a target that was set for AVX-512, but cannot show that it is missed.</summary>
    private static Func<double, string> WithAvx512(int target) =>
        ratio => ratio >= target || Avx512F.IsSupported ? AtLeast(target)(ratio) : $"{target}×: needs AVX-512 to judge";

    private void Run()
    {
        Bench.Header("Monte Carlo, one core", "Work", "Sweeps", "ns per attempt", "C++ loop", "Ratio", "Target");

        // The loop's speed changes while white noise coarsens, so on the main lattice it runs for longer.
        var main = new Work(Main, OtherAttempts, Peer(Main, 6 * PeerAttempts));
        (string Name, bool Present, int Target, string? SwitchedOff)[] widths =
        [
            ("AVX-512", Avx512F.IsSupported, 200, null),
            ("AVX2", Avx2.IsSupported, 70, "DOTNET_EnableAVX512"),
            ("128-bit vectors", true, 30, "DOTNET_EnableAVX2"),
        ];
        double[] costs =
        [
            .. widths.Where(width => width.Present).Select((width, index) => Compare(
                $", {width.Name}",
                main with { Attempts = index == 0 ? MainAttempts : OtherAttempts, SwitchedOff = width.SwitchedOff },
                AtLeast(width.Target))),
        ];

        Compare(", γ ∝ T", main with { Key = "simulation.rate=temperature" }, WithAvx512(100));
        Compare(", Mexican hat", main with { Key = "temperature.profile=mexican-hat" }, WithAvx512(80));
        foreach (string dynamics in (string[])["equilibrium", "equilibrium-lattice-gas"])
        {
            Compare($", `{dynamics}`", main with { Key = $"simulation.dynamics={dynamics}" }, WithAvx512(40));
        }

        AgainstHeatBath("", main);
        AgainstHeatBath(", `equilibrium`", main with { Key = "simulation.dynamics=equilibrium" });
        Compare(", `sequential`", main with { Key = "simulation.engine=sequential", Attempts = 2 * PeerAttempts }, _ => "");

        (int Lx, int Ly, int Target)[] shapes =
        [
            (200, 200, 100), (164, 328, 100), (74, 148, 30), (50, 300, 100), (100, 600, 100), (150, 900, 100), (200, 1200, 100),
            (101, 199, 1),
        ];
        foreach (var (lx, ly, target) in shapes)
        {
            var lattice = new Lattice(lx, ly);
            Compare("", new Work(lattice, OtherAttempts, Peer(lattice, PeerAttempts)), WithAvx512(target));
        }

        var large = main with { Lattice = new Lattice(1000, 2000), Attempts = MainAttempts / 2 };
        double cost = Ours(large), growth = cost / costs[0];
        Bench.Row(
            $"{large.Lattice}",
            $"{Sweeps(large.Lattice, large.Attempts):0.#e0}",
            $"{cost:G3}",
            "",
            $"{growth:0.00} times the cost of {Main}",
            Bench.Target("1.5", growth <= 1.5));
    }

    private double Compare(string remark, Work work, Func<double, string> judge)
    {
        double ours = Ours(work), ratio = work.PeerCost / ours;
        Bench.Row(
            $"{work.Lattice}{remark}",
            $"{Sweeps(work.Lattice, work.Attempts):0.#e0}",
            $"{ours:G3}",
            $"{work.PeerCost:G3}",
            $"{ratio:G3}×",
            judge(ratio));
        return ours;
    }

    private void AgainstHeatBath(string remark, Work work)
    {
        double heatBath = Ours(work), metropolis = Ours(work, "simulation.acceptance=metropolis");
        Bench.Row(
            $"{work.Lattice}{remark}, Metropolis",
            $"{Sweeps(work.Lattice, work.Attempts):0.#e0}",
            $"{metropolis:G3}",
            "",
            $"{heatBath / metropolis:0.00} times the speed of heat bath",
            Bench.Target("0.5", heatBath / metropolis >= 0.5));
    }

    private long Sweeps(Lattice lattice, double attempts) => (long)Math.Max(100, bench.Length * attempts / (lattice.Sites / 2.0));

    private double Peer(Lattice lattice, double attempts)
    {
        string arguments = $"{lattice.Lx} {lattice.Ly} 0.4 0.2 0.5 {Sweeps(lattice, attempts)} 0.25 1";
        return Bench.Figure(Bench.Execute(peer, arguments.Split(' ')).Error, "ns_per_attempt");
    }

    private double Ours(Work work, params string[] moreKeys)
    {
        var lattice = work.Lattice;
        string[] keys =
        [
            $"lattice.lx={lattice.Lx}", $"lattice.ly={lattice.Ly}", $"simulation.sweeps={Sweeps(lattice, work.Attempts)}",
            .. moreKeys,
        ];
        return bench.Simulate(work.Key is null ? keys : [.. keys, work.Key], work.SwitchedOff);
    }

    /// <summary>A run, with one key of the case changed or one instruction set switched off.</summary>
    private sealed record Work(Lattice Lattice, double Attempts, double PeerCost, string? Key = null, string? SwitchedOff = null);
}
