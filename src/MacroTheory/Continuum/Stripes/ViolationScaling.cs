namespace MacroTheory.Continuum;

/// <summary>The violation of local equilibrium against the number N of stripes. It tends to N⁻².</summary>
internal sealed class ViolationScaling(Func<int, StripeSolution> solve)
{
    /// <summary>
    /// The power law holds only for thin stripes, so it is fitted where N is at least this share of the largest.
    /// </summary>
    private const double FittedShare = 0.5;

    /// <summary>A smaller violation is rounding, and would bend the fit.</summary>
    private const double SmallestViolation = 1e-12;

    private readonly SortedDictionary<int, Point> points = [];

    /// <summary>Every count that has been solved, in rising order.</summary>
    public IReadOnlyCollection<Point> Points => points.Values;

    /// <summary>The violation where it is coldest, and at its largest.</summary>
    public static (double AtColdest, double Largest) Measure(StripeSolution solution) => (
        LocalEquilibrium.ColdestSites(solution.Geometry.Lattice, solution.Profile).Max(
            site => solution.Violation[site.X, site.Y]),
        solution.Violation.Values.Max());

    public Point Add(int count, StripeSolution solution)
    {
        var (atColdest, largest) = Measure(solution);
        return points[count] = new Point(count, atColdest, largest);
    }

    /// <summary>
    /// The smallest N up to <paramref name="most"/> whose largest violation is within the tolerance, or null. It doubles and
    /// then bisects, which takes the violation to fall with N.
    /// </summary>
    public int? SmallestCount(double tolerance, int most)
    {
        int tooFew = 0, enough = 1;
        while (!Meets(enough))
        {
            if (enough >= most)
            {
                return null;
            }

            (tooFew, enough) = (enough, Math.Min(2 * enough, most));
        }

        while (enough - tooFew > 1)
        {
            int middle = (tooFew + enough) / 2;
            (tooFew, enough) = Meets(middle) ? (tooFew, middle) : (middle, enough);
        }

        return enough;

        bool Meets(int count) => (points.GetValueOrDefault(count) ?? Add(count, solve(count))).Largest <= tolerance;
    }

    /// <summary>The law violation = Factor · N^Exponent, fitted from N = From on. Null without two positive points.</summary>
    public (double Factor, double Exponent, int From)? Fit(Func<Point, double> violation)
    {
        var positive = Points.Where(point => violation(point) > SmallestViolation).ToList();
        if (positive.Count < 2)
        {
            return null;
        }

        var fitted = positive.FindAll(point => point.Count >= Math.Min(positive[^2].Count, FittedShare * positive[^1].Count));
        var (logFactor, exponent) = MathNet.Numerics.Fit.Line(
            [.. fitted.Select(point => Math.Log(point.Count))], [.. fitted.Select(point => Math.Log(violation(point)))]);
        return (Math.Exp(logFactor), exponent, fitted[0].Count);
    }

    public sealed record Point(int Count, double AtColdest, double Largest);
}
