using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Tests.Continuum.Stripes;

public class ThermodiffusionTests
{
    private static readonly TemperatureProfile Sine = TemperatureProfile.Sine(0.4, 0.2);

    /// <summary>In thin stripes μ stays near zero, which leaves σQ |∇(1/T)|, with the reference σ and Q at T = 0.4.</summary>
    [Test]
    public void ThinStripesCarryTheCurrentOfTheTemperatureGradient()
    {
        var geometry = StripeGeometry.Straight(new Lattice(200, 8), 2);
        var jx = StripeSolution.Solve(geometry, Sine, TransportLaw.Thermodiffusion()).Jx;
        double expected = 8.824512e-4 * 1.909811 * 0.2 * Math.Tau / (200 * 0.4 * 0.4);
        Assert.That((jx[99, 0] + jx[100, 0]) / 2, Is.EqualTo(-expected).Within(1).Percent);
        Assert.That((jx[99, 2] + jx[100, 2]) / 2, Is.EqualTo(expected).Within(1).Percent);

        var slowed = new ThermodiffusionLaw(TransportCoefficients.Static, _ => 0.25);
        Assert.That(StripeSolution.Solve(geometry, Sine, slowed).Jx[100, 0], Is.EqualTo(jx[100, 0] / 4).Within(1e-6).Percent);
    }

    /// <summary>
    /// Between two interfaces on one isotherm no current flows, which is the problem that the prediction integrates.
    /// </summary>
    [Test]
    public void ConvergesAtSecondOrderToThePredictedPlateau()
    {
        var prediction = Prediction.Nonequilibrium(Sine, 0.8, Closure.Thermodiffusion);
        int[] sizes = [40, 57, 80, 113, 160, 226, 320, 453, 640];
        double[] errors = Array.ConvertAll(sizes, lx =>
        {
            var geometry = StripeGeometry.FromFunction(
                new Lattice(lx, 4), (u, _) => Sine.At(u) - prediction.BoundaryTemperature.Value);
            var density = StripeSolution.Solve(geometry, Sine, TransportLaw.Thermodiffusion()).Density;
            return Enumerable.Range(0, lx).Where(x => geometry.IsDense(x, 0))
                .Max(x => Math.Abs(density[x, 0] - prediction.Density(Sine.At((double)x / lx))));
        });
        Assert.That(Convergence.Order(sizes, errors), Is.EqualTo(2).Within(0.2), string.Join(", ", errors));
    }

    /// <summary>At uniform T, both phases take the μ of their interfaces.</summary>
    [Test]
    public void AShiftOnTheInterfacesFillsBothPhases([Values] bool isFick)
    {
        var geometry = StripeGeometry.Straight(new Lattice(8, 12), 1).WithInterfaceShift((_, _) => -0.1);
        var law = isFick ? TransportLaw.Fick((_, rho) => rho) : TransportLaw.Thermodiffusion();
        var solution = StripeSolution.Solve(geometry, TemperatureProfile.Sine(0.4, 0), law);
        Assert.That(solution.Density[3, 0], Is.EqualTo(TransportCoefficients.Static.Dense(0.4, -0.1).Density).Within(1e-8));
        Assert.That(solution.Density[3, 6], Is.EqualTo(EquationOfState.AtMu(0.4, -0.04).Density).Within(1e-7));
        Assert.That(solution.ErrorEstimate, Is.LessThan(1e-8));
    }

    [Test]
    public void WithoutAnInterfaceItGivesThePredictedProfile()
    {
        var hot = TemperatureProfile.Sine(0.8, 0.2);
        var geometry = StripeGeometry.FromFunction(new Lattice(64, 4), (_, _) => 1);
        var solution = StripeSolution.Solve(geometry, hot, TransportLaw.Thermodiffusion(), new() { Filling = 0.9 });
        Assert.That(solution.Density[16, 0], Is.EqualTo(0.9276).Within(3e-4));
    }

    [TestCase(0.633, 0.1, false)]
    [TestCase(0.5, 0.2, true)]
    public void ConvergesAcrossTheCriticalPoint(double mean, double amplitude, bool radial)
    {
        var lattice = new Lattice(40, 56);
        var profile = radial ? TemperatureProfile.MexicanHat(mean, amplitude) : TemperatureProfile.Sine(mean, amplitude);
        var lenses = CurvedShapes.FiniteStripes(
            lattice, profile, 2, CurvedShapes.UsualTipTemperature(profile), denseInside: false);
        foreach (var geometry in (StripeGeometry[])[lenses, StripeGeometry.Straight(lattice, 1)])
        {
            var solution = StripeSolution.Solve(geometry, profile, TransportLaw.Thermodiffusion());
            Assert.That(solution.NewtonSteps, Is.InRange(2, 20));
            Assert.That(solution.Density.Values, Has.All.InRange(0, 1));
        }
    }
}
