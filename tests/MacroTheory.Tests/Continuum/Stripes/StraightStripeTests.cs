using System.Numerics;
using MacroTheory.Continuum;
using MacroTheory.Model;
using MathNet.Numerics.IntegralTransforms;

namespace MacroTheory.Tests.Continuum.Stripes;

public class StraightStripeTests
{
    private static readonly TemperatureProfile Sine = TemperatureProfile.Sine(0.42, 0.12);

    [TestCase(2, 0.98635340, 0.014075)]
    [TestCase(4, 0.99556008, 0.007515)]
    [TestCase(8, 0.99804946, 0.003026)]
    [TestCase(16, 0.99842213, 0.000907)]
    public void MatchesTheReferenceValues(int count, double midStripe, double largestViolation)
    {
        var solution = StripeSolution.Solve(StripeGeometry.Straight(new Lattice(400, 800), count), Sine);
        Assert.That(solution.Method, Is.EqualTo("transform"));
        Assert.That(solution.Density[300, 0], Is.EqualTo(midStripe).Within(3e-7));
        Assert.That(solution.Violation.Values.Max(), Is.EqualTo(largestViolation).Within(3e-6));
        Assert.That(solution.Residual, Is.LessThan(1e-12));
    }

    // With 3 and 7 stripes the interfaces fall between the rows, differently on each grid.
    [TestCase(2)]
    [TestCase(3)]
    [TestCase(7)]
    public void ConvergesAtSecondOrderToTheFourierSeries(int count)
    {
        int[] sizes = [40, 80, 160, 320, 640];
        double[] errors = Array.ConvertAll(sizes, lx => LargestError(new Lattice(lx, 2 * lx), count).Actual);
        Assert.That(Convergence.Order(sizes, errors), Is.EqualTo(2).Within(0.15));
    }

    // The first case is the worst for the estimate: interfaces on rows of the fine grid, and midway between coarse ones.
    [TestCase(100, 200, 2)]
    [TestCase(100, 200, 7)]
    [TestCase(101, 199, 3)]
    public void EstimatesItsOwnError(int lx, int ly, int count)
    {
        var (actual, estimated) = LargestError(new Lattice(lx, ly), count);
        Assert.That(estimated / actual, Is.InRange(0.5, 5));
    }

    [TestCase(60, 90)]
    [TestCase(53, 71)]
    [TestCase(4, 64)]
    public void TransformAndMultigridSolveTheSameEquations(int lx, int ly)
    {
        var geometry = StripeGeometry.Straight(new Lattice(lx, ly), [1, 2.3, 0.4, 1.7]);
        var direct = StripeSolution.Solve(geometry, Sine, TransportLaw.Fick(0.3));
        var iterated = StripeSolution.Solve(StripeGeometry.FromLevel(geometry.Level), Sine, TransportLaw.Fick(0.3));
        Assert.That((direct.Method, iterated.Method), Is.EqualTo(("transform", "multigrid")));
        Assert.That(Convergence.Distance(direct.Density, iterated.Density), Is.LessThan(1e-9));
        Assert.That(Convergence.Distance(direct.Jy, iterated.Jy), Is.LessThan(1e-9));
    }

    [Test]
    public void ParticlesFlowToTheHotSideInDenseStripesAndBackInDiluteOnes()
    {
        var solution = StripeSolution.Solve(StripeGeometry.Straight(new Lattice(40, 80), 2), Sine, TransportLaw.Fick(3));
        Assert.That(solution.Jx[20, 0], Is.EqualTo(3 * (solution.Density[20, 0] - solution.Density[21, 0])).And.Negative);
        Assert.That(solution.Jx[20, 20], Is.EqualTo(-solution.Jx[20, 0]).Within(1e-12));
        Assert.That(solution.Geometry.Dense.Count(dense => dense), Is.EqualTo(40 * 40));
    }

    [TestCase(0, "at least 1")]
    [TestCase(21, "at most 20")]
    [TestCase(int.MaxValue, "at most 20")]
    public void RefusesCountsThatTheGridDoesNotResolve(int count, string message) => Assert.That(
        () => StripeGeometry.Straight(new Lattice(40, 80), count),
        Throws.TypeOf<InputException>().With.Message.Contains(message));

    private static (double Actual, double Estimated) LargestError(Lattice lattice, int count)
    {
        const int Samples = 1024, Modes = 120;
        Complex[] c =
            [.. Enumerable.Range(0, Samples).Select(i => (Complex)Ising.SpontaneousDensity(Sine.At((double)i / Samples)))];
        Fourier.Forward(c, FourierOptions.Matlab);
        var solution = StripeSolution.Solve(StripeGeometry.Straight(lattice, count), Sine);
        double halfWidth = lattice.Ly / (4.0 * count), largest = 0;
        for (int y = 0; y < lattice.Ly; y++)
        {
            double offset = Math.IEEERemainder(y, 2 * halfWidth), exact = c[0].Real / Samples;
            for (int k = 1; k < Modes; k++)
            {
                double rate = Math.Tau * k / lattice.Lx;
                exact += 2 * (c[k] * Complex.FromPolarCoordinates(1.0 / Samples, rate * (lattice.Lx / 4))).Real
                    * Math.Cosh(rate * offset) / Math.Cosh(rate * halfWidth);
            }

            largest = Math.Max(largest, Math.Abs(Math.Abs(solution.Density[lattice.Lx / 4, y] - 0.5) + 0.5 - exact));
        }

        return (largest, solution.ErrorEstimate);
    }
}
