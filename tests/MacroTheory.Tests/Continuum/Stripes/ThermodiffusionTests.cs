using MacroTheory.Checks;
using MacroTheory.Continuum;
using MacroTheory.Continuum.Isotherms;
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

    /// <summary>In the cold the defects are a dilute gas, which obeys Fick's law with D = 1/8 on either side of μ = 0.</summary>
    [Test]
    public void ColdStripesFollowFicksLaw([Values(0.03, 0.12)] double mean)
    {
        var (geometry, cold) = (StripeGeometry.Straight(new Lattice(40, 56), 2), TemperatureProfile.Sine(mean, mean / 4));
        var found = StripeSolution.Solve(geometry, cold, TransportLaw.Thermodiffusion());
        double[] edge = [.. Enumerable.Range(0, 40).Select(x => Math.Exp(-2 / cold.At(x / 40.0)))];
        double[] expected = Midway(edge, halfWidth: 7);
        var currents = Enumerable.Range(0, 40).Select(x => found.Jx[x, 14]);
        double[] gradients = [.. Enumerable.Range(0, 40).Select(x => (expected[x] - expected[(x + 1) % 40]) / 8)];
        Assert.That(currents, Is.EqualTo(gradients).Within(0.005 * gradients.Max()));

        // The lattice's harmonic function midway between two rows on which it has the given values.
        static double[] Midway(double[] edge, int halfWidth)
        {
            var middle = new double[edge.Length];
            for (int k = 0; k < edge.Length; k++)
            {
                double decay = Math.Cosh(halfWidth * 2 * Math.Asinh(double.SinPi((double)k / edge.Length)));
                for (int pair = 0; pair < edge.Length * edge.Length; pair++)
                {
                    var (to, from) = Math.DivRem(pair, edge.Length);
                    middle[to] += edge[from] * double.CosPi(2.0 * k * (to - from) / edge.Length) / (edge.Length * decay);
                }
            }

            return middle;
        }
    }

    /// <summary>
    /// The currents must balance, and above T_c they must be those that the law gives for the solution's density. That is
    /// recomputed here from ρ alone, by inverting the equation of state.
    /// </summary>
    [TestCase(0.633, 0.1, false)]
    [TestCase(0.5, 0.2, true)]
    public void ObeysItsLawAcrossTheCriticalPoint(double mean, double amplitude, bool radial)
    {
        var lattice = new Lattice(80, 112);
        var profile = radial ? TemperatureProfile.MexicanHat(mean, amplitude) : TemperatureProfile.Sine(mean, amplitude);
        var lenses = CurvedShapes.FiniteStripes(
            lattice, profile, 2, CurvedShapes.UsualTipTemperature(profile), denseInside: false);
        foreach (var geometry in (StripeGeometry[])[lenses, StripeGeometry.Straight(lattice, 1)])
        {
            var solution = StripeSolution.Solve(geometry, profile, TransportLaw.Thermodiffusion());
            Assert.That(solution.NewtonSteps, Is.InRange(2, 20));
            Assert.That(solution.Iterations, Is.AtMost(5 * solution.NewtonSteps));
            Assert.That(FieldChecks.Of(solution).Single(check => check.Name == "continuity").Value, Is.LessThan(1e-6));

            List<(double Mismatch, double Drive)> bonds = [];
            for (int site = 0; site < lattice.Sites; site += 13)
            {
                var (y, x) = Math.DivRem(site, lattice.Lx);
                ThermodynamicState from = State(x), to = State(x + 1);
                if (Math.Min(from.Temperature, to.Temperature) > 0.62 && geometry.Depth[x, y] > 8)
                {
                    double mobility = (from.Mobility + to.Mobility) / 2, heat = (from.HeatOfTransport + to.HeatOfTransport) / 2;
                    double drive = mobility * heat * ((1 / from.Temperature) - (1 / to.Temperature));
                    double current = drive + (mobility * ((from.Mu / from.Temperature) - (to.Mu / to.Temperature)));
                    bonds.Add((Math.Abs(solution.Jx[x, y] - current), Math.Abs(drive)));
                }

                ThermodynamicState State(int i) =>
                    EquationOfState.Interpolated(profile.At(lattice, i, y), solution.Density[i, y]);
            }

            Assert.That(bonds, Has.Count.GreaterThan(20));
            Assert.That(bonds.Sum(bond => bond.Mismatch) / bonds.Sum(bond => bond.Drive), Is.LessThan(0.01));
        }
    }

    /// <summary>Two columns lie at T_c + offset. The stripes mirror each other, and so tiny an offset changes little.</summary>
    [Test]
    public void SolvesSitesWithinRoundingOfTheCriticalPoint([Values(-2.86e-8, -1e-11, -1e-15, 1e-15, 1e-11, 1e-7)] double offset)
    {
        var geometry = StripeGeometry.Straight(new Lattice(32, 64), 2);
        Field near = Solve(offset), on = Solve(0);
        Assert.That(near[24, 0], Is.EqualTo(on[24, 0]).Within(1e-3));
        Assert.That(near[8, 0], Is.EqualTo(on[8, 0]).Within(1e-2));
        Assert.That(Convergence.Distance(near, Field.From(geometry.Lattice, (x, y) => 1 - near[x, y + 16])), Is.LessThan(1e-5));

        Field Solve(double by) => StripeSolution.Solve(
            geometry, TemperatureProfile.Sine(Ising.CriticalTemperature + by, 0.1), TransportLaw.Thermodiffusion()).Density;
    }

    /// <summary>Profiles that hug T_c or jump across it, and grids that hardly resolve them.</summary>
    [Test]
    public void ConvergesOnAwkwardProfiles()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 36; trial++)
        {
            var lattice = new Lattice(random.Next(12, 48), random.Next(24, 64));
            bool hugs = trial % 2 == 0;
            double mean = hugs ? Ising.CriticalTemperature - Math.Pow(10, -random.Next(2, 14)) : 0.3 + random.NextDouble();
            double amplitude = hugs ? Math.Pow(10, -1 - (3 * random.NextDouble())) : 0.6 * mean * random.NextDouble();
            var profile = (trial % 3) switch
            {
                0 => TemperatureProfile.Sine(mean, amplitude),
                1 => TemperatureProfile.MexicanHat(mean, amplitude / 2),
                _ => TemperatureProfile.FromFunction(u => mean + (amplitude * ((2 * u) - 1))),
            };
            var geometry = trial % 4 < 2
                ? StripeGeometry.Straight(lattice, 2)
                : CurvedShapes.FiniteStripes(lattice, profile, 2, CurvedShapes.UsualTipTemperature(profile), denseInside: false);
            Assert.That(StripeSolution.Solve(geometry, profile, TransportLaw.Thermodiffusion()).NewtonSteps, Is.AtMost(50));
        }
    }

    [Test]
    public void TheSolversTableFollowsTheCoefficients([Values(0.05, 0.3, 0.55, 0.567, 0.57, 0.7, 5)] double temperature)
    {
        var table = new TabulatedIsotherm(TransportCoefficients.Static, temperature, rate: 1);
        for (double potential = 1e-6; Math.Abs(potential) < 20; potential *= -1.3)
        {
            var exact = TransportCoefficients.Static.Dense(temperature, potential);
            var response = table.At(-potential, dense: false);
            double[] errors =
            [
                (response.Conductance / exact.Mobility) - 1,
                response.Heat + exact.HeatOfTransport,
                table.Density(potential, dense: true) - exact.Density,
            ];
            Assert.That(errors, Is.All.Zero.Within(Math.Abs(temperature - 0.567) < 0.1 ? 1e-4 : 1e-6), $"a = {potential}");
        }
    }
}
