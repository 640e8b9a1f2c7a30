using MathNet.Numerics.RootFinding;

namespace MacroTheory.Continuum.Shapes;

/// <summary>
/// The steady dumbbells of the minority phase: an interface and a field such that ∇·J = 0 in each phase, J·n is continuous, μ on
/// the interface is that of <see cref="GibbsThomson"/>, and the mean density is the filling. Lengths are in sites. Thread-safe.
/// </summary>
internal sealed class SteadyShape
{
    private readonly Lazy<double[]> density, mu;

    /// <summary>Describes a solution, with errors from the one on the mesh half as fine.</summary>
    public SteadyShape(DumbbellState state, DumbbellState coarser, int steps)
    {
        (Problem, Steps, HalfOutline) = (state.Problem, steps, state.Outline());
        Tips = (HalfOutline.Min(corner => corner.X), HalfOutline.Max(corner => corner.X));
        WidthMax = 2 * HalfOutline.Max(corner => corner.Y);
        WidthAtColdest = Polyline.Width(HalfOutline, ColdestLine());
        if (Problem.Model == InterfaceModel.FiniteWidth)
        {
            Wandering =
                (FiniteWidth.Wandering(Problem, Tips.Left, WidthMax), FiniteWidth.Wandering(Problem, Tips.Right, WidthMax));
        }

        var averages = new ColumnAverages(state);
        PlateauDensity = averages.DensityAt(HottestLine());
        density = new(() => Profile(averages));
        mu = new(() => averages.Of(point => ChemicalPotential(averages.Points[point], state.Mesh.Points[point].InDumbbell)));
        OuterPotentials = InterfaceLayer.OuterPotentials(state);
        FluxJumps = InterfaceLayer.FluxJumps(state, OuterPotentials);

        // Richardson's estimates, for a method of second order.
        double[] coarserX = Array.ConvertAll(coarser.Outline(), corner => corner.X);
        LengthError = Math.Abs(Length - (coarserX.Max() - coarserX.Min())) / 3;
        PlateauDensityError = Math.Abs(PlateauDensity - new ColumnAverages(coarser).DensityAt(HottestLine())) / 3;
        OutlineError = state.OutlineError(coarser);
    }

    /// <summary>The problem as it was solved: with its zones counted, and with a rounded table of T made smooth.</summary>
    public ShapeProblem Problem { get; }

    /// <summary>The x of the two tips in the first zone. They are not wrapped round, so one may lie outside [0, Lx).</summary>
    public (double Left, double Right) Tips { get; }

    public double Length => Tips.Right - Tips.Left;

    public double WidthMax { get; }

    public double WidthAtColdest { get; }

    /// <summary>ρ̃ at the hottest point.</summary>
    public double PlateauDensity { get; }

    /// <summary>The mesh's error in <see cref="Length"/>.</summary>
    public double LengthError { get; }

    /// <summary>The mesh's largest error in <see cref="Outline"/>.</summary>
    public double OutlineError { get; }

    /// <summary>The mesh's error in <see cref="PlateauDensity"/>.</summary>
    public double PlateauDensityError { get; }

    /// <summary>The root mean square displacement of each tip; zero for a sharp interface.</summary>
    public (double Left, double Right) Wandering { get; }

    /// <summary>ρ̃ on the columns 0 … Lx − 1, with the tips' wandering.</summary>
    public double[] Density => density.Value;

    /// <summary>μ, averaged over y, on the columns 0 … Lx − 1.</summary>
    public double[] Mu => mu.Value;

    /// <summary>The first zone's dumbbell on y = 0, as a polygon that ends where it starts.</summary>
    public IReadOnlyList<(double X, double Y)> Outline =>
        [.. HalfOutline, .. Enumerable.Reverse(HalfOutline).Skip(1).Select(corner => (corner.X, 0 - corner.Y))];

    /// <summary>The outlines of all zones as one line to draw, which a corner of NaN breaks between two of them.</summary>
    public IReadOnlyList<(double X, double Y)> Outlines =>
    [
        .. from offset in Problem.ZoneOffsets
           from corner in Outline.Append((X: double.NaN, Y: double.NaN))
           select (corner.X + offset, corner.Y),
    ];

    /// <summary>The part of <see cref="Outline"/> with y ≥ 0, from left to right.</summary>
    public (double X, double Y)[] HalfOutline { get; }

    /// <summary>μ/T at the corners of <see cref="HalfOutline"/>, continued from the phases through any layer.</summary>
    public double[] OuterPotentials { get; }

    /// <summary>The jump of J·n across the layer, at the corners of <see cref="HalfOutline"/>.</summary>
    public double[] FluxJumps { get; }

    /// <summary>The solver's steps, on all meshes.</summary>
    public int Steps { get; }

    /// <summary>Finds the shape, on ever finer meshes.</summary>
    /// <exception cref="InputException">The law is unusable at some state that the search meets.</exception>
    public static ShapeOutcome Find(
        ShapeProblem problem, ShapeAccuracy accuracy = ShapeAccuracy.Fine, CancellationToken cancellation = default)
    {
        if (ObviousObstacle(problem) is { } obvious)
        {
            return new ShapeOutcome(obvious, problem);
        }

        problem = problem with { Profile = RoundedTable.Of(problem.Profile, problem.Lx)?.Smooth ?? problem.Profile };
        problem.Law.Validate(problem.Profile);
        var zone = new StripedZone(problem);
        return zone.Obstacle is { } obstacle
            ? new ShapeOutcome(obstacle, problem)
            : new ShapeSearch(problem with { Zones = zone.Count }, zone, accuracy, cancellation).Run();
    }

    private static ShapeObstacle? ObviousObstacle(ShapeProblem problem) => problem switch
    {
        { Profile.DependsOnY: true } => ShapeObstacle.TemperatureVariesAlongY,
        { Filling: 0.5 } => ShapeObstacle.HalfFilling,
        { Filling: 0 or 1 } => ShapeObstacle.OnePhase,
        { Period: < 4 * StripeGeometry.NarrowestStripe } => ShapeObstacle.PeriodTooNarrow,
        _ => null,
    };

    /// <summary>The coldest column of the dumbbell. Where T is flat, it is the one nearest to the dumbbell's middle.</summary>
    private double ColdestLine() => Outwards((Tips.Left + Tips.Right) / 2, Length / 2).MinBy(Problem.Temperature);

    /// <summary>The hottest column. Where T is flat, it is the one farthest from the dumbbell.</summary>
    private double HottestLine() =>
        Outwards((Tips.Left + Tips.Right + Problem.Span) / 2, Problem.Span / 2).MaxBy(Problem.Temperature);

    private static IEnumerable<double> Outwards(double middle, double reach) => Enumerable.Range(0, (int)reach + 1)
        .SelectMany(distance => (double[])[Math.Round(middle) - distance, Math.Round(middle) + distance]);

    private double[] Profile(ColumnAverages averages)
    {
        double[] sharp = averages.Of(point => averages.Points[point].Density);
        return Problem.Model == InterfaceModel.Sharp ? sharp : [.. sharp.Zip(averages.Blur(Wandering), (a, b) => a + b)];
    }

    /// <summary>The μ at which local equilibrium gives the point's potential; NaN beyond the branch's end.</summary>
    private double ChemicalPotential(PointState point, bool inDumbbell)
    {
        const double Tolerance = 1e-9, Furthest = 1e4;
        double temperature = 1 / point.Beta, low = -1, high = 1;
        bool dense = inDumbbell == Problem.MinorityIsDense;
        double Excess(double shift) => Problem.Law.InterfacePotential(temperature, dense, shift) - point.Potential;

        while (Excess(high) < 0 && high < Furthest)
        {
            (low, high) = (high, 2 * high);
        }

        while (Excess(low) > 0 && low > -Furthest)
        {
            (low, high) = (2 * low, low);
        }

        bool isFound = Brent.TryFindRoot(Excess, low, high, Tolerance, maxIterations: 200, out double root);
        return isFound ? temperature * root : double.NaN;
    }
}
