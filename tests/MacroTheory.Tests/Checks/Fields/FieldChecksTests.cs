using MacroTheory.Checks;
using MacroTheory.Continuum;
using MacroTheory.Model;

namespace MacroTheory.Tests.Checks.Fields;

public class FieldChecksTests
{
    private static readonly Lattice Grid = new(64, 128);
    private static readonly TemperatureProfile Sine = TemperatureProfile.Sine(0.42, 0.12);

    private static IEnumerable<TemperatureProfile> Profiles =>
        [Sine, TemperatureProfile.Sine(0.4, 0.2), TemperatureProfile.Sawtooth(0.42, 0.12)];

    [TestCaseSource(nameof(Profiles))]
    public void EqualStripesBalanceTheirCurrentsAndUnequalOnesDoNot(TemperatureProfile profile)
    {
        foreach (int count in (int[])[2, 3, 7])
        {
            var checks = ChecksOf(StripeGeometry.Straight(Grid, count), profile);
            Assert.That(((string[])["maximum-principle", "stefan", "continuity"]).Select(name => checks[name].Verdict), Has.All.EqualTo(Verdict.Pass));
            Assert.That(checks["interface-density"].Verdict, Is.Not.EqualTo(Verdict.Fail));
        }

        Assert.That(ChecksOf(StripeGeometry.Straight(Grid, [1, 1.5, 1, 1.5]), profile)["stefan"].Verdict, Is.EqualTo(Verdict.Fail));
    }

    [Test]
    public void EqualSectorsBalanceTheirCurrentsIfTheProfileIsFlatAtTheEdges()
    {
        var ring = TemperatureProfile.FromFunction((u, v) => 0.5 - (0.1 * Math.Exp(-Math.Pow((RadialShape.Radius(u, v) - 0.22) / 0.08, 2))));
        Assert.That(ChecksOf(CurvedShapes.Sectors(new Lattice(160, 160), 6), ring)["stefan"].Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public void WideStripesViolateLocalEquilibriumAndTheClaim()
    {
        var checks = ChecksOf(StripeGeometry.Straight(Grid, 2), Sine);
        Assert.That((checks["local-equilibrium"].Verdict, checks["cold-point"].Verdict), Is.EqualTo((Verdict.Fail, Verdict.Fail)));
        Assert.That(checks["local-equilibrium"].Value, Is.EqualTo(0.014075).Within(5e-5));
        Assert.That(checks["cold-point"].Value, Is.EqualTo(Ising.SpontaneousDensity(0.3) - 0.98635340).Within(5e-5));
        Assert.That(checks["cold-point"].Place.Value.X, Is.EqualTo(48));
        Assert.That(checks["cold-point"].Reason, Does.Contain("16.0 sites"));
    }

    [Test]
    public void ThinStripesMeetATolerance()
    {
        var checks = FieldChecks.Of(StripeSolution.Solve(StripeGeometry.Straight(Grid, 8), Sine), violationTolerance: 0.004);
        Assert.That(checks.Select(check => check.Verdict), Has.All.EqualTo(Verdict.Pass));
    }

    [Test]
    public void TheClaimIsNotAppliedBeyondItsAssumptions()
    {
        var stripes = StripeGeometry.Straight(Grid, 2);
        Assert.That(ChecksOf(stripes, TemperatureProfile.Sine(0.4, 0.2))["cold-point"].Verdict, Is.EqualTo(Verdict.NotApplicable));
        Assert.That(ChecksOf(stripes, TemperatureProfile.Uniform(0.4))["cold-point"].Verdict, Is.EqualTo(Verdict.NotApplicable));
        Assert.That(ChecksOf(stripes, TemperatureProfile.Uniform(0.4))["local-equilibrium"].Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public void TheColdRingOfARadialProfileIsFoundAllRound()
    {
        var sites = LocalEquilibrium.ColdestSites(new Lattice(100, 100), TemperatureProfile.MexicanHat(0.42, 0.12));
        Assert.That(sites.Select(site => double.Hypot(site.X - 50, site.Y - 50)), Has.All.EqualTo(50 / 1.7676).Within(0.6));
        Assert.That(sites, Has.Count.EqualTo(Math.Tau * 50 / 1.7676).Within(15).Percent);
    }

    [Test]
    public void EachCheckCatchesItsPlantedViolation([Values] bool measured)
    {
        var cool = TemperatureProfile.Sine(0.47, 0.03);
        var solution = StripeSolution.Solve(StripeGeometry.Straight(Grid, 2), cool);
        var clean = measured ? Measured(solution.Density, cool) with { Currents = (solution.Jx, solution.Jy) } : PhaseField.Of(solution);
        Field Plus(Field field, Func<int, int, double> change) => Field.From(Grid, (x, y) => field[x, y] + change(x, y));

        var bump = Plus(solution.Density, (x, y) => 0.02 * Math.Exp(-(Math.Pow(x - 48, 2) + Math.Pow(y - 64, 2)) / 50));
        AssertCatches(MaximumPrincipleCheck.Of, clean with { Density = bump });
        Assert.That(MaximumPrincipleCheck.Of(clean with { Density = bump }).Place, Is.EqualTo((48.0, (double?)64)));
        AssertCatches(InterfaceChecks.Density, clean with { Density = Plus(solution.Density, (x, y) => solution.Geometry.IsDense(x, y) ? -0.04 : 0) });
        AssertCatches(InterfaceChecks.Stefan, clean with { Currents = (solution.Jx, Plus(solution.Jy, (x, y) => solution.Geometry.IsDense(x, y) ? solution.Jy[x, y] : 0)) });
        AssertCatches(ContinuityCheck.Of, clean with { Currents = (Plus(solution.Jx, (x, y) => (x, y) == (9, 3) ? 1e-4 : 0), solution.Jy) });

        void AssertCatches(Func<PhaseField, CheckResult> check, PhaseField planted)
        {
            Assert.That(check(clean).Verdict, Is.EqualTo(Verdict.Pass), check(clean).Reason);
            Assert.That(check(planted).Verdict, Is.EqualTo(Verdict.Fail), check(planted).Reason);
        }
    }

    /// <summary>A clean solution whose interfaces wander, seen through a number of snapshots with noisy currents.</summary>
    [Test]
    public void BlurAndNoiseNeverFail([Values(0, 3)] int wander, [Values(1, 20, 300)] int snapshots)
    {
        var random = new Random(7);
        var solution = StripeSolution.Solve(StripeGeometry.Straight(Grid, 3), Sine);
        int[] shifts = [.. Enumerable.Range(0, snapshots).Select(_ => random.Next(-wander, wander + 1))];
        var density = Field.From(Grid, (x, y) => shifts.Average(shift => random.NextDouble() < solution.Density[x, y + shift] ? 1.0 : 0));
        Field Noisy(Field j) => Field.From(Grid, (x, y) => shifts.Average(shift => j[x, y + shift]) + (0.01 * (random.NextDouble() - 0.5) / snapshots));
        var field = Measured(density, Sine) with { Currents = (Noisy(solution.Jx), Noisy(solution.Jy)) };
        var checks = FieldChecks.OfMeasured(field, solution).Where(check => check.Name != "cold-point");
        Assert.That(checks.Where(check => check.Verdict == Verdict.Fail), Is.Empty);
        Assert.That(checks.Select(check => check.Verdict), Has.Some.EqualTo(Verdict.Inconclusive));
    }

    [Test]
    public void ViolationTendsToTheInverseSquareAndTheSmallestCountIsFound()
    {
        var scaling = new ViolationScaling(count => StripeSolution.Solve(StripeGeometry.Straight(new Lattice(200, 400), count), Sine));
        int smallest = scaling.SmallestCount(1e-4, most: 100).Value;
        Assert.That(scaling.Points.Single(point => point.Count == smallest).Largest, Is.LessThanOrEqualTo(1e-4));
        Assert.That(scaling.Points.Single(point => point.Count == smallest - 1).Largest, Is.GreaterThan(1e-4));
        Assert.That(scaling.Fit(point => point.Largest).Value.Exponent, Is.EqualTo(-2).Within(0.1));
        Assert.That(scaling.SmallestCount(1e-4, most: 20), Is.Null);
    }

    private static PhaseField Measured(Field density, TemperatureProfile profile) =>
        PhaseField.Measured(StripeGeometry.FromDensity(density), profile, density);

    private static Dictionary<string, CheckResult> ChecksOf(StripeGeometry geometry, TemperatureProfile profile) =>
        FieldChecks.Of(StripeSolution.Solve(geometry, profile)).ToDictionary(check => check.Name);
}
