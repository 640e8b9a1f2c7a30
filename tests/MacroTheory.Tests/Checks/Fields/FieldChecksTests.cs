using MacroTheory.Checks;
using MacroTheory.Continuum;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Model;

namespace MacroTheory.Tests.Checks.Fields;

public class FieldChecksTests
{
    // Two stripes have their interfaces midway between rows, which is where the contour of a sharp field puts them.
    private static readonly Lattice Grid = new(66, 132);
    private static readonly TemperatureProfile Sine = TemperatureProfile.Sine(0.42, 0.12);

    private static IEnumerable<TemperatureProfile> Profiles =>
        [Sine, TemperatureProfile.Sine(0.4, 0.2), TemperatureProfile.Sawtooth(0.42, 0.12)];

    [TestCaseSource(nameof(Profiles))]
    public void EqualStripesBalanceTheirCurrentsAndUnequalOnesDoNot(TemperatureProfile profile)
    {
        foreach (int count in (int[])[2, 3, 7])
        {
            var checks = ChecksOf(StripeGeometry.Straight(Grid, count), profile);
            string[] conditions = ["maximum-principle", "stefan", "continuity"];
            Assert.That(conditions.Select(name => checks[name].Verdict), Has.All.EqualTo(Verdict.Pass));
            Assert.That(checks["interface-density"].Verdict, Is.Not.EqualTo(Verdict.Fail));
        }

        Assert.That(
            ChecksOf(StripeGeometry.Straight(Grid, [1, 1.5, 1, 1.5]), profile)["stefan"].Verdict, Is.EqualTo(Verdict.Fail));
    }

    [Test]
    public void EqualSectorsBalanceTheirCurrentsIfTheProfileIsFlatAtTheEdges()
    {
        var ring = TemperatureProfile.FromFunction(
            (u, v) => 0.5 - (0.1 * Math.Exp(-Math.Pow((RadialShape.Radius(u, v) - 0.22) / 0.08, 2))));
        Assert.That(ChecksOf(CurvedShapes.Sectors(new Lattice(160, 160), 6), ring)["stefan"].Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public void WideStripesViolateLocalEquilibriumAndTheClaim()
    {
        var checks = ChecksOf(StripeGeometry.Straight(Grid, 2), Sine);
        Assert.That(
            (checks["local-equilibrium"].Verdict, checks["cold-point"].Verdict), Is.EqualTo((Verdict.Fail, Verdict.Fail)));
        Assert.That(checks["local-equilibrium"].Value, Is.EqualTo(0.014075).Within(5e-5));
        Assert.That(checks["cold-point"].Value, Is.EqualTo(Ising.SpontaneousDensity(0.3) - 0.98635340).Within(5e-5));
        Assert.That(checks["cold-point"].Place.Value.X, Is.EqualTo(49.5).Within(0.5));
        Assert.That(checks["cold-point"].Reason, Does.Contain("16.5 sites"));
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
        Assert.That(
            ChecksOf(stripes, TemperatureProfile.Sine(0.4, 0.2))["cold-point"].Verdict, Is.EqualTo(Verdict.NotApplicable));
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
        var (grid, cool) = (new Lattice(134, 268), TemperatureProfile.Sine(0.47, 0.03));
        var solution = StripeSolution.Solve(StripeGeometry.Straight(grid, 2), cool);
        var (rho, jx, jy, geometry) = (solution.Density, solution.Jx, solution.Jy, solution.Geometry);
        var clean = measured ? Measured(rho, cool) with { Currents = (jx, jy) } : PhaseField.Of(solution);
        Field Plus(Field field, Func<int, int, double> change) => Field.From(grid, (x, y) => field[x, y] + change(x, y));

        var bump = Plus(rho, (x, y) => 0.025 * Math.Exp(-(Math.Pow(x - 100, 2) + Math.Pow(y - 134, 2)) / 50));
        var thinned = Plus(rho, (x, y) => geometry.IsDense(x, y) ? -0.04 : 0);
        var doubled = Plus(jy, (x, y) => geometry.IsDense(x, y) ? jy[x, y] : 0);
        var leaking = Plus(jx, (x, y) => (x, y) == (9, 3) ? 1e-4 : 0);
        AssertCatches(MaximumPrincipleCheck.Of, clean with { Density = bump });
        AssertCatches(InterfaceChecks.Density, clean with { Density = thinned });
        AssertCatches(InterfaceChecks.Stefan, clean with { Currents = (jx, doubled) });
        AssertCatches(ContinuityCheck.Of, clean with { Currents = (leaking, jy) });
        Assert.That(MaximumPrincipleCheck.Of(clean with { Density = bump }).Place, Is.EqualTo((100.0, (double?)134)));

        void AssertCatches(Func<PhaseField, CheckResult> check, PhaseField planted)
        {
            Assert.That(check(clean).Verdict, Is.EqualTo(Verdict.Pass), check(clean).Reason);
            Assert.That(check(planted).Verdict, Is.EqualTo(Verdict.Fail), check(planted).Reason);
        }
    }

    [Test]
    public void AMeasuredViolationIsNotConfusedWithALargerBlurElsewhere()
    {
        var (grid, cool) = (new Lattice(134, 268), TemperatureProfile.Sine(0.47, 0.03));
        var rho = StripeSolution.Solve(StripeGeometry.Straight(grid, 2), cool).Density;
        static double Bump(int x, int y) => Math.Exp(-((x * x) + (y * y)) / 50.0);
        var planted = Field.From(grid, (x, y) => rho[x, y] + (0.025 * Bump(x - 100, y - 134)) - (0.3 * Bump(x - 30, y - 134)));

        var result = MaximumPrincipleCheck.Of(Measured(planted, cool));
        Assert.That((result.Verdict, result.Place), Is.EqualTo((Verdict.Fail, (100.0, (double?)134))));
        Assert.That(result.Value, Is.InRange(0.01, 0.025));
    }

    /// <summary>A clean solution whose interfaces wander, seen through a number of snapshots with noisy currents.</summary>
    [Test]
    public void BlurAndNoiseNeverFail([Values(0, 3)] int wander, [Values(1, 20, 300)] int snapshots)
    {
        var random = new Random(7);
        var solution = StripeSolution.Solve(StripeGeometry.Straight(Grid, 3), Sine);
        int[] shifts = [.. Enumerable.Range(0, snapshots).Select(_ => random.Next(-wander, wander + 1))];
        var density = Field.From(
            Grid, (x, y) => shifts.Average(shift => random.NextDouble() < solution.Density[x, y + shift] ? 1.0 : 0));

        // Currents from a stream function conserve particles exactly, as a simulation's do, until the noise is added.
        var stream = Field.From(
            Grid, (x, y) => shifts.Average(shift => double.CosPi(x / 33.0) * double.SinPi((y + shift) / 22.0)) / 100);
        Field Noisy(Func<int, int, double> j) =>
            Field.From(Grid, (x, y) => j(x, y) + (0.01 * (random.NextDouble() - 0.5) / snapshots));
        var field = Measured(density, Sine) with
        {
            Currents = (Noisy((x, y) => stream[x, y] - stream[x, y - 1]), Noisy((x, y) => stream[x - 1, y] - stream[x, y])),
        };
        var checks = FieldChecks.OfMeasured(field, solution).Where(check => check.Name is not ("cold-point" or "bulk-density"));
        Assert.That(checks.Where(check => check.Verdict == Verdict.Fail), Is.Empty);
        Assert.That(checks.Select(check => check.Verdict), Has.Some.EqualTo(Verdict.Inconclusive));
    }

    [Test]
    public void StefanWouldOnlyRepeatContinuityWhichSeesALeakOnABlurredInterface()
    {
        var density = Field.From(Grid, (_, y) => 0.5 + (0.49 * double.SinPi((y + 0.5) / 22)));
        var jx = Field.From(Grid, (_, y) => 1e-3 * double.SinPi(y / 22.0));
        var balanced = Measured(density, Sine) with { Currents = (jx, new Field(Grid)) };
        var leaking = balanced with { Currents = (jx, Field.From(Grid, (x, y) => (x, y) == (50, 21) ? 3e-4 : 1e-9 * x)) };

        Assert.That(InterfaceChecks.Stefan(balanced).Verdict, Is.EqualTo(Verdict.NotApplicable));
        Assert.That(ContinuityCheck.Of(balanced).Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(ContinuityCheck.Of(leaking).Verdict, Is.EqualTo(Verdict.Fail));
    }

    [Test]
    public void AnInterfaceWithAShiftOfMuHasTheShiftedDensity()
    {
        var flat = StripeGeometry.Straight(Grid, 3);
        var solution = StripeSolution.Solve(flat.WithInterfaceShift((_, _) => -0.3), TemperatureProfile.Sine(0.42, 0.02));
        var shifted = PhaseField.Of(solution);
        Func<PhaseField, CheckResult>[] checks = [InterfaceChecks.Density, MaximumPrincipleCheck.Of];

        Assert.That(checks.Select(check => check(shifted).Verdict), Has.All.EqualTo(Verdict.Pass));
        Assert.That(checks.Select(check => check(shifted with { Geometry = flat }).Verdict), Has.All.EqualTo(Verdict.Fail));
    }

    [Test]
    public void ViolationTendsToTheInverseSquareAndTheSmallestCountIsFound()
    {
        var scaling = new ViolationScaling(
            count => StripeSolution.Solve(StripeGeometry.Straight(new Lattice(400, 800), count), Sine));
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
