using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Cases;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.Studies;
using MacroTheory.Tests.Cli;
using MacroTheory.Tests.MonteCarlo;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Tests.Thermodynamics;

[Parallelizable(ParallelScope.All)]
public class MetropolisCoefficientsTests
{
    private const AcceptanceRule Metropolis = AcceptanceRule.Metropolis;

    [Test]
    public void TheStaticCoefficientsAreAveragesOverEquilibriumSnapshots()
    {
        const double T = 0.8, Density = 0.875;
        var snapshots = Simulation.Run(new SimulationSettings(new Lattice(64, 128), TemperatureProfile.Uniform(T))
        {
            Filling = Density,
            Sweeps = 300_000,
            AverageLast = 0.9,
            Seed = 1,
            Protocol = new MeasurementProtocol { WindowSamples = 400 },
        }).WindowSamples;
        var averages = snapshots.Select(JumpsToTheRight).ToArray();

        var state = EquationOfState.AtDensity(T, Density, Metropolis);
        Agreement.With(Estimate.OfIndependent([.. averages.Select(one => one.Mobility)]), state.Mobility, 3e-5, "σ");
        Agreement.With(Estimate.OfIndependent([.. averages.Select(one => one.Heat)]), state.HeatOfTransport, 2e-3, "Q");

        static (double Mobility, double Heat) JumpsToTheRight(Configuration n)
        {
            double rate = 0, heat = 0;
            for (int site = 0; site < n.Lattice.Sites; site++)
            {
                var (y, x) = Math.DivRem(site, n.Lattice.Lx);
                if (n[x, y] == 1 && n[x + 1, y] == 0)
                {
                    int sourceSides = n[x, y - 1] + n[x, y + 1], targetSides = n[x + 1, y - 1] + n[x + 1, y + 1];
                    double accepted = Math.Min(1, Math.Exp((n[x + 2, y] + targetSides - n[x - 1, y] - sourceSides) / T));
                    rate += accepted;
                    heat += accepted * (n[x - 1, y] + n[x + 2, y] + ((sourceSides + targetSides) / 2.0) - 2);
                }
            }

            return (rate / 4 / n.Lattice.Sites, heat / rate);
        }
    }

    [TestCase(0.4, 0.0)]
    [TestCase(0.55, 0.01)]
    [TestCase(0.7, -0.2)]
    [TestCase(3, 1.5)]
    public void TheTableFollowsTheSolver(double temperature, double mu)
    {
        var solved = EquationOfState.AtMu(temperature, mu, Metropolis);
        var local = TransportCoefficients.StaticFor(Metropolis).Dense(temperature, mu / temperature);
        Assert.That(local.Mobility, Is.EqualTo(solved.Mobility).Within(1e-3).Percent);
        Assert.That(local.HeatOfTransport, Is.EqualTo(solved.HeatOfTransport).Within(1e-5));
    }

    /// <summary>A lone hole's jumps cost nothing, so all four a sweep are accepted, on the metastable branch too.</summary>
    [Test]
    public void LoneHolesJumpFreely([Values(-0.8, 0, 30)] double potential) => Assert.That(
        TransportCoefficients.StaticFor(Metropolis).Dense(0.1, potential).Mobility,
        Is.EqualTo(Math.Exp(-20 - potential) / 4).Within(0.2).Percent);

    [Test]
    public void InfiniteTemperatureIsTheSimpleExclusionProcess()
    {
        var measurement = new TransportMeasurement(new Lattice(32, 64), Sweeps: 400_000, Window: 10, Seed: 1);
        var point = (measurement with { Acceptance = Metropolis }).At(double.PositiveInfinity, 0.75);
        Agreement.With(point.Mobility, 0.75 * 0.25 / 4, 6e-4, "σ");
        Agreement.With(point.HeatOfTransport, (4 * 0.75) - 2, 0.01, "Q");

        var json = Workspace.Invoke("eos", "--temperature", "inf", "--density", "0.75", "--acceptance", "metropolis", "--json")
            .Succeeded().Json;
        Assert.That((double)json["diffusivity"]!, Is.EqualTo(0.25).Within(1e-5));
    }

    [Test]
    public void ACaseHandsItsRuleToTheTheory()
    {
        var heatBath = CaseFile.Create(new Lattice(32, 16), TemperatureProfile.Sine(0.8, 0.2), 0.9);
        var closure = ClosureModel.Of(Closure.Thermodiffusion).Under(Metropolis);
        double expected = Prediction.Nonequilibrium(heatBath.Temperature, 0.9, closure).PlateauDensity;
        Assert.That(heatBath.With("simulation.acceptance", "metropolis").Predictions[1].PlateauDensity, Is.EqualTo(expected));
        Assert.That(heatBath.Predictions[1].PlateauDensity, Is.Not.EqualTo(expected).Within(1e-5));
    }

    [Test]
    public void NamingTheDefaultRuleLeavesTheFingerprintAlone()
    {
        var plain = CaseFile.Parse(Workspace.SmallCase);
        string Fingerprint(string rule) => plain.With("simulation.acceptance", rule).Resolved.CanonicalText();
        Assert.That(Fingerprint("heat-bath"), Is.EqualTo(plain.Resolved.CanonicalText()).And.Not.Contain("acceptance"));
        Assert.That(Fingerprint("metropolis"), Does.Contain("acceptance"));
    }
}
