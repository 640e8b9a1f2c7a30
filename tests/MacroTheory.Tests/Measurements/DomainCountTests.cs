using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Tests.Measurements;

public class DomainCountTests
{
    private static readonly Lattice Box = new(120, 140);
    private static readonly TemperatureProfile Sine = TemperatureProfile.Sine(0.4, 0.2);

    [Test]
    public void BridgesAndStrayDropletsFoolThePapersCountButNotThisOne()
    {
        var random = new Random(2);
        var snapshot = Configuration.From(Box, (x, y) =>
        {
            bool bridge = (x is >= 86 and < 94 && y < 50) || (x is >= 100 and < 106 && y is > 60 and < 80);
            bool droplet = x is >= 75 and < 81 && y is >= 112 and < 118;
            return (y % 20 < 10 || bridge || droplet) ^ (random.NextDouble() < 0.01);
        });

        Assert.That(new StripeCount(snapshot.Lattice, TemperatureProfile.Sine(0.4, 0.2), new()).Of(snapshot), Is.Not.EqualTo(7));
        Assert.That(DomainCount.Of(snapshot, Sine), Is.EqualTo(7));
    }

    [TestCase(25, false)]
    [TestCase(25, true)]
    [TestCase(6, false)]
    public void LensesAreCountedAboveAndBelowHalfFilling(int halfLength, bool mirrored)
    {
        var snapshot = Configuration.From(
            Box, (x, y) => mirrored ^ (double.Hypot((x - 90.0) / halfLength, ((y % 28) - 14) / 7.0) > 1));
        Assert.That(DomainCount.Of(snapshot, Sine), Is.EqualTo(5));
    }

    [Test]
    public void ABlurredAndNoisyTimeAverageIsCounted()
    {
        var random = new Random(3);
        var density = Field.From(
            Box, (_, y) => 0.5 + (0.3 * double.SinPi(8.0 * y / Box.Ly)) + ((random.NextDouble() - 0.5) / 3));
        Assert.That(DomainCount.Of(density, Sine), Is.EqualTo(4));
    }

    [Test]
    public void AnInterfaceAlongYIsNoStripeAndSomeTemperaturesHaveNoCount()
    {
        var snapshot = Configuration.From(Box, (x, y) => x > 90 + Math.Sin(y / 5.0));
        Assert.That(DomainCount.Of(snapshot, Sine), Is.Zero);
        Assert.That(DomainCount.Of(snapshot, TemperatureProfile.Dip(0.4, 0.2)), Is.Null);
        Assert.That(DomainCount.Of(snapshot, TemperatureProfile.Sine(0.8, 0.2)), Is.Null);
    }

    [Test]
    public void ARunAboveHalfFillingKeepsTheCountThatItStartedWith()
    {
        var settings = new SimulationSettings(new Lattice(64, 96), Sine)
        {
            Filling = 0.7,
            Sweeps = 20_000,
            Start = StartKind.Stripes,
            StartStripes = 3,
        };
        var result = Simulation.Run(settings);
        Assert.That(result.DomainCount, Is.EqualTo(3));
        Assert.That(DomainCount.Of(result.Density, Sine), Is.EqualTo(3));
    }
}
