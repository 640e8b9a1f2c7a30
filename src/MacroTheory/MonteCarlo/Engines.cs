using System.Runtime.Intrinsics;
using MacroTheory.Model;
using MacroTheory.MonteCarlo.Chains;
using MacroTheory.MonteCarlo.Folded;

namespace MacroTheory.MonteCarlo;

/// <summary>Makes the engine that a simulation asks for, and knows roughly what it costs.</summary>
internal static class Engines
{
    public static EngineKind Resolve(EngineKind kind) => kind == EngineKind.Auto ? EngineKind.Folded : kind;

    /// <summary>An engine at the start of one realization. Both kinds start from the same configuration.</summary>
    public static IEngine Create(SimulationSettings settings, int realization, ExchangeRates rates, VectorWidth width)
    {
        var random = Sfc64.ForRealization(settings.Seed, realization);
        var start = InitialConfiguration.Create(settings, random.Spawn());
        return settings.Engine == EngineKind.Sequential ? new SequentialEngine(rates, start, random)
            : Vector128.IsHardwareAccelerated ? new FoldedEngine(rates, start, random, Tiling.For(settings.Lattice), width)
            : new ScalarFoldedEngine(rates, start, random, Tiling.For(settings.Lattice));
    }

    /// <summary>The time of a run on one core of a recent processor, good to a factor of two or so.</summary>
    public static double EstimateSeconds(SimulationSettings settings)
    {
        const double SecondsPerAttempt = 8e-9, SecondsPerStep = 15e-9;
        if (settings.Engine == EngineKind.Sequential)
        {
            return SecondsPerAttempt * settings.Particles * settings.Sweeps;
        }

        double rates = settings.Dynamics != Dynamics.Nonequilibrium ? 2.4
            : settings.RateFollowsTemperature || settings.Temperature.DependsOnY ? 1.6
            : 1;
        double width = FoldedKernel.Widest switch { VectorWidth.Avx512 => 1, VectorWidth.Avx2 => 4, _ => 7 };
        double rule = settings.Acceptance == AcceptanceRule.Metropolis ? 1.4 : 1;
        double counting = 1 + (settings.AverageLast / 2);
        return SecondsPerStep * rates * rule * width * counting * Tiling.For(settings.Lattice).SweepCost * settings.Sweeps;
    }

    /// <summary>
    /// A sentence that names a lattice, at most a tenth larger or smaller each way, that is much faster per site.
    /// </summary>
    public static string? SizeAdvice(SimulationSettings settings)
    {
        var own = settings.Lattice;
        if (settings.Engine == EngineKind.Sequential)
        {
            return null;
        }

        var best = (from lx in Near(own.Lx) from ly in Near(own.Ly) select new Lattice(lx, ly)).MinBy(CostPerSite);
        double gain = CostPerSite(own) / CostPerSite(best);
        return gain < 1.35
            ? null
            : FormattableString.Invariant($"A {best} lattice would run about {gain:0.0} times as fast per site as {own}.");

        static double CostPerSite(Lattice lattice) => Tiling.For(lattice).SweepCost / lattice.Sites;

        // The good sizes are multiples of the number of tiles.
        static IEnumerable<int> Near(int side) => ((int[])[4, 8, 32, 64])
            .SelectMany(unit => (int[])[side / unit * unit, (side + unit - 1) / unit * unit])
            .Where(other => Math.Abs(other - side) <= side / 10.0)
            .Append(side)
            .Distinct();
    }
}
