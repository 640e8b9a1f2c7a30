using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Tests.MonteCarlo;

/// <summary>
/// The folded engine with its smallest tiles, where simultaneous attempts matter most, against the paper's algorithm.
/// </summary>
[Parallelizable(ParallelScope.All)]
public class EngineAgreementTests
{
    [TestCase(Dynamics.Nonequilibrium, false, false)]
    [TestCase(Dynamics.Nonequilibrium, true, false)]
    [TestCase(Dynamics.Nonequilibrium, false, true)]
    [TestCase(Dynamics.Equilibrium, false, false)]
    [TestCase(Dynamics.EquilibriumLatticeGas, false, true)]
    public void EnergyProfileAndCurrentsAgree(Dynamics dynamics, bool gamma, bool radial)
    {
        var settings = new SimulationSettings(
            new Lattice(16, 21), radial ? TemperatureProfile.MexicanHat(1.4, 0.7) : TemperatureProfile.Sine(1.4, 0.7))
        {
            Filling = 0.7,
            Dynamics = dynamics,
            RateFollowsTemperature = gamma,
            Sweeps = 16_000,
            AverageLast = 0.8,
            Seed = 4,
        };
        SimulationResult[] folded = Runs(settings, EngineKind.Folded, 24), sequential = Runs(settings, EngineKind.Sequential, 24);
        Compare(folded, sequential, run => run.EnergyPerSite.Value, 1e-3, "energy");
        Compare(folded, sequential, run => run.EntropyProduction.Value, 3e-3, "entropy production");
        for (int x = 0; x < 16; x += 4)
        {
            Compare(folded, sequential, run => run.Profile[x].Value, 8e-3, $"ρ̃({x})");
            Compare(folded, sequential, run => run.CurrentX[x, 5], 5e-4, $"jx({x}, 5)");
        }

        Agreement.With(Mean(folded, run => run.Heat.Values.Sum()), 0, 2e-4, "the total heat");
        var production = Mean(folded, run => run.EntropyProduction.Value);
        if (dynamics == Dynamics.Nonequilibrium)
        {
            Assert.That(production.Value, Is.GreaterThan(4 * production.Error));
        }
        else
        {
            Agreement.With(production, 0, 2e-3, "equilibrium entropy production");
            Agreement.With(Mean(folded, run => run.CurrentY[3, 6]), 0, 4e-4, "an equilibrium current");
        }
    }

    // The stripe's shape changes slowly, so errors fall with the number of runs but hardly with their length.
    [TestCase(24, 1)]
    [TestCase(400, 4, Explicit = true, Category = "Long")]
    public void TheStripeCurrentAgreesBetweenEnginesAndWithTheFormula(int runs, int precision)
    {
        var settings = new SimulationSettings(new Lattice(32, 20), TemperatureProfile.Sine(0.4, 0.2))
        {
            Start = StartKind.Stripes,
            Sweeps = 40_000,
            AverageLast = 0.75,
            Seed = 5,
            Protocol = new() { FormulaInterval = 64 },
        };
        SimulationResult[] folded = Runs(settings, EngineKind.Folded, 4 * runs);
        SimulationResult[] sequential = Runs(settings, EngineKind.Sequential, runs);
        Compare(folded, sequential, run => run.EnergyPerSite.Value, 2e-3 / precision, "energy");
        Compare(folded, sequential, run => run.EntropyProduction.Value, 1.5e-3 / precision, "entropy production");
        Compare(folded, sequential, run => run.StripeCurrent.Value, 5e-5 / precision, "stripe current");
        Compare(folded, sequential, Circulation, 4e-6 / precision, "circulation");
        Agreement.With(
            Mean(folded, run => run.FormulaStripeCurrent.Value - run.StripeCurrent.Value), 0, 1e-4 / precision, "the formula");
        Assert.That(Mean(folded, run => run.StripeCurrent.Value).Value, Is.GreaterThan(1e-4));
    }

    // Here the tiles have the least randomness of their own, since the hot half accepts every jump alike.
    [Test]
    [Explicit]
    [Category("Long")]
    public void MetropolisRatesAgreeBesideAnInfiniteTemperature()
    {
        var temperature = TemperatureProfile.FromFunction(u => u < 0.5 ? double.PositiveInfinity : 1.2);
        var settings = new SimulationSettings(new Lattice(16, 20), temperature)
        {
            Filling = 0.7,
            Acceptance = AcceptanceRule.Metropolis,
            Sweeps = 30_000,
            AverageLast = 0.9,
            Seed = 6,
        };
        SimulationResult[] folded = Runs(settings, EngineKind.Folded, 96), sequential = Runs(settings, EngineKind.Sequential, 32);
        Compare(folded, sequential, run => run.EnergyPerSite.Value, 5e-4, "energy");
        Compare(folded, sequential, run => run.EntropyProduction.Value, 5e-3, "entropy production");
        Compare(folded, sequential, run => run.Profile[4].Value, 2e-3, "the hot density");
        Compare(folded, sequential, run => run.Profile[12].Value, 4e-3, "the cold density");
    }

    /// <summary>The current of all bonds, weighted by phase and gradient. It is far less noisy than one column's.</summary>
    private static double Circulation(SimulationResult run) => Field.From(
        run.Density.Lattice,
        (x, y) => run.CurrentX[x, y] * (run.Density[x, y] + run.Density[x + 1, y] - 1)
            * Math.Cos(Math.Tau * (x + 0.5) / run.Density.Lattice.Lx)).Values.Average();

    private static SimulationResult[] Runs(SimulationSettings settings, EngineKind engine, int count) =>
    [
        // The engines get different realizations, or they would share their starts.
        .. Enumerable.Range(engine == EngineKind.Folded ? 0 : 100_000, count).AsParallel().AsOrdered()
            .Select(realization => Simulation.Run(settings with { Engine = engine }, realization)),
    ];

    private static Estimate Mean(SimulationResult[] runs, Func<SimulationResult, double> quantity) =>
        Estimate.OfIndependent([.. runs.Select(quantity)]);

    private static void Compare(
        SimulationResult[] folded, SimulationResult[] sequential, Func<SimulationResult, double> quantity, double largestError,
        string what) =>
        Agreement.With(Mean(folded, quantity), Mean(sequential, quantity), largestError, what);
}
