using MathNet.Numerics.RootFinding;

namespace MacroTheory.Continuum.Shapes;

/// <summary>
/// How the mesh's lines are spread, planned for a stadium. They crowd at the tips, whose scale is the radius, and elsewhere
/// follow T, whose scale is Lx. Their number thus grows only like the logarithm of Lx.
/// </summary>
/// <param name="Lx">The length of the lattice.</param>
/// <param name="Period">The distance between lenses.</param>
/// <param name="Radius">The radius of the stadium's tips.</param>
/// <param name="Length">The stadium's length.</param>
internal sealed record MeshPlan(int Lx, double Period, double Radius, double Length)
{
    /// <summary>The first mesh's rows of cells in each phase.</summary>
    public const int Rows = 4;

    /// <summary>The first mesh's columns per radius at a tip, and over all of Lx far from the tips.</summary>
    private const double ColumnsPerRadius = 3, ColumnsPerLx = 16;

    /// <summary>The length of the outline from tip to tip.</summary>
    public double Arc => Length + ((Math.PI - 2) * Radius);

    public double Gap => Lx - Length;

    /// <summary>How far a tip's column leans into the gap, as a share of the gap: a quarter period, if there is room.</summary>
    public double Lean => Math.Min(1.0 / 3, Period / (4 * Gap));

    /// <summary>The stadium of the given area that is half a period wide, or the disc if the area is too small for that.</summary>
    public static MeshPlan ForArea(ShapeProblem problem, double area)
    {
        double radius = Math.Min(problem.Period / 4, Math.Sqrt(area / Math.PI));
        return new MeshPlan(problem.Lx, problem.Period, radius, (area / (2 * radius)) + ((2 - (Math.PI / 2)) * radius));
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
            (2 * ColumnsPerRadius * Math.Log(1 + (distance / (2 * Radius)))) + (ColumnsPerLx * distance / Lx);
    }

    /// <summary>How far an outer row lies from the interface, as a share. The rows crowd round a small droplet.</summary>
    public double OuterRow(double evenShare)
    {
        double ratio = Period / (2 * Radius);
        return (Math.Pow(ratio, evenShare) - 1) / (ratio - 1);
    }

    /// <summary>The outline of the stadium round the origin, a share of the way from its left tip to its right one.</summary>
    public (double X, double Y) Stadium(double share)
    {
        double along = Math.Min(share, 1 - share) * Arc, angle = Math.Min(along / Radius, Math.PI / 2);
        double fromTip = (Radius * (1 - Math.Cos(angle))) + along - (Radius * angle);
        return (Math.Sign(share - 0.5) * ((Length / 2) - fromTip), Radius * Math.Sin(angle));
    }
}
