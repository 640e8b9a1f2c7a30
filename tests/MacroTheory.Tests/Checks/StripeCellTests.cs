using MacroTheory.Checks;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.Observations;
using MacroTheory.Reports.Checks;

namespace MacroTheory.Tests.Checks;

public class StripeCellTests
{
    private static readonly Lattice Lattice = new(120, 96);

    [TestCase(false)]
    [TestCase(true)]
    public void UnevenDriftingStripesAverageIntoOneSharpStripe(bool dense)
    {
        var cell = StripeCell.Of(Drifting(dense), 32, dense);
        var expected = Field.From(new Lattice(120, 33), (x, y) => InStripe(x, y - 16) == dense ? 1 : 0);
        Assert.That(cell.Values, Is.EqualTo(expected.Values).Within(1e-9));
    }

    [Test]
    public void TheNumberOfStripesComesFromTheCaseOrElseFromTheData()
    {
        var bath = TemperatureProfile.Sine(0.4, 0.2);
        var assessment = Assessment.WithoutPhases(Drifting(false), [Prediction.Nonequilibrium(bath, 0.8, Closure.Fick)], new());
        var given = StripeNumber.Of(Drifting(false), bath, new() { Stripes = 4 });

        Assert.That((assessment.Stripes.Count, assessment.Stripes.Source), Is.EqualTo((3, StripeSource.Data)));
        Assert.That((given.Count, given.Source), Is.EqualTo((4, StripeSource.Case)));
        Assert.That(new OverlayFigures([("run", assessment)]).All().Select(figure => figure.Name), Does.Contain("shape"));
    }

    private static bool InStripe(int x, int fromAxis) => x is >= 65 and < 115 && Math.Abs(fromAxis) <= 7;

    /// <summary>Three stripes that move together through a whole period, and round the edge.</summary>
    private static Observation Drifting(bool dense) => Observation.Of(
    [
        .. Enumerable.Range(0, 8).Select(time => Configuration.From(Lattice, (x, y) => dense == ((int[])[0, 29, 64]).Any(
            axis => InStripe(x, (int)Math.IEEERemainder(y - axis - (4 * time), Lattice.Ly))))),
    ]);
}
