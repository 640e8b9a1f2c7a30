using MathNet.Numerics.RootFinding;

namespace MacroTheory.Continuum.Shapes;

/// <summary>
/// How the mesh's lines are spread. They are planned for the first guess, a rectangle with round ends, called a stadium. At the
/// tips their spacing is a share of the radius, and far from them a share of the length over which T varies. Their number thus
/// grows only like the logarithm of that length.
/// </summary>
/// <param name="Span">The length along x to cover.</param>
/// <param name="Period">The distance between dumbbells.</param>
/// <param name="Radius">The radius of the stadium's tips.</param>
/// <param name="Length">The stadium's length.</param>
/// <param name="Room">Half the period over the radius.</param>
internal sealed record MeshPlan(double Span, double Period, double Radius, double Length, double Room)
{
    /// <summary>The first mesh's rows of cells in each phase.</summary>
    public const int Rows = 4;

    /// <summary>The first mesh's columns per radius at a tip, and over the whole span far from the tips.</summary>
    private const double ColumnsPerRadius = 3, ColumnsPerSpan = 16;

    /// <summary>The widest radius of a first guess, in capillary lengths. Simulated stripes have about three.</summary>
    private const double MostCapillaryLengths = 4;

    /// <summary>A radius of this many sites is always allowed: at a step in T the capillary length is under a site.</summary>
    private const double AlwaysSmall = 4;

    /// <summary>The length of the outline from tip to tip.</summary>
    public double Arc => Length + ((Math.PI - 2) * Radius);

    /// <summary>The distance from the right tip to the next left one.</summary>
    public double Gap => Span - Length;

    /// <summary>How far a tip's column leans into the gap, as a share of the gap: a quarter period, if there is room.</summary>
    public double Lean => Math.Min(1.0 / 3, Period / (4 * Gap));

    /// <summary>
    /// A stadium that is half a period wide, or a disc if the area is too small for that. Surface tension keeps only a narrow
    /// stripe close to a stadium, so the plan's period may be narrower than the problem's. The search then widens it.
    /// </summary>
    public static MeshPlan For(ShapeProblem problem, StripedZone zone)
    {
        double largest = Math.Max(AlwaysSmall, MostCapillaryLengths * zone.CapillaryLength());
        var plan = For(zone, problem.Span, problem.Period);
        return plan.Radius > largest ? For(zone, problem.Span, 4 * largest) : plan;
    }

    public static MeshPlan For(StripedZone zone, double span, double period)
    {
        double radius = Math.Min(period / 4, Math.Sqrt(zone.Length * period / Math.Tau));
        double length = (zone.Length * period / (4 * radius)) + ((2 - (Math.PI / 2)) * radius);
        return new MeshPlan(span, period, radius, length, period / (2 * radius));
    }

    /// <summary>Where the columns stand on a path between two tips, as shares from 0 to 1. There is one in the middle.</summary>
    public double[] Columns(double path, int refinement)
    {
        double total = Count(path / 2);
        int half = refinement * Math.Max(2, (int)Math.Ceiling(total));
        var shares = new double[(2 * half) + 1];
        for (int i = 1; i < half; i++)
        {
            double goal = total * i / half;
            shares[i] = Brent.FindRoot(distance => Count(distance) - goal, 0, path / 2) / path;
            shares[^(i + 1)] = 1 - shares[i];
        }

        (shares[half], shares[^1]) = (0.5, 1);
        return shares;

        // The spacing grows by half of itself with each radius from the tip.
        double Count(double distance) =>
            (2 * ColumnsPerRadius * Math.Log(1 + (distance / (2 * Radius)))) + (ColumnsPerSpan * distance / Span);
    }

    /// <summary>How far an outer row lies from the interface, as a share. The rows crowd round a small droplet.</summary>
    public double OuterRow(double evenShare) => (Math.Pow(Room, evenShare) - 1) / (Room - 1);

    /// <summary>The outline of the stadium round the origin, a share of the way from its left tip to its right one.</summary>
    public (double X, double Y) Stadium(double share)
    {
        double along = Math.Min(share, 1 - share) * Arc, angle = Math.Min(along / Radius, Math.PI / 2);
        double fromTip = (Radius * (1 - Math.Cos(angle))) + along - (Radius * angle);
        return (Math.Sign(share - 0.5) * ((Length / 2) - fromTip), Radius * Math.Sin(angle));
    }
}
