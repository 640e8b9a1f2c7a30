using MacroTheory.Files.Cases;
using MacroTheory.Measurements;
using MacroTheory.Model;

namespace MacroTheory.Tests.Measurements;

public class ColdBandsTests
{
    private static readonly Lattice Lattice = new(96, 80);

    /// <summary>The third zone lies across the edge of the lattice.</summary>
    [TestCase(1, 0.75)]
    [TestCase(1, 0.25)]
    [TestCase(1, 0.0)]
    [TestCase(2, 0.375)]
    public void StripesAreCountedWhereItIsCold(int zones, double coldest)
    {
        var bath = TemperatureProfile.FromFunction(u => 0.4 - (0.15 * double.CosPi(2 * zones * (u - coldest))));
        var snapshot = Pattern(bath, _ => 4);
        Assert.That(new StripeCount(Lattice, bath, new()).Of(snapshot), Is.EqualTo(4));
        Assert.That(DomainCount.Of(snapshot, bath), Is.EqualTo(4));

        var turn = new Orientation(IsTransposed: true);
        Assert.That(new StripeCount(turn.Turn(Lattice), turn.Turn(bath), new()).Of(turn.Turn(snapshot)), Is.EqualTo(4));
    }

    [Test]
    public void EachZoneIsCountedOnItsOwn()
    {
        var bath = TemperatureProfile.FromFunction(u => 0.4 + (0.15 * double.SinPi(4 * u)));
        var snapshot = Pattern(bath, x => x < 48 ? 2 : 4);
        Assert.That(DomainCount.InEachZone(snapshot.ToField(), bath), Is.EqualTo((int[])[2, 4]));
        Assert.That(new StripeCount(Lattice, bath, new()).Of(snapshot), Is.EqualTo(3));
    }

    [Test]
    public void ARegionThatTheCaseGivesIsKeptAndTheFingerprintIsTheSameWithoutIt()
    {
        var following = CaseFile.Parse("lattice = { lx = 96, ly = 80 }\ntemperature = { mean = 0.4, amplitude = -0.15 }");
        var given = following.With("measurements.stripe_region", (double[])[0.5, 1]);
        var snapshot = Pattern(following.Temperature, _ => 4);
        Assert.That(Count(following), Is.EqualTo(4));
        Assert.That(Count(given), Is.GreaterThan(20));
        Assert.That(following.Resolved.CanonicalText(), Is.EqualTo(given.Resolved.CanonicalText()));

        int Count(CaseFile one) => new StripeCount(Lattice, one.Temperature, one.Simulation.Settings.Protocol).Of(snapshot);
    }

    /// <summary>Stripes up to the mean temperature, and separate clusters of sixteen particles where it is much hotter.</summary>
    private static Configuration Pattern(TemperatureProfile bath, Func<int, int> stripes) => Configuration.From(Lattice, (x, y) =>
        bath.At(Lattice, x, y) switch
        {
            <= 0.4 => 2 * y * stripes(x) / Lattice.Ly % 2 == 0,
            > 0.47 => x % 8 < 4 && y % 8 < 4,
            _ => false,
        });
}
