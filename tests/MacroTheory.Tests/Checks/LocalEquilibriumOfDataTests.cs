using MacroTheory.Checks;
using MacroTheory.Model;
using MacroTheory.Observations;

namespace MacroTheory.Tests.Checks;

public class LocalEquilibriumOfDataTests
{
    private static readonly Lattice Lattice = new(120, 240);
    private static readonly TemperatureProfile Bath = TemperatureProfile.Sine(0.35, 0.1);

    [Test]
    public void WanderingStripesPassAsSnapshotsAndTheirBlurIsNotCalledMetastable()
    {
        var observation = Observation.Of([.. Enumerable.Range(0, 60).Select(frame => Stripes(frame))]);
        var blurred = Observation.Of(observation.Densities[0]);
        Assert.That(Enumerable.Range(0, Lattice.Ly).Max(y => blurred.Densities[0][90, y]), Is.LessThan(0.95));
        Assert.That(Check(observation).Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(Check(blurred).Verdict, Is.EqualTo(Verdict.Inconclusive));
    }

    [Test]
    public void TooFewSnapshotsToShowTheForcedViolationDoNotPass()
    {
        var result = Check(Observation.Of([Stripes(0), Stripes(1)]));
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Inconclusive));
        Assert.That(result.Reason, Does.Match("About [0-9]+ snapshots"));
    }

    [Test]
    public void PlantedRegionIsFoundInOneSnapshot([Values(0.9, 0.75, 0.5, 0.1)] double density)
    {
        var result = Check(Observation.Of([Stripes(0, density)]));
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Fail));
        Assert.That(result.Place.Value.X, Is.InRange(70, 110));
        Assert.That(result.Place.Value.Y, Is.InRange(100, 140));
        Assert.That(result.IsExpected, Is.False);
    }

    [Test]
    public void ManySnapshotsResolveAShallowViolationButCopiesOfOneDoNot()
    {
        Assert.That(
            Check(Observation.Of([.. Enumerable.Range(0, 20).Select(frame => Stripes(frame, 0.99))])).Verdict,
            Is.EqualTo(Verdict.Fail));
        Assert.That(Check(Observation.Of([.. Enumerable.Repeat(Stripes(0, 0.99), 20)])).Verdict, Is.Not.EqualTo(Verdict.Fail));
    }

    [Test]
    public void ATinySnapshotDecidesNothing() => Assert.That(
        Check(Observation.Of([Configuration.From(new Lattice(12, 16), (_, y) => y < 8)]))
            .Verdict, Is.EqualTo(Verdict.Inconclusive));

    private static CheckResult Check(Observation observation) => LocalEquilibriumOfData.Of(observation, Bath, new());

    /// <summary>
    /// Wavy stripes at coexistence that move from frame to frame, and perhaps a cold square of another density.
    /// </summary>
    private static Configuration Stripes(int frame, double? planted = null)
    {
        var random = new Random(frame);
        return Configuration.From(Lattice, (x, y) =>
        {
            double dense = Ising.SpontaneousDensity(Bath.At(Lattice, x, y));
            double density = x is >= 70 and < 110 && y is >= 100 and < 140 && planted is { } value ? value
                : double.SinPi((y + (2.5 * frame) + (3 * double.SinPi(x / 15.0))) / 15) > 0 ? dense : 1 - dense;
            return random.NextDouble() < density;
        });
    }
}
