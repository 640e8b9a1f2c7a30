using System.Globalization;
using MacroTheory.Checks;
using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Model;
using MathNet.Numerics.Statistics;

namespace MacroTheory.Tests.Continuum.Shapes;

public class SteadyShapeTests
{
    private static readonly ShapeProblem Usual =
        new(200, 40, TemperatureProfile.Sine(0.4, 0.2), 0.8, TransportLaw.Thermodiffusion(), InterfaceModel.FiniteWidth);

    private static readonly TemperatureProfile Skewed =
        TemperatureProfile.FromFunction(u => 0.4 + (0.12 * double.SinPi(2 * u)) + (0.04 * double.SinPi(4 * u)));

    /// <summary>The values come from an independent finite-difference code, extrapolated to zero spacing.</summary>
    [TestCase(200, 40, 0.4, 0.2, 0.8, 83.43, 20.38, 20.25, 0.997138)]
    [TestCase(128, 32, 0.4, 0.2, 0.8, 54.23, 16.40, 15.82, 0.997007)]
    [TestCase(200, 40, 0.42, 0.12, 0.7, 121.82, 20.38, 20.02, 0.982654)]
    public void SharpLensesHaveTheReferenceSizes(
        int lx, double period, double mean, double amplitude, double filling, double length, double widest, double coldest,
        double plateau)
    {
        var profile = TemperatureProfile.Sine(mean, amplitude);
        var shape = Solve(new ShapeProblem(lx, period, profile, filling, Usual.Law, InterfaceModel.Sharp), ShapeAccuracy.Fine);
        double[] sizes = [shape.Length, shape.WidthMax, shape.WidthAtColdest];
        Assert.That(sizes, Is.EqualTo(new[] { length, widest, coldest }).Within(0.05));
        Assert.That(shape.PlateauDensity, Is.EqualTo(plateau).Within(1e-5));
    }

    [Test]
    public void TheErrorFallsWithTheSquareOfTheSpacing()
    {
        var problem = Usual with { Model = InterfaceModel.Sharp };
        SteadyShape coarse = Solve(problem), fine = Solve(problem, ShapeAccuracy.Fine);
        Assert.That(Math.Log2(coarse.LengthError / fine.LengthError), Is.EqualTo(2).Within(0.25));
        Assert.That(Math.Log2(coarse.PlateauDensityError / fine.PlateauDensityError), Is.EqualTo(2).Within(0.25));
    }

    /// <summary>With X = (2ρ_c − 1)|μ|x/T, the outline must be cosh X + cosh Y = cosh²(2K)/sinh(2K).</summary>
    [TestCase(0.2, 0.9, false)]
    [TestCase(0.42, 0.12, false)]
    [TestCase(0.3, 0.9, true)]
    public void ADropletAtUniformTemperatureHasTheEquilibriumShapeAndItsMu(double temperature, double filling, bool isFick)
    {
        var law = isFick ? TransportLaw.Fick(1) : Usual.Law;
        var problem = new ShapeProblem(100, 60, TemperatureProfile.Uniform(temperature), filling, law, InterfaceModel.Sharp);
        var shape = Solve(problem, ShapeAccuracy.Fine);
        Assert.That(shape.Mu, Is.All.EqualTo(shape.Mu[0]).Within(1e-6));
        Assert.That(Math.Sign(shape.Mu[0]), Is.EqualTo(Math.Sign(0.5 - filling)));

        double scale = ((2 * Ising.SpontaneousDensity(temperature)) - 1) * Math.Abs(shape.Mu[0]) / temperature;
        double middle = (shape.Tips.Left + shape.Tips.Right) / 2, twice = 2 * Ising.Coupling / temperature;
        foreach (var (x, y) in shape.Outline)
        {
            double sum = Math.Cosh(scale * (x - middle)) + Math.Cosh(scale * y);
            double slope = scale * double.Hypot(Math.Sinh(scale * (x - middle)), Math.Sinh(scale * y));
            double distance = (sum - (Math.Cosh(twice) * Math.Cosh(twice) / Math.Sinh(twice))) / slope;
            Assert.That(distance, Is.Zero.Within(0.03));
        }

        Assert.That(shape.Density.Average(), Is.EqualTo(filling).Within(1e-4));
    }

    /// <summary>The lattice's solver shares only the law with the mesh, and does not impose Stefan's condition.</summary>
    [TestCase(false, 0.8)]
    [TestCase(true, 0.25)]
    public void TheCurrentsBalanceOnTheLatticeOnlyWithTheShapesOwnMu(bool isFick, double filling)
    {
        var law = isFick ? TransportLaw.Fick((temperature, _) => 1 + temperature) : Usual.Law;
        var problem = new ShapeProblem(200, 40, Skewed, filling, law, InterfaceModel.Sharp);
        var geometry = DumbbellGeometry.Of(Solve(problem, ShapeAccuracy.Fine), new Lattice(200, 40));
        var field = PhaseField.Of(OnLattice(problem, geometry));
        Assert.That(InterfaceChecks.Stefan(field).Verdict, Is.EqualTo(Verdict.Pass));
        Assert.That(InterfaceChecks.Density(field).Verdict, Is.EqualTo(Verdict.Pass));

        var withoutMu = PhaseField.Of(OnLattice(problem, StripeGeometry.FromLevel(geometry.Level)));
        Assert.That(InterfaceChecks.Stefan(withoutMu).Verdict, Is.EqualTo(Verdict.Fail));
    }

    [Test]
    public void TheCurrentsOfAFiniteWidthShapeBalanceOnceTheLayersOwnIsCounted()
    {
        var geometry = DumbbellGeometry.Of(Solve(Usual, ShapeAccuracy.Fine), new Lattice(200, 40));
        var withLayer = InterfaceChecks.Stefan(PhaseField.Of(OnLattice(Usual, geometry)));
        Assert.That(withLayer.Verdict, Is.EqualTo(Verdict.Pass));

        var bare = geometry.WithInterfaceShift((u, v) => geometry.InterfaceShift(200 * u, 40 * v));
        Assert.That(InterfaceChecks.Stefan(PhaseField.Of(OnLattice(Usual, bare))).Verdict, Is.Not.EqualTo(Verdict.Pass));
    }

    /// <summary>The lattice has no layer, only its effect on μ at the interface.</summary>
    [Test]
    public void TheLatticeHasTheDefectsOfAFiniteWidthShapeInTheHotZoneAndInTheCold()
    {
        var shape = Solve(Usual, ShapeAccuracy.Fine);
        var density = OnLattice(Usual, DumbbellGeometry.Of(shape, new Lattice(200, 40))).Density;
        Assert.That(1 - density[50, 0], Is.EqualTo(1 - shape.PlateauDensity).Within(2).Percent);

        // On the coldest line the layer does nothing, and dilute holes go as exp(−μ/T).
        double holes = (1 - Ising.SpontaneousDensity(0.2)) * Math.Exp(-shape.OuterPotentials[shape.HalfOutline.Length / 2]);
        double edge = shape.WidthAtColdest / 2;
        int row = (int)Math.Ceiling(edge);
        Assert.That(1 - double.Lerp(density[150, row], density[150, row + 1], edge - row), Is.EqualTo(holes).Within(5).Percent);
    }

    [Test]
    public void MirroringTheFillingAndTheTemperatureMirrorsTheProfile()
    {
        // The image of x is 160 − x, which puts the lens across the edge of the lattice.
        var shape = Solve(Usual with { Profile = Skewed });
        var image = Solve(Usual with { Profile = TemperatureProfile.FromFunction(u => Skewed.At(0.8 - u)), Filling = 0.2 });
        int[] columns = [.. Enumerable.Range(0, 200).Select(x => (360 - x) % 200)];
        Assert.That(columns.Select(x => 1 - image.Density[x]), Is.EqualTo(shape.Density).Within(1e-4));
        Assert.That(columns.Select(x => -image.Mu[x]), Is.EqualTo(shape.Mu).Within(1e-4));
        Assert.That(shape.Density.Average(), Is.EqualTo(0.8).Within(1e-4));
    }

    [TestCase(Closure.Fick)]
    [TestCase(Closure.Thermodiffusion)]
    public void OnALongLatticeThePlateauIsThatOfTheClosure(Closure closure)
    {
        var limit = Prediction.Nonequilibrium(Usual.Profile, 0.8, closure);
        var shape = Solve(Usual with { Lx = 8000, Period = 200, Law = ClosureModel.Of(closure).Law });
        Assert.That(1 - shape.PlateauDensity, Is.EqualTo(1 - limit.PlateauDensity).Within(1).Percent);
        Assert.That(shape.Length / 8000, Is.EqualTo(1 - limit.Omega0Fraction).Within(0.005));
        Assert.That(shape.Mu[2000], Is.EqualTo(limit.Mu(0.6)).Within(0.01));
    }

    /// <summary>The fixture is ρ̃ of ten stripes on 200 × 400 sites, over the last three quarters of 4e7 sweeps.</summary>
    [Test]
    public void FiniteWidthFollowsASimulationBetterThanASharpInterfaceAndTheStep()
    {
        string path = Path.Combine(TestContext.CurrentContext.TestDirectory, "Fixtures", "Shapes", "lens-200.txt");
        double[] simulated = [.. File.ReadLines(path).Select(line => double.Parse(line, CultureInfo.InvariantCulture))];
        double step = Error(Prediction.Nonequilibrium(Usual.Profile, 0.8, Closure.Fick).Profile(new Lattice(200, 400)));
        double sharp = Error(Solve(Usual with { Model = InterfaceModel.Sharp }).Density), finite = Error(Solve(Usual).Density);
        Assert.That(finite, Is.LessThan(step / 4).And.LessThan(sharp / 2));

        double Error(double[] predicted) => predicted.Zip(simulated, (one, other) => one - other).RootMeanSquare();
    }

    [Test]
    public void SaysWhyThereIsNoShape()
    {
        (ShapeProblem Problem, ShapeObstacle Obstacle)[] cases =
        [
            (Usual with { Profile = TemperatureProfile.Dip(0.4, 0.1) }, ShapeObstacle.TemperatureVariesAlongY),
            (Usual with { Filling = 0.5 }, ShapeObstacle.HalfFilling),
            (Usual with { Filling = 0.99999 }, ShapeObstacle.OnePhase),
            (Usual with { Profile = TemperatureProfile.Sine(0.8, 0.2) }, ShapeObstacle.OnePhase),
            (Usual with { Profile = TemperatureProfile.FromFunction(UnequalZones) }, ShapeObstacle.SeveralColdZones),
            (Usual with { Profile = TemperatureProfile.FromFunction(WithInfinity) }, ShapeObstacle.SeveralColdZones),
            (Usual with { Profile = TemperatureProfile.Sine(0.633, 0.1) }, ShapeObstacle.TipsNearCritical),
            (Usual with { Profile = TemperatureProfile.Sine(0.35, 0.1), Filling = 0.502 }, ShapeObstacle.TipsMeet),
            (Usual with { Period = 400 }, ShapeObstacle.PeriodTooWide),
            (Usual with { Period = 6 }, ShapeObstacle.PeriodTooNarrow),
            (Usual with { Profile = TemperatureProfile.Uniform(0.4), Filling = 0.985 }, ShapeObstacle.Dissolves),
            (new(189, 25.1, Wave(0.366, 0.174), 0.94, TransportLaw.Fick(1), Usual.Model), ShapeObstacle.DropletsDrift),
        ];
        var outcomes = Array.ConvertAll(cases, one => SteadyShape.Find(one.Problem, ShapeAccuracy.Coarse));
        Assert.That(outcomes.Select(outcome => outcome.Obstacle), Is.EqualTo(cases.Select(one => one.Obstacle)));
        Assert.That(outcomes.Select(outcome => outcome.Shape), Is.All.Null);

        static double UnequalZones(double u) => 0.4 + (0.15 * double.SinPi(4 * u)) + (0.02 * double.SinPi(2 * u));

        static double WithInfinity(double u) => UnequalZones(u) > 0.54 ? double.PositiveInfinity : UnequalZones(u);
    }

    /// <summary>Such a stripe is little wider than the layers on its two sides.</summary>
    [TestCase(48, 13.5, true, 0.315, 0.085, 0.411)]
    [TestCase(64, 16, false, 0.4, 0.2, 0.8)]
    public void NarrowStripesConverge(int lx, double period, bool isSawtooth, double mean, double amplitude, double filling)
    {
        var profile = isSawtooth ? TemperatureProfile.Sawtooth(mean, amplitude) : TemperatureProfile.Sine(mean, amplitude);
        foreach (var law in (TransportLaw[])[TransportLaw.Fick(1), Usual.Law])
        {
            var shape = Solve(new ShapeProblem(lx, period, profile, filling, law, Usual.Model));
            Assert.That(shape.Density.Average(), Is.EqualTo(filling).Within(3e-4));
            Assert.That(shape.Steps, Is.LessThan(20));
        }
    }

    /// <summary>With three zones on 400 columns, none but the first begins on a column.</summary>
    [TestCase(2, 256)]
    [TestCase(3, 400)]
    public void EqualZonesEachHaveTheShapeOfOneZoneAlone(int zones, int lx)
    {
        var repeated = TemperatureProfile.FromFunction(u => Usual.Profile.At(zones * u));
        var problem = Usual with { Lx = lx, Period = 32, Profile = repeated, Model = InterfaceModel.Sharp };
        var shape = Solve(problem, ShapeAccuracy.Fine);
        Assert.That(shape.Density.Average(), Is.EqualTo(0.8).Within(1e-4));

        var alone = Solve(problem with { Lx = (int)Math.Round((double)lx / zones), Profile = Usual.Profile }, ShapeAccuracy.Fine);
        Assert.That(shape.Length * zones / lx, Is.EqualTo(alone.Length / alone.Problem.Lx).Within(0.002));
        var field = PhaseField.Of(OnLattice(problem, DumbbellGeometry.Of(shape, new Lattice(lx, 32))));
        Assert.That(new Clusters(field.Lattice, field.Geometry.Dense).All.Count(domain => !domain.Dense), Is.EqualTo(zones));
        Assert.That(InterfaceChecks.Stefan(field).Verdict, Is.EqualTo(Verdict.Pass));
        if (lx % zones == 0)
        {
            Assert.That(shape.Density, Is.EqualTo(alone.Density.Concat(alone.Density)).Within(1e-4));
        }
    }

    [TestCase(200)]
    [TestCase(50)]
    public void ARoundedTableGivesTheShapeOfTheCurveThatItStandsFor(int entries)
    {
        var shape = Solve(Usual with { Profile = Table(entries, u => Math.Round(Usual.Profile.At(u), 2)) }, ShapeAccuracy.Fine);
        var exact = Solve(Usual);
        Assert.That(shape.Length, Is.EqualTo(exact.Length).Within(0.2));
        Assert.That(shape.Wandering.Left, Is.EqualTo(exact.Wandering.Left).Within(0.03));
        var field = PhaseField.Of(OnLattice(shape.Problem, DumbbellGeometry.Of(shape, new Lattice(200, 40))));
        Assert.That(InterfaceChecks.Stefan(field).Verdict, Is.EqualTo(Verdict.Pass));
    }

    [Test]
    public void OtherTablesAreTakenAsTheyAre()
    {
        TemperatureProfile[] tables =
        [
            Table(200, Usual.Profile.At), Table(200, u => Math.Round(Usual.Profile.At(u), 5)),
            Table(80, TemperatureProfile.Sawtooth(0.4, 0.2).At), Table(200, u => Math.Round(Usual.Profile.At(u), 1)),
            Table(8, u => Math.Round(Skewed.At(u), 2)),
        ];
        Assert.That(tables.Select(table => RoundedTable.Of(table, 200)), Is.All.Null);
    }

    /// <summary>
    /// Lx runs from 40 to 400, and the period from 1.5 to 3.3 √Lx, which is the widest that simulations keep. Giving up on a
    /// period as too wide is the one reason that could hide a failure of the search, so it must be rare.
    /// </summary>
    [Test]
    [Explicit]
    [Category("Long")]
    public void EveryRandomCaseIsSolvedOrRefusedForAPhysicalReason()
    {
        var random = new Random(27);
        var outcomes = Enumerable.Range(0, 300).Select(_ => SteadyShape.Find(Draw(), ShapeAccuracy.Coarse)).ToList();
        var shapes = outcomes.Select(outcome => outcome.Shape).OfType<SteadyShape>().ToList();
        TestContext.Out.WriteLine(string.Join(", ", outcomes.CountBy(outcome => $"{outcome.Obstacle}")));
        Assert.That(outcomes.Select(outcome => outcome.Obstacle), Has.None.EqualTo(ShapeObstacle.NotConverged));
        Assert.That(outcomes.Count(outcome => outcome.Obstacle == ShapeObstacle.PeriodTooWide), Is.LessThan(6));
        Assert.That(shapes, Has.Count.GreaterThan(150));
        Assert.That(shapes.Select(shape => shape.Density.Average() - shape.Problem.Filling), Is.All.Zero.Within(3e-4));

        ShapeProblem Draw()
        {
            int lx = (int)(40 * Math.Pow(10, random.NextDouble()));
            double amplitude = Between(0.03, 0.23), mean = Between(0.15, 0.45) + amplitude;
            TemperatureProfile[] profiles =
                [TemperatureProfile.Sine(mean, amplitude), TemperatureProfile.Sawtooth(mean, amplitude), Wave(mean, amplitude)];
            return new ShapeProblem(
                lx,
                Between(1.5, 3.3) * Math.Sqrt(lx),
                profiles[random.Next(profiles.Length)],
                0.5 + (((2 * random.Next(2)) - 1) * Between(0.02, 0.45)),
                random.Next(2) == 0 ? TransportLaw.Fick(1) : Usual.Law,
                random.Next(4) == 0 ? InterfaceModel.Sharp : InterfaceModel.FiniteWidth);
        }

        double Between(double from, double to) => double.Lerp(from, to, random.NextDouble());
    }

    /// <summary>A wave that is steeper on one side, and swings by about the amplitude.</summary>
    private static TemperatureProfile Wave(double mean, double amplitude) => TemperatureProfile.FromFunction(
        u => mean + (amplitude * ((0.85 * double.SinPi(2 * u)) + (0.28 * double.SinPi(4 * u)))));

    private static TemperatureProfile Table(int entries, Func<double, double> temperature) =>
        TemperatureProfile.FromSamples(Field.From(new Lattice(entries, 1), (x, _) => temperature((double)x / entries)));

    private static StripeSolution OnLattice(ShapeProblem problem, StripeGeometry geometry) =>
        StripeSolution.Solve(geometry, problem.Profile, problem.Law, new StripeOptions { Threads = 1 });

    private static SteadyShape Solve(ShapeProblem problem, ShapeAccuracy accuracy = ShapeAccuracy.Coarse)
    {
        var outcome = SteadyShape.Find(problem, accuracy);
        Assert.That(outcome.Reason, Is.Null);
        return outcome.Shape;
    }
}
