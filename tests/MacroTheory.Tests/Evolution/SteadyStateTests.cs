using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Evolution;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Tests.Evolution;

/// <summary>Where the theory in time ends, against the solvers of the steady state, which share none of its numerics.</summary>
public class SteadyStateTests
{
    [TestCase(Dynamics.Nonequilibrium, true)]
    [TestCase(Dynamics.Equilibrium, false)]
    [TestCase(Dynamics.EquilibriumLatticeGas, false)]
    public void OnePhaseSettlesOnThePredictedProfile(Dynamics dynamics, bool rateFollowsTemperature)
    {
        // The gradient term smooths the dip at T = 0.6, by 1% of its depth at Lx = 1024, so the box is long.
        var (lattice, bath) = (new Lattice(4096, 128), TemperatureProfile.Sine(0.8, 0.2));
        var end = EvolutionRun.Start(new(lattice, bath)
        {
            Filling = 0.9,
            Spacing = 16,
            Dynamics = dynamics,
            RateFollowsTemperature = rateFollowsTemperature,
        }).Finish();

        var predicted = dynamics == Dynamics.Nonequilibrium
            ? Prediction.Nonequilibrium(bath, 0.9, Closure.Thermodiffusion)
            : Prediction.Equilibrium(bath, 0.9, dynamics);
        double[] exact = predicted.Profile(lattice);
        Assert.That((end.Kind, end.Final.IsSteady), Is.EqualTo((PatternKind.OnePhase, true)));
        Assert.That(end.Final.Sweeps, Is.LessThan(end.Settings.MostSweeps / 10));
        Assert.That(end.Profile, Is.EqualTo(exact).Within(0.01 * (exact.Max() - exact.Min())));
    }

    [Test]
    public void BesideDumbbellsThePlateauIsThePredictedOne()
    {
        var (bath, filling) = (TemperatureProfile.Sine(0.42, 0.12), 0.7);
        var end = OneStripe(200, 40, bath, filling, spacing: 2);
        double holes = 1 - Prediction.Nonequilibrium(bath, filling, Closure.Thermodiffusion).PlateauDensity;

        // The tips' curvature shifts μ/T by about τ/TR = 0.05, and the holes by as much.
        Assert.That((end.Count, end.Final.IsSteady), Is.EqualTo((1, true)));
        Assert.That(1 - end.Profile[50], Is.EqualTo(holes).Within(10).Percent);
    }

    [Test]
    public void StraightStripesProduceTheEntropyOfTheSharpSolution()
    {
        var bath = TemperatureProfile.Sine(0.42, 0.12);
        var sharp = StripeSolution.Solve(StripeGeometry.Straight(new Lattice(400, 120), 1), bath, TransportLaw.Thermodiffusion());

        // Q passes through zero in a diffuse interface, which carries less current, and takes up a tenth of these stripes.
        double diffuse = OneStripe(400, 120, bath, 0.5, spacing: 4).Final.Currents.EntropyProduction;
        Assert.That(diffuse / sharp.EntropyProduction, Is.InRange(0.88, 1));
    }

    /// <summary>In a thin stripe μ = 0 throughout, so the current is σQ ∂β/∂x, and each site produces σ(Q ∂β/∂x)².</summary>
    [Test]
    public void ThinSharpStripesProduceTheEntropyOfTheirExactCurrent()
    {
        var (lattice, bath) = (new Lattice(100, 300), TemperatureProfile.Sine(0.42, 0.12));
        double exact = lattice.Ly * Enumerable.Range(0, lattice.Lx).Sum(x =>
        {
            var phase = EquationOfState.Interpolated(bath.At(lattice, x, 0), Ising.SpontaneousDensity(bath.At(lattice, x, 0)));
            double force = phase.HeatOfTransport * ((1 / bath.At(lattice, x + 0.5, 0)) - (1 / bath.At(lattice, x - 0.5, 0)));
            return phase.Mobility * force * force;
        });
        Assert.That(Entropy(50), Is.EqualTo(exact).Within(1).Percent);
        Assert.That(Entropy(10), Is.LessThan(Entropy(50)));

        double? Entropy(int count) =>
            StripeSolution.Solve(StripeGeometry.Straight(lattice, count), bath, TransportLaw.Thermodiffusion()).EntropyProduction;
    }

    [Test]
    [Explicit]
    [Category("Long")]
    public void OneStripeApproachesTheSharpShapeAsItsInterfaceThins()
    {
        var bath = TemperatureProfile.Sine(0.42, 0.12);

        // The interface is three cells wide, which is ever less of the stripe.
        double[] errors = [.. new[] { (100, 28), (200, 40), (400, 56) }.Select(size =>
        {
            var (lx, period) = size;
            var problem = new ShapeProblem(lx, period, bath, 0.7, TransportLaw.Thermodiffusion(), InterfaceModel.Sharp);
            double[] sharp = SteadyShape.Find(problem, ShapeAccuracy.Fine).Shape.Density;
            double[] diffuse = OneStripe(lx, period, bath, 0.7, spacing: 1.5).Profile;
            return Math.Sqrt(sharp.Zip(diffuse, (one, other) => (one - other) * (one - other)).Average());
        })];
        TestContext.Out.WriteLine(string.Join(' ', errors));
        Assert.That(errors, Is.Ordered.Descending);
        Assert.That(errors[^1], Is.LessThan(errors[0] / 2));
    }

    [Test]
    public void ASlabThatHasHadNoTimeIsNotSteady()
    {
        var slab = new EvolutionSettings(new Lattice(128, 32), TemperatureProfile.Uniform(0.25))
        {
            Start = EvolutionStart.VerticalInterface,
            Sweeps = 20_000,
        };
        var end = EvolutionRun.Start(slab).Finish();
        Assert.That(end.Final.Change, Is.LessThan(0.01));
        Assert.That((end.Kind, end.Final.IsSteady), Is.EqualTo((PatternKind.Domains, false)));
    }

    private static EvolvedPattern OneStripe(int lx, int period, TemperatureProfile bath, double filling, double spacing) =>
        EvolutionRun.Start(new(new Lattice(lx, period), bath)
        {
            Filling = filling,
            Start = EvolutionStart.Stripes,
            Spacing = spacing,
        }).Finish();
}
