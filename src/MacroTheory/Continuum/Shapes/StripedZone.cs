using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Continuum.Shapes;

/// <summary>
/// Where the stripes would lie on an infinite lattice, which gives the first guess. The coldest share of the length is striped,
/// with the mean density 1/2, and no current flows in the rest. The filling fixes that share. It may fall into equal zones.
/// </summary>
internal sealed class StripedZone
{
    /// <summary>The steps in which the current-free potential is followed from the tips to the hottest point.</summary>
    private const int PlateauSteps = 24;

    /// <summary>The share is bisected down to this.</summary>
    private const double ShareTolerance = 1e-4;

    /// <summary>
    /// Differences below this share of the range of T are taken for noise in a table. A lower ridge does not divide two zones,
    /// and zones that differ by less are equal.
    /// </summary>
    private const double Noise = 0.01;

    private readonly ShapeProblem problem;
    private readonly double[] columns, sorted;
    private readonly double share;

    public StripedZone(ShapeProblem problem)
    {
        this.problem = problem;
        columns = [.. Enumerable.Range(0, problem.Lx).Select(x => problem.Temperature(x))];
        sorted = [.. columns.Order()];
        (share, Obstacle) = FindShare();
        Count = Math.Max(1, CountZones());
        if (Obstacle is null && !Repeats())
        {
            Obstacle = ShapeObstacle.SeveralColdZones;
        }
    }

    public ShapeObstacle? Obstacle { get; }

    /// <summary>The number of separate zones.</summary>
    public int Count { get; }

    public double TipTemperature => Quantile(share);

    /// <summary>The length of one zone, in sites.</summary>
    public double Length => share * Span;

    private double Span => (double)problem.Lx / Count;

    /// <summary>The smallest difference of temperatures that is no noise.</summary>
    private double Resolution => Noise * (sorted.LastOrDefault(double.IsFinite) - sorted[0]);

    /// <summary>The middle of the first zone. Since x is periodic, it is the mean direction of points on a circle.</summary>
    public double Centre()
    {
        if (sorted[0] == sorted[^1])
        {
            return problem.Lx / 2.0;
        }

        var angles = Enumerable.Range(0, problem.Lx).Where(x => columns[x] <= TipTemperature)
            .Select(x => Math.Tau * x / Span).ToList();
        double turns = Math.Atan2(angles.Sum(Math.Sin), angles.Sum(Math.Cos)) / Math.Tau;
        return Span * (turns - Math.Floor(turns));
    }

    /// <summary>
    /// The size of a bulge of the interface whose surface tension balances the push of the gradient: √(βτ/(Q|∇β|)) with Q = 2.
    /// This is its least value in the zone.
    /// </summary>
    public double CapillaryLength() => Enumerable.Range(0, problem.Lx).Where(x => columns[x] <= TipTemperature)
        .Min(x => Math.Sqrt(WulffShape.AxisTension(1 / columns[x]) / (2 * Math.Abs(problem.BetaSlope(x)))));

    /// <summary>The law's potential in the outer phase, as a function of T.</summary>
    public Func<double, double> OuterPotential()
    {
        var steps = Plateau(share).ToArray();
        double tip = TipTemperature;
        return temperature => temperature <= tip
            ? problem.Law.InterfacePotential(temperature, !problem.MinorityIsDense)
            : steps.MinBy(step => Math.Abs(step.Temperature - temperature)).Potential;
    }

    private (double Share, ShapeObstacle? Obstacle) FindShare()
    {
        if (sorted[0] >= Ising.CriticalTemperature)
        {
            return (0, ShapeObstacle.OnePhase);
        }

        // Tips need an interface narrower than the stripe. The limit is generous here, since curvature draws them into the cold.
        int usable = sorted.Count(temperature => 2 * InterfaceScales.CorrelationLength(temperature) < problem.Period / 2);
        if (Surplus(0) <= 0)
        {
            return (0, ShapeObstacle.OnePhase);
        }

        double low = 0, most = (double)usable / sorted.Length, high = most;
        while (high - low > ShareTolerance)
        {
            double middle = (low + high) / 2;
            (low, high) = Surplus(middle) > 0 ? (middle, high) : (low, middle);
        }

        bool isOutOfRoom = high == most && usable < sorted.Length;
        return (high, isOutOfRoom ? ShapeObstacle.TipsNearCritical : null);
    }

    /// <summary>How much further from 1/2 than the filling the mean density is, if this share is striped.</summary>
    private double Surplus(double striped)
    {
        double plateau = Plateau(striped)
            .Average(step => problem.Law.Density(step.Temperature, step.Potential, !problem.MinorityIsDense));
        return ((1 - striped) * Math.Abs(plateau - 0.5)) - Math.Abs(problem.Filling - 0.5);
    }

    /// <summary>
    /// The state of the unstriped part, at the middles of equal pieces of its length. No current flows there, so dw = −(H/K) dβ.
    /// Heun's method integrates that from coexistence at the tips.
    /// </summary>
    private IEnumerable<(double Temperature, double Potential)> Plateau(double striped)
    {
        double temperature = Quantile(striped), potential = problem.Law.InterfacePotential(temperature, !problem.MinorityIsDense);
        for (int step = 0; step < PlateauSteps; step++)
        {
            double next = Quantile(double.Lerp(striped, 1, (step + 0.5) / PlateauSteps)), fall = (1 / temperature) - (1 / next);
            double first = Slope(temperature, potential), second = Slope(next, potential + (first * fall));
            (temperature, potential) = (next, potential + (fall * (first + second) / 2));
            yield return (temperature, potential);
        }

        double Slope(double t, double w)
        {
            var (conductance, drift) = problem.Law.Coefficients(t, w, !problem.MinorityIsDense);
            return drift / conductance;
        }
    }

    private double Quantile(double colderShare) => sorted[Math.Min((int)(colderShare * sorted.Length), sorted.Length - 1)];

    private bool Repeats() => Count == 1
        || Enumerable.Range(0, problem.Lx).All(x => IsSame(problem.Temperature(x + Span), columns[x]));

    private bool IsSame(double one, double other) => one == other || Math.Abs(one - other) <= Resolution;

    private int CountZones()
    {
        double tip = TipTemperature, ridge = tip + Resolution;
        bool[] isCold = [.. columns.Where(t => t <= tip || t > ridge).Select(t => t <= tip)];
        return Enumerable.Range(0, isCold.Length).Count(i => isCold[i] && !isCold[(i + 1) % isCold.Length]);
    }
}
