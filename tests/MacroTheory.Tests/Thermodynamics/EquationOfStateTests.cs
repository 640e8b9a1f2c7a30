using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Tests.Thermodynamics;

public class EquationOfStateTests
{
    private static readonly double Critical = Ising.CriticalTemperature;

    [TestCase(0.6, 0.88, 0.03699611)]
    [TestCase(0.733, 0.88, 0.21121050)]
    [TestCase(0.5, 0.97, 0.06656405)]
    [TestCase(1, 0.6, 0.09638229)]
    public void MuMatchesIndependentValues(double temperature, double density, double mu)
    {
        Assert.That(EquationOfState.AtDensity(temperature, density).Mu, Is.EqualTo(mu).Within(1e-8));
        Assert.That(EquationOfState.Mu(temperature, density), Is.EqualTo(mu).Within(2e-7));
        Assert.That(EquationOfState.AtMu(temperature, -mu).Density, Is.EqualTo(1 - density).Within(2e-8));
    }

    [TestCase(0.4, 0, 8.824512e-4, 1.909811)]
    [TestCase(0.8, 0.4, 7.052494e-3, 1.460866)]
    [TestCase(double.PositiveInfinity, 0, 1.0 / 32, 0)]
    public void StaticCoefficientsMatchIndependentValues(double temperature, double mu, double mobility, double heat)
    {
        foreach (var state in new[] { EquationOfState.AtMu(temperature, mu), EquationOfState.InterpolatedAtMu(temperature, mu) })
        {
            Assert.That(state.Mobility, Is.EqualTo(mobility).Within(1e-4).Percent);
            Assert.That(state.HeatOfTransport, Is.EqualTo(heat).Within(1e-6));
        }
    }

    [Test]
    public void SolverFindsTheSpontaneousDensity([Values(0.1, 0.4, 0.55)] double temperature)
    {
        double logOdds = new CornerTransferMatrix(10).Solve(1 / temperature, 0, 1e-10).Excess;
        Assert.That(LogOdds.Density(logOdds), Is.EqualTo(Ising.SpontaneousDensity(temperature)).Within(1e-9));
        Assert.That(logOdds, Is.EqualTo(LogOdds.AtCoexistence(1 / temperature)).Within(1e-8));
        Assert.That(LogOdds.CoexistenceTemperature(logOdds), Is.EqualTo(temperature).Within(1e-8));
    }

    [Test]
    public void CriticalAmplitudesMatchThePublishedOnes()
    {
        const double Field = 1e-15, Distance = 1e-7;
        double faintMu = 2 * Critical * Math.Pow(2e-4 / 1.058986, 15);
        double magnetization = (2 * EquationOfState.AtMu(Critical, 2 * Critical * Field).Density) - 1;
        Assert.That(magnetization / Math.Pow(Field, 1.0 / 15), Is.EqualTo(1.058986).Within(2e-5));
        Assert.That(EquationOfState.AtDensity(Critical, 0.5001).Mu, Is.EqualTo(faintMu).Within(0.1).Percent);
        Assert.That(Amplitude(Critical / (1 - Distance)), Is.EqualTo(0.9625817).Within(0.01).Percent);
        Assert.That(Amplitude(Critical / (1 + Distance)), Is.EqualTo(0.02553697).Within(1).Percent);

        // ∂m/∂h = 4 ∂ρ/∂a, since m = 2ρ − 1 and h = a/2.
        static double Amplitude(double temperature) =>
            4 * TransportCoefficients.Susceptibility(temperature, 0) * Math.Pow(Distance, 1.75);
    }

    [Test]
    public void ReportedErrorCoversTheTrueOne([Values(2e-5, 3e-4)] double potential)
    {
        var state = EquationOfState.AtMu(Critical, potential * Critical);
        double reference = new CornerTransferMatrix(19).Solve(1 / Critical, potential, 1e-10).Density(potential);
        Assert.That(state.Density, Is.EqualTo(reference).Within(state.DensityError));
        Assert.That(state.DensityError, Is.LessThan(1e-4));
    }

    [Test]
    public void InfiniteTemperatureIsTheExclusionProcess([Values(0.01, 0.3, 0.5, 0.9)] double density)
    {
        var state = EquationOfState.AtDensity(double.PositiveInfinity, density);
        Assert.That(state.Mobility, Is.EqualTo(density * (1 - density) / 8).Within(1e-10));
        Assert.That(state.HeatOfTransport, Is.EqualTo(2 * ((2 * density) - 1)).Within(1e-8));
        Assert.That(state.Diffusivity, Is.EqualTo(1.0 / 8).Within(1e-6));
    }

    [Test]
    public void DiluteLimitsAreFreeParticlesAndHoles([Values(0.2, 0.6, 5)] double temperature, [Values(1e-9, 0)] double rare)
    {
        var (gas, liquid) = (EquationOfState.AtDensity(temperature, rare), EquationOfState.AtDensity(temperature, 1 - rare));
        Assert.That(new[] { gas.HeatOfTransport, liquid.HeatOfTransport }, Is.EqualTo(new[] { -2, 2 }).Within(1e-5));
        Assert.That(new[] { gas.Diffusivity, liquid.Diffusivity }, Is.All.EqualTo(1.0 / 8).Within(1e-5));
        Assert.That(gas.Mobility, Is.EqualTo(rare / 8).Within(1e-14));
    }

    [Test]
    public void HolesMirrorParticles()
    {
        var (dense, dilute) = (EquationOfState.AtDensity(0.7, 0.8), EquationOfState.AtDensity(0.7, 0.2));
        Assert.That(dilute.Mu, Is.EqualTo(-dense.Mu).Within(1e-12));
        Assert.That(dilute.HeatOfTransport, Is.EqualTo(-dense.HeatOfTransport).Within(1e-12));
        Assert.That(dilute.Mobility, Is.EqualTo(dense.Mobility).Within(1e-14));

        // The solver has no built-in symmetry, so a negative field tests it.
        var direct = new CornerTransferMatrix(8).Solve(1 / 0.7, dilute.Mu / 0.7, 1e-10);
        Assert.That(direct.HeatOfTransport, Is.EqualTo(dilute.HeatOfTransport).Within(1e-7));
        Assert.That(direct.Mobility(dilute.Mu / 0.7), Is.EqualTo(dilute.Mobility).Within(1e-9));
    }

    [Test]
    public void PotentialSlopeMatchesAFiniteDifference()
    {
        double difference =
            (EquationOfState.AtDensity(0.7, 0.9001).Mu - EquationOfState.AtDensity(0.7, 0.8999).Mu) / 0.7 / 0.0002;
        Assert.That(EquationOfState.PotentialSlope(0.7, 0.9), Is.EqualTo(difference).Within(1e-3).Percent);
    }

    [Test]
    public void TableMatchesTheSolver([Range(0, 3)] int sector)
    {
        var random = new Random(sector);
        for (double radius = 0.025; radius < 1; radius *= 1.25)
        {
            var point = new ScalingPoint((Sector)sector, radius, random.NextDouble());
            var exact = new CornerTransferMatrix(10).Solve(point.Beta, point.Potential, 1e-9);
            var (excess, mobility, heat) = StateTable.At(point.Beta, point.Potential);
            double[] errors = [excess - exact.Excess, (mobility / exact.ReducedMobility) - 1, heat - exact.HeatOfTransport];
            Assert.That(errors, Is.All.Zero.Within(radius < 0.16 ? 1e-5 : 5e-7), $"{point}");
        }
    }

    [Test]
    public void EveryStateIsFiniteAndInverts()
    {
        double[] temperatures = [1e-6, 0.01, 0.1, 0.5, 0.567, Math.BitDecrement(Critical), Critical, 0.5673, 0.6, 3, 1e9];
        double[] densities = [0.5, 0.5 + 1e-9, 0.51, 0.7, 0.9, 0.999, 1 - 1e-15];
        foreach (var (temperature, density) in temperatures.SelectMany(_ => densities, (t, rho) => (t, rho)))
        {
            var state = EquationOfState.Interpolated(temperature, density);

            // μ ≥ 0 on the dense side. Interactions only slow the exclusion process, and Q is largest for a lone hole.
            Assert.That(state.Mu, Is.InRange(0, 40 * temperature), $"{state}");
            Assert.That(state.Mobility, Is.InRange(0, (1 + 1e-6) / 32), $"{state}");
            Assert.That(state.HeatOfTransport, Is.InRange(-1e-12, 2 + 1e-6), $"{state}");
            Assert.That(state.Diffusivity, Is.InRange(0, (1 + 1e-4) / 8), $"{state}");
            double back = EquationOfState.InterpolatedAtMu(temperature, state.Mu).Density;
            Assert.That(state.PhasesCoexist ? state.Mu : back - density, Is.Zero.Within(1e-9), $"{state}");
        }
    }

    [TestCase(0, 0.5)]
    [TestCase(double.NaN, 0.5)]
    [TestCase(1, 1.1)]
    [TestCase(1, double.NaN)]
    public void ImpossibleStatesAreRefused(double temperature, double density) =>
        Assert.Throws<InputException>(() => EquationOfState.AtDensity(temperature, density));
}
