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

    /// <summary>Lone holes have the density exp(−2/T − a), whatever the sign of a, and diffuse freely.</summary>
    [Test]
    public void ColdMetastableStatesAreAGasOfHoles([Values(-0.8, -5)] double potential)
    {
        var state = TransportCoefficients.Static.Dense(0.1, potential);
        double holes = Math.Exp(-20 - potential);
        Assert.That(1 - state.Density, Is.EqualTo(holes).Within(0.2).Percent);
        Assert.That(state.Mobility, Is.EqualTo(holes / 8).Within(0.2).Percent);
        Assert.That(state.HeatOfTransport, Is.EqualTo(2).Within(1e-3));
    }

    /// <summary>From a full boundary, the solver stays on the dense branch at a small negative a.</summary>
    [Test]
    public void TheMetastableBranchLeavesCoexistenceAsTheSolverDoes([Values(0.3, 0.45)] double temperature)
    {
        const double Potential = -1e-3;
        var exact = new CornerTransferMatrix(6).Solve(1 / temperature, Potential, 1e-11);
        var (density, mobility, heat) = TransportCoefficients.Static.Dense(temperature, 0);
        var beyond = TransportCoefficients.Static.Dense(temperature, Potential);
        Assert.That(density, Is.EqualTo(Ising.SpontaneousDensity(temperature)).Within(1e-15));
        Assert.That(
            new[] { beyond.Density - density, beyond.Mobility - mobility, beyond.HeatOfTransport - heat },
            Is.EqualTo(new[]
            {
                exact.Density(Potential) - density, exact.Mobility(Potential) - mobility, exact.HeatOfTransport - heat,
            }).Within(1).Percent);
    }

    [Test]
    public void TheMetastableBranchEndsAtHalfFilling([Values(0.2, 0.5, 0.56, 0.5672963)] double temperature)
    {
        var edge = TransportCoefficients.Static.Dense(temperature, 0);
        var end = TransportCoefficients.Static.Dense(temperature, -50);
        Assert.That(end.Density, Is.EqualTo(0.5).Within(1e-12));
        Assert.That(end.Mobility, Is.InRange(0.99 * edge.Mobility, 1.0 / 15), "the table holds σ to 1% at T_c");
        Assert.That(end.HeatOfTransport, Is.InRange(0, edge.HeatOfTransport));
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
