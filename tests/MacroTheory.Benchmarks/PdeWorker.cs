using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using MacroTheory.Continuum;
using MacroTheory.Model;

namespace MacroTheory.Benchmarks;

/// <summary>Times one PDE problem in a process of its own, so that its first solve is cold and its memory is its own.</summary>
internal static class PdeWorker
{
    public const string Flag = "--pde-worker";

    /// <summary>
    /// The arguments are the problem, Lx, the threads, and the number of warm solves. The problem is straight or wavy with D = 1,
    /// or thermodiffusion in the wavy stripes: subcritical, or critical at T = 0.4 ± 0.2.
    /// </summary>
    public static int Run(string[] arguments)
    {
        int[] numbers = Array.ConvertAll(arguments[1..], text => int.Parse(text, CultureInfo.InvariantCulture));
        var (lx, threads, repeats) = (numbers[0], numbers[1], numbers[2]);
        var lattice = new Lattice(lx, 2 * lx);

        // As in the peer, the level is sampled before the clock starts. Finding the interfaces in it is timed.
        var level = arguments[0] != "straight"
            ? Field.From(lattice, (x, y) => Math.Cos(4 * Math.PI * y / lx) + (0.5 * Math.Sin(2 * Math.PI * x / lx)))
            : null;
        var law = arguments[0] is "subcritical" or "critical" ? TransportLaw.Thermodiffusion() : null;
        var profile = arguments[0] == "critical" ? TemperatureProfile.Sine(0.4, 0.2) : TemperatureProfile.Sine(0.42, 0.12);
        var (first, report) = Solve();
        double megabytes = Process.GetCurrentProcess().PeakWorkingSet64 / 1e6;
        double warm = Enumerable.Range(0, repeats).Select(_ => Solve().Seconds).Order().ElementAtOrDefault(repeats / 2);
        Console.WriteLine($"first {first} warm {warm} megabytes {megabytes} {report}");
        return 0;

        (double Seconds, string Report) Solve()
        {
            var clock = Stopwatch.StartNew();
            var solution = StripeSolution.Solve(
                level is null ? StripeGeometry.Straight(lattice, 4) : StripeGeometry.FromLevel(level),
                profile,
                law,
                new StripeOptions { Threads = threads });
            double seconds = clock.Elapsed.TotalSeconds;
            uint hash = BitConverter.ToUInt32(SHA256.HashData(MemoryMarshal.AsBytes(solution.Density.Values.AsSpan())));
            return (seconds, $"iterations {solution.Iterations} rho_coldest {solution.Density[3 * lx / 4, 0]} hash {hash}");
        }
    }
}
