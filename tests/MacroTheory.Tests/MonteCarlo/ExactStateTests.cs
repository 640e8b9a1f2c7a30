using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MathNet.Numerics.Integration;

namespace MacroTheory.Tests.MonteCarlo;

[Parallelizable(ParallelScope.All)]
public class ExactStateTests
{
    private static readonly EngineKind[] BothEngines = [EngineKind.Folded, EngineKind.Sequential];

    private static readonly Dictionary<Dynamics, (double[] Profile, double Energy)> FourByFour = new()
    {
        [Dynamics.Nonequilibrium] = ([0.693002, 0.714291, 0.693002, 0.649704], -0.141814),
        [Dynamics.Equilibrium] = ([0.707368, 0.431159, 0.707368, 0.904106], -0.150862),
        [Dynamics.EquilibriumLatticeGas] = ([0.805886, 0.139922, 0.805886, 0.998307], -0.171066),
    };

    [Test]
    public void FourByFourReachesTheReferenceState(
        [Values] Dynamics dynamics, [ValueSource(nameof(BothEngines))] EngineKind engine)
    {
        var result = Simulation.Run(new SimulationSettings(new Lattice(4, 4), TemperatureProfile.Sine(0.6, 0.3))
        {
            Filling = 11.0 / 16,
            Dynamics = dynamics,
            Engine = engine,
            Sweeps = 3_000_000,
            AverageLast = 0.99,
            Seed = 1,
        });
        Agreement.With(result.EnergyPerSite, FourByFour[dynamics].Energy, 6e-4, "energy");
        for (int x = 0; x < 4; x++)
        {
            Agreement.With(result.Profile[x], FourByFour[dynamics].Profile[x], 4e-3, $"ρ̃({x})");
        }
    }

    [Test]
    public void TheBruteForceSolutionGivesTheReferenceStateToo([Values] Dynamics dynamics)
    {
        var exact = new MasterEquation(new Lattice(4, 4), 11, TemperatureProfile.Sine(0.6, 0.3), dynamics, gamma: false);
        Assert.That(exact.Profile, Is.EqualTo(FourByFour[dynamics].Profile).Within(1e-6));
        Assert.That(exact.EnergyPerSite, Is.EqualTo(FourByFour[dynamics].Energy).Within(1e-6));
    }

    [Test]
    public void TheBruteForceSolutionGivesTheReferenceStateOfMetropolisRates()
    {
        var exact = new MasterEquation(
            new Lattice(4, 4), 11, TemperatureProfile.Sine(0.6, 0.3), Dynamics.Nonequilibrium, false, AcceptanceRule.Metropolis);
        Assert.That(exact.Profile, Is.EqualTo(new[] { 0.693416, 0.716374, 0.693416, 0.646793 }).Within(1e-6));
        Assert.That(exact.EnergyPerSite, Is.EqualTo(-0.141571).Within(1e-6));
    }

    // T has no symmetry here, so the nonequilibrium state has circulating currents.
    [TestCase(5, 4, Dynamics.Nonequilibrium, false)]
    [TestCase(5, 4, Dynamics.Equilibrium, true)]
    [TestCase(4, 5, Dynamics.EquilibriumLatticeGas, false)]
    [TestCase(5, 4, Dynamics.Nonequilibrium, false, AcceptanceRule.Metropolis)]
    [TestCase(4, 5, Dynamics.Nonequilibrium, true, AcceptanceRule.Metropolis, Explicit = true, Category = "Long")]
    [TestCase(5, 4, Dynamics.Equilibrium, false, AcceptanceRule.Metropolis, Explicit = true, Category = "Long")]
    [TestCase(4, 5, Dynamics.EquilibriumLatticeGas, false, AcceptanceRule.Metropolis, Explicit = true, Category = "Long")]
    public void AnOblongLatticeMatchesBruteForce(
        int lx, int ly, Dynamics dynamics, bool gamma, AcceptanceRule rule = AcceptanceRule.HeatBath)
    {
        var lattice = new Lattice(lx, ly);

        // The equilibrium dynamics would freeze under the contrast that makes the others' currents measurable.
        double spread = dynamics == Dynamics.Nonequilibrium ? 1 : 0.4;
        var temperature = TemperatureProfile.FromFunction(
            (u, v) => Math.Exp((spread * Math.Sin(2 * Math.PI * u)) + (spread * Math.Cos((2 * Math.PI * (u + v)) + 1))));
        var exact = new MasterEquation(lattice, 4, temperature, dynamics, gamma, rule);

        // Metropolis's rule accepts up to twice as many jumps, so its currents and their noise are larger.
        double scale = rule == AcceptanceRule.Metropolis ? 2 : 1;
        foreach (var engine in BothEngines)
        {
            var settings = new SimulationSettings(lattice, temperature)
            {
                Filling = 0.2,
                Dynamics = dynamics,
                Acceptance = rule,
                RateFollowsTemperature = gamma,
                Engine = engine,
                Sweeps = 50_000,
                AverageLast = 0.98,
                Seed = 2,
                Protocol = new MeasurementProtocol { FormulaInterval = 16 },
            };
            var runs = Enumerable.Range(0, 32).Select(realization => Simulation.Run(settings, realization)).ToArray();
            Estimate Mean(Func<SimulationResult, double> quantity) => Estimate.OfIndependent([.. runs.Select(quantity)]);

            Agreement.With(Mean(run => run.EnergyPerSite.Value), exact.EnergyPerSite, scale * 3e-4, "energy");
            Agreement.With(
                Mean(run => run.EntropyProduction.Value), exact.EntropyProduction, scale * 1e-3, "entropy production");
            Agreement.With(Mean(run => run.Profile[1].Value), exact.Profile[1], 3e-3, "ρ̃(1)");
            var largest = exact.Currents.Index().OrderByDescending(one => Math.Round(Math.Abs(one.Item), 7)).Take(8);
            foreach (var (bond, current) in largest)
            {
                var (site, alongX) = (bond / 2, bond % 2 == 0);
                Agreement.With(
                    Mean(run => (alongX ? run.CurrentX : run.CurrentY).Values[site]), current, scale * 2e-4,
                    "a counted current");
                Agreement.With(
                    Mean(run => (alongX ? run.FormulaCurrentX : run.FormulaCurrentY).Values[site]), current, scale * 3e-4,
                    "the formula's current");
            }
        }

        // γ ∝ T slows the currents to the level of their noise, so that case rests on the energy and the entropy production.
        double least = gamma ? 5e-5 : 5e-4;
        Assert.That(exact.Currents.Max(), dynamics == Dynamics.Nonequilibrium ? Is.GreaterThan(least) : Is.LessThan(1e-8));
    }

    [TestCase(EngineKind.Folded, 48, 80, 1_000_000)]
    [TestCase(EngineKind.Sequential, 24, 40, 150_000)]
    public void UniformTemperatureGivesOnsagersEnergy(EngineKind engine, int lx, int ly, int sweeps)
    {
        const double T = 1.5, K = Ising.Coupling / T;
        double modulus = 2 * Math.Sinh(2 * K) / Math.Pow(Math.Cosh(2 * K), 2);
        double elliptic =
            GaussLegendreRule.Integrate(angle => 1 / Math.Sqrt(1 - Math.Pow(modulus * Math.Sin(angle), 2)), 0, Math.PI / 2, 64);
        double onsager =
            -Ising.Coupling / Math.Tanh(2 * K) * (1 + (2 / Math.PI * ((2 * Math.Pow(Math.Tanh(2 * K), 2)) - 1) * elliptic));

        // A fixed particle count raises the energy by J (d ln χ/dK)/2V. The series for χ is that of the square lattice.
        static double Susceptibility(double k) =>
            new double[] { 1, 4, 12, 36, 100, 276, 740, 1972, 5172, 13492, 34876, 89764 }
                .Select((a, n) => a * Math.Pow(Math.Tanh(k), n)).Sum();
        double shift = Ising.Coupling * Math.Log(Susceptibility(K + 1e-4) / Susceptibility(K - 1e-4)) / 2e-4 / (2 * lx * ly);

        var result = Simulation.Run(
            new SimulationSettings(new Lattice(lx, ly), TemperatureProfile.Uniform(T))
            {
                Engine = engine,
                Sweeps = sweeps,
                AverageLast = 0.9,
                Seed = 3,
            });
        Agreement.With(result.EnergyPerSite, onsager + shift, 6e-4, "energy");
    }
}
