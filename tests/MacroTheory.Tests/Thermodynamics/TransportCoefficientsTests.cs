using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Tests.Thermodynamics;

public class TransportCoefficientsTests
{
    private static readonly TransportSample[] Samples =
    [
        new(0.91, 0.926, 0.005, 1.60),
        new(0.76, 0.916, 0.004, 1.54),
        new(0.76, 0.3, 0.007, -0.70),
    ];

    [Test]
    public void MetastableStatesKeepTheCoexistenceValues()
    {
        var (edge, beyond) = (TransportCoefficients.Static.Dense(0.4, 0), TransportCoefficients.Static.Dense(0.4, -1e-3));
        Assert.That(edge.Density, Is.EqualTo(Ising.SpontaneousDensity(0.4)).Within(1e-15));
        Assert.That(beyond with { Density = 0 }, Is.EqualTo(edge with { Density = 0 }));
        double rise = TransportCoefficients.Static.Dense(0.4, 1e-3).Density - edge.Density;
        Assert.That(edge.Density - beyond.Density, Is.EqualTo(rise).Within(0.5).Percent);
    }

    [Test]
    public void MeasuredCoefficientsPassThroughTheSamples()
    {
        var measured = TransportCoefficients.Measured(Samples);
        foreach (var (temperature, density, mobility, heat) in Samples)
        {
            var local = measured.Dense(temperature, EquationOfState.Mu(temperature, density) / temperature);
            Assert.That(
                new[] { local.Density, local.Mobility, local.HeatOfTransport },
                Is.EqualTo(new[] { density, mobility, heat }).Within(1e-9));
        }
    }

    [Test]
    public void MeasuredCoefficientsKeepTheExactLimits([Values(0.7, 0.8, 2)] double temperature)
    {
        var measured = TransportCoefficients.Measured(Samples);
        Assert.That(measured.Dense(temperature, 0).HeatOfTransport, Is.Zero);
        var (found, lone) = (measured.Dense(temperature, 20), TransportCoefficients.Static.Dense(temperature, 20));
        Assert.That(found.HeatOfTransport, Is.EqualTo(2).Within(1e-6));
        Assert.That(found.Mobility, Is.EqualTo(lone.Mobility).Within(1e-4).Percent);
    }
}
