using MacroTheory.Continuum;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Tests.Continuum.Shapes;

public class FiniteWidthTests
{
    /// <summary>Counts q on every bond of a row, for every pair of steps to the rows beside it.</summary>
    [TestCase(0.05)]
    [TestCase(0.35)]
    [TestCase(0.5)]
    public void TheLengthIsThatOfACountOfJumps(double temperature)
    {
        const int Reach = 40;
        double weights = 0, deficits = 0;
        for (int above = -Reach; above <= Reach; above++)
        {
            for (int below = -Reach; below <= Reach; below++)
            {
                double weight = Math.Exp(-2 * Ising.Coupling * (Math.Abs(above) + Math.Abs(below)) / temperature);
                weights += weight;
                for (int x = -2 * Reach; x <= 2 * Reach; x++)
                {
                    int sides = Spin(x - above) + Spin(x + 1 - above) + Spin(x - below) + Spin(x + 1 - below);
                    double q = 2 * Ising.Coupling * (Spin(x - 1) + Spin(x + 2) + (sides / 2.0));
                    deficits += weight * (2 + (Math.Sign(x) * q));
                }
            }
        }

        // There are two sides, and Q = 2.
        Assert.That(FiniteWidth.Length(temperature), Is.EqualTo(deficits / weights / 4).Within(1e-9));

        static int Spin(int x) => x <= 0 ? 1 : -1;
    }

    [TestCase(0.2)]
    [TestCase(0.5)]
    public void TheEquilibriumShapeGivesOnsagersTensionAndEnergy(double temperature)
    {
        double beta = 1 / temperature, twice = 2 * Ising.Coupling * beta;
        Assert.That(WulffShape.AxisTension(beta), Is.EqualTo(beta * InterfaceScales.Tension(temperature)).Within(1e-12));
        Assert.That(
            FiniteWidth.ExcessEnergy(beta, (1, 0)), Is.EqualTo(2 * Ising.Coupling * (1 + (1 / Math.Sinh(twice)))).Within(1e-6));

        // Along a diagonal βτ = √2 ln sinh 2K (Fisher and Ferdinand, 1967).
        var corner = WulffShape.Point(beta, (Math.Sqrt(0.5), Math.Sqrt(0.5)));
        Assert.That(corner.X, Is.EqualTo(Math.Log(Math.Sinh(twice))).Within(1e-12));
    }

    /// <summary>Fick's law hides Q in its potential. At low T both laws describe the same dilute holes, with Q = 2.</summary>
    [Test]
    public void InTheColdFiniteWidthDoesTheSameUnderBothLaws()
    {
        var problem = new ShapeProblem(
            200, 40, TemperatureProfile.Sine(0.2, 0.03), 0.8, TransportLaw.Thermodiffusion(), InterfaceModel.FiniteWidth);
        Assert.That(Shortening(problem), Is.GreaterThan(1));
        Assert.That(Shortening(problem with { Law = TransportLaw.Fick(1) }), Is.EqualTo(Shortening(problem)).Within(5).Percent);

        static double Shortening(ShapeProblem problem) =>
            Length(problem with { Model = InterfaceModel.Sharp }) - Length(problem);

        static double Length(ShapeProblem problem) => SteadyShape.Find(problem, ShapeAccuracy.Coarse).Shape.Length;
    }
}
