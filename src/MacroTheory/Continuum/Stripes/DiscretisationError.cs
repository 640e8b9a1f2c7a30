using MacroTheory.Model;

namespace MacroTheory.Continuum;

/// <summary>Richardson's estimate for a second-order method: a third of the change in ρ from a grid half as fine.</summary>
internal sealed class DiscretisationError
{
    private readonly Field change;
    private readonly double stepX, stepY;

    public DiscretisationError(StripeSolution fine, StripeSolution coarse)
    {
        Lattice sites = fine.Geometry.Lattice, nodes = coarse.Geometry.Lattice;
        (stepX, stepY) = ((double)sites.Lx / nodes.Lx, (double)sites.Ly / nodes.Ly);
        change = Field.From(nodes, (x, y) =>
        {
            double atX = x * stepX, atY = y * stepY;
            return LiesIn(fine.Geometry, atX, atY, coarse.Geometry.IsDense(x, y))
                ? Math.Abs(fine.Density.Interpolate(atX, atY) - coarse.Density[x, y])
                : 0;
        });
    }

    public double Largest => change.Values.Max() / 3;

    public double RootMeanSquare => Math.Sqrt(change.Values.Average(value => value * value)) / 3;

    /// <summary>A safe allowance at one site: the whole change, at its largest on the coarse nodes round about.</summary>
    public double AllowanceAt(int x, int y)
    {
        int i = (int)Math.Round(x / stepX), j = (int)Math.Round(y / stepY);
        double largest = 0;
        for (int neighbour = 0; neighbour < 9; neighbour++)
        {
            largest = Math.Max(largest, change[i + (neighbour % 3) - 1, j + (neighbour / 3) - 1]);
        }

        return largest;
    }

    /// <summary>Whether every site that enters the interpolation at (x, y) has the given phase.</summary>
    private static bool LiesIn(StripeGeometry geometry, double x, double y, bool dense)
    {
        int left = (int)x, right = (int)Math.Ceiling(x), below = (int)y, above = (int)Math.Ceiling(y);
        return geometry.IsDense(left, below) == dense && geometry.IsDense(right, below) == dense
            && geometry.IsDense(left, above) == dense && geometry.IsDense(right, above) == dense;
    }
}
