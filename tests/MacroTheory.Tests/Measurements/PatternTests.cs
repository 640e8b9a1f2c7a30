using System.Numerics;
using MacroTheory.Measurements;
using MacroTheory.Model;

namespace MacroTheory.Tests.Measurements;

public class PatternTests
{
    private static readonly Lattice Lattice = new(20, 48);
    private static readonly MeasurementProtocol Paper = new();

    [Test]
    public void AStripeThatWrapsRoundYCountsOnce() => Assert.That(Count((_, y) => InStripe(y)), Is.EqualTo(4));

    [Test]
    public void ABridgeJoinsTwoStripesOnlyInsideTheCountedHalf()
    {
        Assert.That(Count((x, y) => InStripe(y) || (x == 15 && y < 12)), Is.EqualTo(3));
        Assert.That(Count((x, y) => InStripe(y) || x == 9), Is.EqualTo(4));
    }

    [Test]
    public void ClustersBelowTenParticlesAndDiagonalContactsDoNotCount()
    {
        Assert.That(Count((x, y) => y == 5 && x >= 11), Is.Zero);
        Assert.That(Count((x, y) => y == 5 && x >= 10), Is.EqualTo(1));
        Assert.That(Count((x, y) => (y == 5 && x is >= 10 and < 15) || (y == 6 && x >= 15)), Is.Zero);
    }

    [Test]
    public void ClustersJoinRoundXOnlyIfTheWholeLatticeIsCounted()
    {
        var ends = Configuration.From(Lattice, (x, y) => y == 5 && x is < 5 or >= 15);
        Assert.That(Counter(Paper with { StripeRegion = (0, 1) }).Of(ends), Is.EqualTo(1));
    }

    [Test]
    public void PerfectStripesPeakAtTheirNumberWithTheSquareWavesHeight()
    {
        double[] cut = StructureFactor.Cut([Configuration.From(Lattice, (_, y) => InStripe(y))]);
        double amplitude = Lattice.Lx * 4 / Math.Sin(Math.PI / 12);
        Assert.That(cut[4], Is.EqualTo(amplitude * amplitude / Lattice.Sites).Within(1e-9).And.EqualTo(cut.Max()));
    }

    [Test]
    public void ASideOfLargePrimeLengthHasThePeakOfItsWave()
    {
        // A square wave that runs obliquely has the power 1/π² of the volume at its own k, and none at the mirrored one.
        var lattice = new Lattice(2003, 5);
        var wave = Configuration.From(lattice, (x, y) => double.CosPi(2 * ((3.0 * x / 2003) + (y / 5.0))) > 0);
        var power = StructureFactor.Of([wave]);
        Assert.That(power[3, 1], Is.EqualTo(lattice.Sites / Math.PI / Math.PI).Within(0.01).Percent);
        Assert.That(power[3, -1], Is.LessThan(1e-3));
    }

    [Test]
    public void TheStructureFactorIsItsDefiningSum()
    {
        var lattice = new Lattice(6, 9);
        var random = new Random(1);
        Configuration[] samples =
            [.. Enumerable.Range(0, 3).Select(_ => Configuration.From(lattice, (_, _) => random.Next(3) == 0))];
        var direct = Field.From(lattice, (mx, my) => samples.Average(sample => Math.Pow(
            Enumerable.Range(0, 54).Aggregate(Complex.Zero, (sum, site) => sum + Complex.FromPolarCoordinates(
                sample.Occupations[site] - (sample.Particles / 54.0),
                2 * Math.PI * ((mx * (site % 6) / 6.0) + (my * (site / 6) / 9.0)))).Magnitude,
            2) / 54));
        Assert.That(StructureFactor.Of(samples).Values, Is.EqualTo(direct.Values).Within(1e-12));
        Assert.That(StructureFactor.Cut(samples), Is.EqualTo(Enumerable.Range(0, 5).Select(my => direct[0, my])).Within(1e-12));
    }

    [Test]
    public void DeepRowsAreThePurestAndDenseOnesCountBackwards()
    {
        var density = Field.From(Lattice, (x, y) => x == 10 ? 0.5 + (0.5 * Math.Cos(2 * Math.PI * y / 48)) : y);
        var rows = new DeepRows(density, Paper);
        Assert.That(rows.DenseMean(density)![0], Is.EqualTo((47 + 0 + 1) / 3.0));
        Assert.That(rows.Current(y => y), Is.EqualTo((23 + 24 + 25 - 47 - 0 - 1) / 6.0));
    }

    private static bool InStripe(int y) => (y + 3) % 12 < 6;

    private static int Count(Func<int, int, bool> occupied) => Counter(Paper).Of(Configuration.From(Lattice, occupied));

    private static StripeCount Counter(MeasurementProtocol protocol) => new(Lattice, TemperatureProfile.Sine(0.4, 0.2), protocol);
}
