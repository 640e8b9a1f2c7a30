using MacroTheory.Model;

namespace MacroTheory.Continuum.Interfaces;

/// <summary>
/// The distance from each site to the nearest crossing, found by handing nearest crossings on from site to site.
/// </summary>
internal static class InterfaceDistance
{
    /// <summary>A squared distance that is better by rounding alone is not handed on, or fronts would pass each other.</summary>
    private const double SmallestGain = 1e-9;

    public static Field Of(Lattice lattice, Crossing[] crossings)
    {
        var squares = new double[lattice.Sites];
        Array.Fill(squares, double.PositiveInfinity);
        var front = new Queue<(int X, int Y, double Dx, double Dy)>();
        foreach (var crossing in crossings)
        {
            var (stepX, stepY) = crossing.AlongY ? (0, 1) : (1, 0);
            double dx = crossing.SiteX - crossing.X, dy = crossing.SiteY - crossing.Y;
            Offer(crossing.SiteX, crossing.SiteY, dx, dy);
            Offer(crossing.SiteX + stepX, crossing.SiteY + stepY, dx + stepX, dy + stepY);
        }

        while (front.TryDequeue(out var site))
        {
            var (x, y, dx, dy) = site;
            if ((dx * dx) + (dy * dy) <= squares[lattice.Index(x, y)])
            {
                Offer(x + 1, y, dx + 1, dy);
                Offer(x - 1, y, dx - 1, dy);
                Offer(x, y + 1, dx, dy + 1);
                Offer(x, y - 1, dx, dy - 1);
            }
        }

        return new Field(lattice, Array.ConvertAll(squares, Math.Sqrt));

        void Offer(int x, int y, double dx, double dy)
        {
            ref double best = ref squares[lattice.Index(x, y)];
            if ((dx * dx) + (dy * dy) < best - SmallestGain)
            {
                best = (dx * dx) + (dy * dy);
                front.Enqueue((x, y, dx, dy));
            }
        }
    }
}
