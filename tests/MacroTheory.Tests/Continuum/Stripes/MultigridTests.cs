using MacroTheory.Continuum;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Model;
using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace MacroTheory.Tests.Continuum.Stripes;

public class MultigridTests
{
    private const double Radius = 0.37;
    private static readonly TemperatureProfile Sine = TemperatureProfile.Sine(0.42, 0.12);
    private static readonly int[] Sizes = [24, 47, 96, 190];

    /// <summary>
    /// With D = exp(−2s), ρ = a + b exp(3s) cos(√3 t) is a solution. The profile is monotonic, so D(T) can recover s.
    /// </summary>
    [Test]
    public void ConvergesAtSecondOrderInADiscWithVariableDiffusivity()
    {
        static double Exact(double s, double t) => 0.8 + (0.05 * Math.Exp(3 * s) * Math.Cos(Math.Sqrt(3) * t));
        double[] positions = Generate.LinearSpaced(2000, -Radius, Radius);
        var position = CubicSpline.InterpolateNatural(positions.Select(s => RimTemperature(Exact, s)), positions);
        var law = TransportLaw.Fick((t, _) => Math.Exp(-2 * position.Interpolate(t)));
        Assert.That(OrderInADisc(Exact, law), Is.EqualTo(2).Within(0.15));
        Assert.That(OrderInADisc(Exact, TransportLaw.Fick(1)), Is.LessThan(0.5), "the test must notice a wrong D");
    }

    /// <summary>Kirchhoff: with D = exp(20ρ), the integral of D over ρ is harmonic.</summary>
    [Test]
    public void ConvergesAtSecondOrderToTheKirchhoffSolution()
    {
        static double Exact(double s, double t) => 0.8 + (Math.Log(1 + (4 * Math.Exp(3 * s) * Math.Cos(3 * t))) / 20);
        Assert.That(OrderInADisc(Exact, TransportLaw.Fick((_, rho) => Math.Exp(20 * rho))), Is.EqualTo(2).Within(0.15));
    }

    [TestCase(32, 64)]
    [TestCase(101, 199)]
    [TestCase(257, 513)]
    [TestCase(511, 1021)]
    [TestCase(4, 2000)]
    [TestCase(1500, 9)]
    public void IterationsDoNotGrowWithTheGrid(int lx, int ly)
    {
        var solution = StripeSolution.Solve(Wavy(new Lattice(lx, ly)), Sine);
        Assert.That(solution.Iterations, Is.InRange(1, 8));
        Assert.That(solution.Residual, Is.LessThanOrEqualTo(1e-10));
    }

    [Test]
    public void ThreadsChangeNoBit()
    {
        var lattice = new Lattice(301, 555);
        foreach (var geometry in (StripeGeometry[])[Wavy(lattice), StripeGeometry.Straight(lattice, 3)])
        {
            Assert.That(Solve(geometry, threads: 3).SequenceEqual(Solve(geometry, threads: 1)));
        }

        var nonlinear = TransportLaw.Thermodiffusion();
        Assert.That(Solve(Wavy(lattice), threads: 3, nonlinear).SequenceEqual(Solve(Wavy(lattice), threads: 1, nonlinear)));

        static double[] Solve(StripeGeometry geometry, int threads, TransportLaw law = null) =>
            StripeSolution.Solve(geometry, Sine, law, new() { Threads = threads }).Density.Values;
    }

    /// <summary>Small solves share their scratch memory, and a solution works out its currents only when asked.</summary>
    [Test]
    public void OtherSolvesChangeNoBit([Values] bool isLinear)
    {
        var lattice = new Lattice(45, 70);
        var law = isLinear ? null : TransportLaw.Thermodiffusion();
        var first = StripeSolution.Solve(Wavy(lattice), Sine, law);
        double[] currents = first.Jx.Values;

        var again = StripeSolution.Solve(Wavy(lattice), Sine, law);
        StripeSolution.Solve(Wavy(lattice), TemperatureProfile.Sine(0.3, 0.05), law);

        Assert.That(again.Density.Values.SequenceEqual(first.Density.Values));
        Assert.That(again.Jx.Values.SequenceEqual(currents));
    }

    /// <summary>
    /// Random levels make many domains, lone sites, necks one cell wide and, where they are zero, interfaces through sites.
    /// </summary>
    [TestCase(4, 4, 0.5)]
    [TestCase(37, 50, 0.5)]
    [TestCase(64, 45, 0.003)]
    public void SolvesRandomGeometriesWhereverThePeriodicEdgeFalls(int lx, int ly, double denseShare)
    {
        var random = new Random(5);
        var lattice = new Lattice(lx, ly);
        var level = Field.From(lattice, (_, _) => random.NextDouble() < denseShare ? random.NextDouble() : -random.Next(3));
        var shiftedLevel = Field.From(lattice, (x, y) => level[x + 3, y + 2]);
        var shiftedProfile = TemperatureProfile.FromFunction(u => Sine.At(u + (3.0 / lx)));
        var solution = StripeSolution.Solve(StripeGeometry.FromLevel(level), Sine);
        var shifted = StripeSolution.Solve(StripeGeometry.FromLevel(shiftedLevel), shiftedProfile).Density;
        Assert.That(solution.Iterations, Is.InRange(1, 10));
        Assert.That(
            Convergence.Distance(shifted, Field.From(lattice, (x, y) => solution.Density[x + 3, y + 2])), Is.LessThan(1e-9));
    }

    [Test]
    public void WithoutAnInterfaceTheDensityIsTheFilling()
    {
        var geometry = StripeGeometry.FromLevel(Field.From(new Lattice(8, 12), (_, _) => 1));
        var solution = StripeSolution.Solve(geometry, Sine, options: new() { Filling = 0.9 });
        Assert.That(solution.Density.Values, Has.All.EqualTo(0.9));
        Assert.That(solution.Violation[6, 0], Is.EqualTo(Ising.SpontaneousDensity(0.3) - 0.9).Within(1e-12));
    }

    [TestCase(2, 1e-10, "after 2 iterations.*Raise theory.max_iterations")]
    [TestCase(60, 1e-30, "Rounding allows no better: raise theory.solver_tolerance")]
    public void NotConvergingIsAnErrorThatSaysWhatToTry(int iterations, double tolerance, string message)
    {
        var options = new StripeOptions { MaxIterations = iterations, Tolerance = tolerance };
        foreach (var law in (TransportLaw[])[TransportLaw.Fick(1), TransportLaw.Thermodiffusion()])
        {
            Assert.That(
                () => StripeSolution.Solve(Wavy(new Lattice(20, 40)), Sine, law, options),
                Throws.TypeOf<ConvergenceException>().With.Message.Matches(message));
        }
    }

    /// <summary>A droplet of one site on an odd column holds no node of the halved grid.</summary>
    [Test]
    public void ATinyDropletHasAnHonestErrorEstimate([Values] bool denseInside)
    {
        StripeSolution coarse = Solve(new Lattice(100, 60)), fine = Solve(new Lattice(400, 240));
        double error = Enumerable.Range(0, 100).Max(x => Math.Abs(coarse.Density[x, 30] - fine.Density[4 * x, 120]));
        Assert.That(coarse.Geometry.Halved().Crossings, Is.Not.Empty);
        Assert.That(Math.Max(error, coarse.ErrorEstimate), Is.LessThan(1e-4));

        StripeSolution Solve(Lattice lattice) =>
            StripeSolution.Solve(CurvedShapes.Droplets(lattice, Sine, 1, radius: 0.01, denseInside), Sine);
    }

    [Test]
    public void RefusesADiffusivityThatIsNotPositive()
    {
        var geometry = Wavy(new Lattice(20, 40));
        Assert.That(() => TransportLaw.Fick(0), Throws.TypeOf<InputException>());
        Assert.That(() => TransportLaw.Fick(double.NaN), Throws.TypeOf<InputException>());
        Assert.That(
            () => StripeSolution.Solve(geometry, Sine, TransportLaw.Fick((_, rho) => Math.Sqrt(rho - 0.5))),
            Throws.TypeOf<InputException>().With.Message.Contains("NaN at T = 0.3"));
    }

    private static StripeGeometry Wavy(Lattice lattice) => StripeGeometry.FromLevel(
        Field.From(lattice, (x, y) => double.CosPi(8.0 * y / lattice.Ly) + (0.5 * double.SinPi(2.0 * x / lattice.Lx))));

    /// <summary>
    /// A solution that is even in t depends on s alone on the rim of the disc, so a profile T(s) can impose it there.
    /// </summary>
    private static double RimTemperature(Func<double, double, double> exact, double s) =>
        Ising.CoexistenceTemperature(exact(s, Math.Sqrt(Math.Max(0, (Radius * Radius) - (s * s)))));

    private static double OrderInADisc(Func<double, double, double> exact, TransportLaw law)
    {
        var profile = TemperatureProfile.FromFunction(u => RimTemperature(exact, Math.Clamp(u - 0.5, -Radius, Radius)));
        return Convergence.Order(Sizes, Array.ConvertAll(Sizes, size =>
        {
            var lattice = new Lattice(size, size + 9);
            var level = Field.From(lattice, (x, y) => Radius - double.Hypot(Centred(x), Centred(y)));
            var density = StripeSolution.Solve(StripeGeometry.FromLevel(level), profile, law).Density;
            return Field.From(lattice, (x, y) => level[x, y] > 0 ? Math.Abs(density[x, y] - exact(Centred(x), Centred(y))) : 0)
                .Values.Max();

            double Centred(int i) => ((double)i / size) - 0.5;
        }));
    }
}
