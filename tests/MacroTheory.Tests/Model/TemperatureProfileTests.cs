using MacroTheory.Model;

namespace MacroTheory.Tests.Model;

public class TemperatureProfileTests
{
    private static IEnumerable<TemperatureProfile> Profiles =>
    [
        TemperatureProfile.Sine(0.4, -0.2),
        TemperatureProfile.Sawtooth(0.4, 0.2),
        TemperatureProfile.InverseSine(2.5, 0.9),
        TemperatureProfile.MexicanHat(0.4, 0.2),
        TemperatureProfile.Dip(0.4, 0.2),
        TemperatureProfile.FromFunction((u, v) => 0.5 + (0.1 * Math.Sin((2 * Math.PI * u) + 1) * Math.Cos(2 * Math.PI * v))),
    ];

    [Test]
    public void RadialProfilesHaveZeroMean()
    {
        var grid = new Lattice(800, 1000);
        Assert.That(TemperatureProfile.MexicanHat(0, 1).OnSites(grid).Values.Average(), Is.Zero.Within(1e-5));
        Assert.That(TemperatureProfile.Dip(0, 1).OnSites(grid).Values.Average(), Is.Zero.Within(1e-5));
        Assert.That(RadialShape.MexicanHat.Alpha, Is.EqualTo(1.76760).Within(1e-5));
        Assert.That(RadialShape.Dip.Alpha, Is.EqualTo(0.64890).Within(1e-5));
    }

    [TestCaseSource(nameof(Profiles))]
    public void ExtremesMatchAFineGrid(TemperatureProfile profile)
    {
        double[] values = profile.OnSites(new Lattice(1000, 400)).Values;
        Assert.That(values.Min() - profile.Minimum, Is.InRange(-1e-14, 1e-5));
        Assert.That(profile.Maximum - values.Max(), Is.InRange(-1e-14, 1e-5));
    }

    [Test]
    public void SamplesAreInterpolatedAcrossTheBoundary()
    {
        var profile = TemperatureProfile.FromSamples(new Field(new Lattice(4, 1), [1, 2, 3, 5]));
        Assert.That(profile.At(0.875), Is.EqualTo(3));
        Assert.That(profile.DependsOnY, Is.False);
    }

    [Test]
    public void CoexistenceCurveMatchesOnsagerAndYang()
    {
        Assert.That(Ising.CriticalTemperature, Is.EqualTo(0.5672963286).Within(1e-10));
        Assert.That(Ising.SpontaneousDensity(0.4), Is.EqualTo(0.9898110461).Within(1e-10));
        Assert.That(Ising.CoexistenceTemperature(1 - 0.9898110461), Is.EqualTo(0.4).Within(1e-8));
    }
}
