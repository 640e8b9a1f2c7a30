using MacroTheory.Continuum;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Tests.Continuum.Stripes;

public class GeometryTests
{
    private static readonly Lattice Grid = new(60, 90);

    [Test]
    public void ContourDropsSpecksAndKeepsStripesThatWrapRound()
    {
        var random = new Random(1);
        var stripes = StripeGeometry.Straight(Grid, 3);
        var snapshot = Field.From(Grid, (x, y) => stripes.IsDense(x, y) != (random.NextDouble() < 0.08) ? 1 : 0);
        var geometry = StripeGeometry.FromDensity(snapshot);
        Assert.That(new Clusters(Grid, Array.ConvertAll(snapshot.Values, n => n > 0)).All, Has.Count.GreaterThan(100));
        Assert.That(CountDomains(geometry), Is.EqualTo((3, 3)));
        Assert.That(geometry.Dense.Zip(stripes.Dense).Count(pair => pair.First != pair.Second), Is.LessThan(0.02 * Grid.Sites));
    }

    [Test]
    public void ContourOfACleanFieldKeepsANeckOneCellWide()
    {
        var stripes = StripeGeometry.Straight(Grid, 3);
        var bridged = Field.From(Grid, (x, y) => stripes.IsDense(x, y) || (x == 7 && y < 30) ? 0.99 : 0.01);
        Assert.That(CountDomains(StripeGeometry.FromDensity(bridged)), Is.EqualTo((2, 3)));
    }

    [Test]
    public void DepthIsTheDistanceToTheRimOfADroplet()
    {
        var geometry = CurvedShapes.Droplets(Grid, TemperatureProfile.Sine(0.4, 0.1), 1, radius: 0.3, denseInside: true);
        var exact = Field.From(
            Grid, (x, y) => Math.Abs(18 - double.Hypot(Math.IEEERemainder(x - 45, 60), Math.IEEERemainder(y, 90))));
        Assert.That(Convergence.Distance(geometry.Depth, exact), Is.LessThan(0.6));
        Assert.That(geometry.Dense.Count(dense => dense), Is.EqualTo(Math.PI * 18 * 18).Within(2).Percent);
    }

    [TestCase(false)]
    [TestCase(true)]
    public void FiniteDomainsLieInTheColdZone(bool radial)
    {
        var profile = radial ? TemperatureProfile.MexicanHat(0.4, 0.1) : TemperatureProfile.Sine(0.4, 0.1);
        foreach (var geometry in (StripeGeometry[])[
            CurvedShapes.FiniteStripes(Grid, profile, 5, 0.38, denseInside: false),
            CurvedShapes.Droplets(Grid, profile, 5, radius: 0.05, denseInside: false)])
        {
            Assert.That(CountDomains(geometry), Is.EqualTo((1, 5)));
            Assert.That(profile.OnSites(Grid).Values.Where((_, site) => !geometry.Dense[site]), Has.All.LessThanOrEqualTo(0.38));
        }
    }

    [Test]
    public void TableOfTheDiffusivityInterpolatesMirrorsAndHolds()
    {
        var table = IsothermTable.Even([(0.3, 0.6, 1), (0.3, 1, 2), (0.5, 0.8, 4)]);
        Assert.That(table(0.4, 0.8), Is.EqualTo((1.5 + 4) / 2).Within(1e-12));
        Assert.That(table(0.3, 0.1), Is.EqualTo(1.75).Within(1e-12));
        Assert.That((table(0.1, 0.5), table(9, 1)), Is.EqualTo((1.0, 4.0)));
    }

    private static (int Dense, int Dilute) CountDomains(StripeGeometry geometry)
    {
        var domains = new Clusters(geometry.Lattice, geometry.Dense).All;
        return (domains.Count(domain => domain.Dense), domains.Count(domain => !domain.Dense));
    }
}
