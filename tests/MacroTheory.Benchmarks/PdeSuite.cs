using static MacroTheory.Benchmarks.Bench;

namespace MacroTheory.Benchmarks;

/// <summary>
/// Assembly and solve to a relative residual of 1e-10, against hypre on four wavy stripes at T = 0.42 ± 0.12. Our times are
/// the first solve of a fresh process, compiling included, and the median of later ones. The round of median ratio is shown.
/// </summary>
internal static class PdeSuite
{
    public static void Run(Bench bench)
    {
        string peer = BuildHypre(bench);
        int large = bench.Quick ? 320 : 1000, tenth = (int)Math.Round(large / Math.Sqrt(10));
        var (small, peerSmall) = MedianPair(peer, 200, rounds: bench.Quick ? 1 : 9, repeats: 41);
        var (wavy, peerLarge) = MedianPair(peer, large, rounds: bench.Quick ? 1 : 3, repeats: 5);
        string straight = Ours("straight", large);

        Header("PDE, one core", "Work", "Seconds", "Iterations", "hypre: seconds", "hypre: iterations", "Ratio", "Target");
        Compare("Wavy stripes, 200 × 400, warm", small, "warm", peerSmall, 2);
        Compare($"Wavy stripes, {Size(large)}, first solve", wavy, "first", peerLarge, 2);
        Compare($"Wavy stripes, {Size(large)}, warm", wavy, "warm", peerLarge, 2);
        Compare($"Straight stripes, {Size(large)}, first solve", straight, "first", peerLarge, 20);
        Compare($"Straight stripes, {Size(large)}, warm", straight, "warm", peerLarge, 20);

        Header($"PDE, wavy stripes, {Size(large)}", "Quantity", "Measured", "Target");
        double memory = Figure(wavy, "megabytes"), peerMemory = PeakMegabytes(peer, [$"{large}"]);
        Row("Peak memory of the process", $"{memory:0} MB; hypre {peerMemory:0} MB", Target("no more", memory <= peerMemory));
        double growth = Figure(wavy, "warm") / Figure(Ours("wavy", tenth, repeats: 41), "warm");
        Row($"Time against {Size(tenth)}, a tenth of the sites", $"{growth:0.0}×", Target("12×", growth <= 12));
        double gain = Enumerable.Range(0, 3).Select(_ => Seconds(threads: 1) / Seconds(threads: 2)).Order().ElementAt(1);
        Row("Speed on two cores", $"{gain:0.0}×", "");
        string[] others =
            [Ours("wavy", large, threads: 2, repeats: 1), Ours("wavy", large, repeats: 1, switchedOff: "DOTNET_EnableAVX2")];
        bool same = others.All(other => Figure(other, "hash") == Figure(wavy, "hash"));
        Row("Bits on two cores, and with 128-bit vectors", same ? "the same" : "different", Target("the same", same));
        Row("ρ at the coldest point", $"{Figure(wavy, "rho_coldest"):0.000000}; hypre {Figure(peerLarge, "rho_coldest")}", "");

        double Seconds(int threads) => Figure(Ours("wavy", large, threads, repeats: 3), "warm");
    }

    public static string BuildHypre(Bench bench) =>
        bench.BuildPeer("mpicc", "laplace_hypre.c", "-I/usr/include/hypre", "-lHYPRE", "-lm");

    /// <summary>The two take turns, so that a machine whose speed drifts treats both alike.</summary>
    public static (string Ours, string Theirs) MedianPair(
        string peer, int lx, int rounds, int repeats, string problem = "wavy") =>
        Enumerable.Range(0, rounds)
            .Select(_ => (Ours: Ours(problem, lx, repeats: repeats), Theirs: Execute(peer, [$"{lx}"]).Output))
            .OrderBy(pair => Figure(pair.Theirs, "seconds") / Figure(pair.Ours, repeats > 0 ? "warm" : "first"))
            .ElementAt(rounds / 2);

    public static string Size(int lx) => $"{lx} × {2 * lx}";

    private static string Ours(string problem, int lx, int threads = 1, int repeats = 7, string? switchedOff = null) => Execute(
        "dotnet", [typeof(PdeSuite).Assembly.Location, PdeWorker.Flag, problem, $"{lx}", $"{threads}", $"{repeats}"],
        switchedOff)
        .Output;

    private static void Compare(string work, string ours, string timing, string theirs, int target)
    {
        double ratio = Figure(theirs, "seconds") / Figure(ours, timing);
        Row(
            work,
            $"{Figure(ours, timing):G3}",
            $"{Figure(ours, "iterations")}",
            $"{Figure(theirs, "seconds"):G3}",
            $"{Figure(theirs, "iterations")}",
            $"{ratio:G3}×",
            Target($"{target}×", ratio >= target));
    }
}
