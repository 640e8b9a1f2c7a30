using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Tests.Continuum.Plateaus;

public class PredictionTests
{
    private static readonly TemperatureProfile Standard = TemperatureProfile.Sine(0.4, 0.2);

    private static IEnumerable<TemperatureProfile> Profiles =>
    [
        Standard,
        TemperatureProfile.Sine(0.633, 0.1),
        TemperatureProfile.Sine(0.3, 0.1),
        TemperatureProfile.Sine(0.02, 0.019),
        TemperatureProfile.Sawtooth(30, 29.9),
        TemperatureProfile.InverseSine(1, 0.5),
        TemperatureProfile.MexicanHat(0.4, 0.2),
        TemperatureProfile.FromFunction((_, v) => 0.5 + (0.2 * Math.Cos(2 * Math.PI * v))),
    ];

    [TestCase(0.4, 0.2, 0.8, 0.99673112, 0.33584195, 0.60394847)]
    [TestCase(0.633, 0.1, 0.8, 0.88000077, 0.55408626, 0.78947209)]
    [TestCase(0.42, 0.12, 0.7, 0.97826984, 0.45050906, 0.41817398)]
    public void FickMatchesIndependentValues(
        double mean, double amplitude, double filling, double plateau, double boundary, double area)
    {
        var fick = Prediction.Nonequilibrium(TemperatureProfile.Sine(mean, amplitude), filling, Closure.Fick);
        double?[] found = [fick.PlateauDensity, fick.BoundaryTemperature, fick.Omega0Fraction];
        Assert.That(found, Is.EqualTo(new[] { plateau, boundary, area }).Within(1e-8));
    }

    [TestCase(0.633, 0.1, 0.8, 0.9365, 1e-4)]
    [TestCase(0.8, 0.2, 0.9, 0.9276, 1e-4)]
    [TestCase(0.4, 0.2, 0.8, 0.99720, 1e-5)]
    public void ThermodiffusionMatchesIndependentValues(
        double mean, double amplitude, double filling, double hottest, double lastDigit)
    {
        var prediction = Prediction.Nonequilibrium(TemperatureProfile.Sine(mean, amplitude), filling, Closure.Thermodiffusion);
        Assert.That(prediction.PlateauDensity, Is.EqualTo(hottest).Within(lastDigit));
    }

    [Test]
    public void ThermodiffusionCarriesNoCurrent([Values(0.35, 0.45, 0.59)] double temperature)
    {
        var prediction = Prediction.Nonequilibrium(Standard, 0.8, Closure.Thermodiffusion);
        double below = temperature - 1e-4, above = temperature + 1e-4;
        double slope = ((prediction.Mu(above) / above) - (prediction.Mu(below) / below)) / ((1 / above) - (1 / below));
        Assert.That(
            -slope, Is.EqualTo(EquationOfState.AtMu(temperature, prediction.Mu(temperature)).HeatOfTransport).Within(1e-6));
        Assert.That(prediction.Mu(prediction.BoundaryTemperature!.Value + 1e-9), Is.InRange(0, 1e-8));
    }

    [TestCaseSource(nameof(Profiles))]
    public void EveryPredictionHoldsItsMass(TemperatureProfile profile)
    {
        var lattice =
            !profile.DependsOnY ? new Lattice(20_011, 1) : profile.IsRadial ? new Lattice(301, 311) : new Lattice(2, 20_011);
        foreach (double filling in new[] { 0, 0.2, 0.5, 0.5001, 0.6, 0.9999 })
        {
            foreach (var prediction in All(profile, filling).Where(prediction => !prediction.LeavesDensityOpen))
            {
                // A lattice places each jump of the density only to within a site.
                double mass = prediction.Profile(lattice).Average();
                Assert.That(mass, Is.EqualTo(filling).Within(profile.IsRadial ? 1e-3 : 6e-5), $"{prediction.Name} at {filling}");
            }
        }
    }

    [Test]
    public void RadialAreaIsThatOfADisc()
    {
        var fick = Prediction.Nonequilibrium(TemperatureProfile.Dip(0.4, 0.2), 0.85, Closure.Fick);
        double radius = Math.Acos((0.4 - fick.BoundaryTemperature!.Value) / 0.2) / (2 * Math.PI * RadialShape.Dip.Alpha);
        Assert.That(fick.Omega0Fraction, Is.EqualTo(1 - (Math.PI * radius * radius)).Within(3e-5));
    }

    [Test]
    public void LowFillingsMirrorHighOnes([Values] Closure closure)
    {
        var (low, high) =
            (Prediction.Nonequilibrium(Standard, 0.25, closure), Prediction.Nonequilibrium(Standard, 0.75, closure));
        Assert.That((low.Density(0.5), low.Mu(0.5)), Is.EqualTo((1 - high.Density(0.5), -high.Mu(0.5))));
        Assert.That(low.Omega0Fraction, Is.EqualTo(high.Omega0Fraction));
    }

    [Test]
    public void HalfFillingHasNoPlateau([Values] Closure closure)
    {
        var prediction = Prediction.Nonequilibrium(Standard, 0.5, closure);
        Assert.That((prediction.PlateauDensity, prediction.Omega0Fraction, prediction.Mu(0.6)), Is.EqualTo((0.5, 0.0, 0.0)));
        Assert.That(prediction.BoundaryTemperature, Is.Null);
    }

    [Test]
    public void NearHalfFillingThePlateauFillsTheSupercriticalZone()
    {
        double area = Math.Acos((Ising.CriticalTemperature - 0.4) / 0.2) / Math.PI;
        var fick = Prediction.Nonequilibrium(Standard, 0.5001, Closure.Fick);
        Assert.That(fick.PlateauDensity, Is.EqualTo(0.5 + (0.0001 / area)).Within(1e-10));
    }

    [TestCase(0.8, 0.2, 0.6)]
    [TestCase(0.6, 0.1, 0.96)]
    public void ASinglePhaseIsUniformUnderFick(double mean, double amplitude, double filling)
    {
        var fick = Prediction.Nonequilibrium(TemperatureProfile.Sine(mean, amplitude), filling, Closure.Fick);
        Assert.That(fick.Profile(new Lattice(10, 4)), Is.All.EqualTo(filling));
        Assert.That((fick.Omega0Fraction, fick.BoundaryTemperature), Is.EqualTo((1.0, (double?)null)));
    }

    [TestCase(1, 0.6, 0.09638229)]
    [TestCase(0.5, 0.97, 0.06656405)]
    public void AllTheoriesAgreeAtUniformTemperature(double temperature, double filling, double mu)
    {
        foreach (var prediction in All(TemperatureProfile.Uniform(temperature), filling))
        {
            Assert.That(prediction.PlateauDensity, Is.EqualTo(filling).Within(1e-10), prediction.Name);
            Assert.That(prediction.Mu(temperature), Is.EqualTo(mu).Within(1e-7), prediction.Name);
        }
    }

    [Test]
    public void UniformCoexistenceLeavesTheDensityOpen([Values(0.3, 0.5, 0.9)] double filling)
    {
        foreach (var prediction in All(TemperatureProfile.Uniform(0.4), filling))
        {
            Assert.That(
                (prediction.PlateauDensity, prediction.Mu(0.4), prediction.Omega0Fraction), Is.EqualTo((double.NaN, 0.0, 0.0)));
        }
    }

    [Test]
    public void AFlatTopIsOpenUntilItIsFull([Values] Closure closure)
    {
        var flatTop = TemperatureProfile.FromFunction(u => Math.Min(0.4, Standard.At(u)));
        var (partly, overflowing) =
            (Prediction.Nonequilibrium(flatTop, 0.6, closure), Prediction.Nonequilibrium(flatTop, 0.8, closure));
        Assert.That((partly.Density(0.4), partly.Mu(0.4), partly.Density(0.3)), Is.EqualTo((double.NaN, 0.0, 0.5)));
        Assert.That(overflowing.LeavesDensityOpen, Is.False);
        Assert.That(overflowing.Omega0Fraction, Is.EqualTo(0.604).Within(1e-3));
    }

    [Test]
    public void AFlatStepTakesTheRemainingMass([Values] Closure closure)
    {
        var prediction = Prediction.Nonequilibrium(TemperatureProfile.FromFunction(u => u < 0.25 ? 0.7 : 0.4), 0.8, closure);
        Assert.That((prediction.BoundaryTemperature, prediction.Density(0.4)), Is.EqualTo((0.4, double.NaN)));
        Assert.That(prediction.Omega0Fraction, Is.EqualTo(0.25).Within(1e-4));
        Assert.That(prediction.PlateauDensity, Is.InRange(Ising.SpontaneousDensity(0.4) - 1e-12, 0.995));
    }

    [Test]
    public void EquilibriumLeavesOnlyTheSubcriticalZoneOpen()
    {
        var prediction = Prediction.Equilibrium(Standard, 0.8, Dynamics.Equilibrium);
        Assert.That((prediction.Density(0.58), prediction.Density(0.56), prediction.Mu(0.3)), Is.EqualTo((0.5, double.NaN, 0.0)));
    }

    [Test]
    public void InterpolatedMuMapMatchesThePointValues()
    {
        var fick = Prediction.Nonequilibrium(TemperatureProfile.MexicanHat(0.633, 0.1), 0.8, Closure.Fick);
        var lattice = new Lattice(90, 100);
        Assert.That(fick.MuOnSites(lattice).Values, Is.EqualTo(fick.OnSites(lattice, fick.Mu).Values).Within(1e-7));
    }

    private static Prediction[] All(TemperatureProfile profile, double filling) =>
    [
        Prediction.Nonequilibrium(profile, filling, Closure.Fick),
        Prediction.Nonequilibrium(profile, filling, Closure.Thermodiffusion),
        Prediction.Equilibrium(profile, filling, Dynamics.Equilibrium),
        Prediction.Equilibrium(profile, filling, Dynamics.EquilibriumLatticeGas),
    ];
}
