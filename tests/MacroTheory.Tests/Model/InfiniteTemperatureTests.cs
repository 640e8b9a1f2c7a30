using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.Tests.MonteCarlo;

namespace MacroTheory.Tests.Model;

[Parallelizable(ParallelScope.All)]
public class InfiniteTemperatureTests
{
    private const double Infinite = double.PositiveInfinity;

    /// <summary>So hot that 1/T is zero to nine digits, but handled as any finite temperature is.</summary>
    private const double Huge = 1e9;

    [TestCase(EngineKind.Folded, AcceptanceRule.HeatBath)]
    [TestCase(EngineKind.Folded, AcceptanceRule.Metropolis)]
    [TestCase(EngineKind.Sequential, AcceptanceRule.Metropolis)]
    public void TwoTemperaturesMatchTheMasterEquation(EngineKind engine, AcceptanceRule rule)
    {
        var settings = new SimulationSettings(new Lattice(5, 4), TemperatureProfile.FromFunction(u => u < 0.45 ? Infinite : 0.5))
        {
            Filling = 0.2,
            Acceptance = rule,
            Engine = engine,
            Sweeps = 1_000_000,
            AverageLast = 0.99,
            Seed = 1,
        };
        var exact = new MasterEquation(settings.Lattice, 4, settings.Temperature, settings.Dynamics, gamma: false, rule);
        var result = Simulation.Run(settings);
        Agreement.With(result.EnergyPerSite, exact.EnergyPerSite, 1e-3, "energy");
        Agreement.With(result.EntropyProduction, exact.EntropyProduction, 3e-3, "entropy production");
        foreach (var (x, density) in result.Profile.Index())
        {
            Agreement.With(density, exact.Profile[x], 4e-3, $"ρ̃({x})");
        }
    }

    [Test]
    public void ARateProportionalToAnInfiniteTemperatureIsRefused()
    {
        var settings = new SimulationSettings(new Lattice(8, 4), TemperatureProfile.InverseSine(1, 1));
        Assert.That(
            () => new Simulation(settings with { RateFollowsTemperature = true }),
            Throws.TypeOf<InputException>().With.Message.Contains("finite"));
    }

    [Test]
    public void ATableThatHoldsInfinityIsInterpolatedInItsInverse()
    {
        var profile = TemperatureProfile.FromSamples(new Field(new Lattice(4, 1), [Infinite, Infinite, 0.5, 0.25]));
        double[] places = [0, 0.125, 0.375, 0.5, 0.625];
        Assert.That(places.Select(u => 1 / profile.At(u)), Is.EqualTo(new double[] { 0, 0, 1, 2, 3 }).Within(1e-15));
        Assert.That((profile.Minimum, profile.Maximum, profile.DependsOnY), Is.EqualTo((0.25, Infinite, false)));
    }

    [Test]
    public void APredictionIsTheLimitOfVeryHotOnes([Values] bool jumps, [Values(0.5, 0.7, 0.1)] double filling)
    {
        var lattice = new Lattice(50, 1);
        foreach (var (limit, near) in Predictions(Infinite).Zip(Predictions(Huge)))
        {
            // At a jump the quadrature gives one of its 4096 nodes to either side.
            Assert.That(limit.Profile(lattice), Is.EqualTo(near.Profile(lattice)).Within(jumps ? 1e-3 : 1e-6), limit.Name);
            Assert.That(limit.MuOverT(Infinite), Is.EqualTo(near.Mu(Huge) / Huge).Within(jumps ? 5e-3 : 1e-5), limit.Name);
            Assert.That(limit.MuOnSites(new Lattice(200, 50)).Values.Any(double.IsNaN), Is.False, limit.Name);
        }

        Prediction[] Predictions(double hottest)
        {
            var profile = jumps
                ? TemperatureProfile.FromFunction(u => u < 0.5 ? hottest : 0.8)
                : TemperatureProfile.InverseSine(1.25 + (1 / hottest), 1.25);
            return
            [
                Prediction.Nonequilibrium(profile, filling, Closure.Fick),
                Prediction.Nonequilibrium(profile, filling, Closure.Thermodiffusion),
                Prediction.Equilibrium(profile, filling, Dynamics.Equilibrium),
                Prediction.Equilibrium(profile, filling, Dynamics.EquilibriumLatticeGas),
            ];
        }
    }

    [Test]
    public void AGasThatIsInfinitelyHotEverywhereIsIdeal([Values] Closure closure)
    {
        var prediction = Prediction.Nonequilibrium(TemperatureProfile.Uniform(Infinite), 0.8, closure);
        Assert.That(prediction.PlateauDensity, Is.EqualTo(0.8).Within(1e-7));
        Assert.That(prediction.MuOverT(Infinite), Is.EqualTo(Math.Log(4)).Within(1e-6));
    }

    [Test]
    public void StripesAreTheLimitOfVeryHotOnes([Values] Closure closure)
    {
        Assert.That(Density(0), Is.EqualTo(Density(1 / Huge)).Within(1e-6));

        double[] Density(double leastBeta) => StripeSolution.Solve(
            StripeGeometry.Straight(new Lattice(48, 32), 2),
            TemperatureProfile.InverseSine(1.25 + leastBeta, 1.25),
            ClosureModel.Of(closure).Law).Density.Values;
    }
}
