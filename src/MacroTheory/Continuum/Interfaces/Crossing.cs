using MacroTheory.Model;

namespace MacroTheory.Continuum.Interfaces;

/// <summary>Where an interface crosses the bond that leaves site (SiteX, SiteY) in the positive direction.</summary>
/// <param name="SiteX">The column of the bond's first site.</param>
/// <param name="SiteY">The row of the bond's first site.</param>
/// <param name="AlongY">Whether the bond runs along y.</param>
/// <param name="Fraction">How far along the bond the interface lies.</param>
/// <param name="Normal">The interface's unit normal, which points into the dense phase.</param>
internal readonly record struct Crossing(int SiteX, int SiteY, bool AlongY, double Fraction, (double X, double Y) Normal)
{
    /// <summary>An interface through a site is moved this far off it, which keeps the site's equation finite.</summary>
    public const double SmallestFraction = 1e-6;

    public double X => SiteX + (AlongY ? 0 : Fraction);

    public double Y => SiteY + (AlongY ? Fraction : 0);

    public static double OffTheSites(double fraction) => Math.Clamp(fraction, SmallestFraction, 1 - SmallestFraction);

    /// <summary>The zero of the level's linear interpolant, on a bond whose ends differ in phase.</summary>
    public static Crossing On(Field level, int x, int y, bool alongY)
    {
        var (nextX, nextY) = alongY ? (x, y + 1) : (x + 1, y);
        double here = level[x, y], next = level[nextX, nextY], fraction = OffTheSites(here / (here - next));
        double sideways = ((1 - fraction) * SlopeAcross(x, y)) + (fraction * SlopeAcross(nextX, nextY));
        double length = double.Hypot(next - here, sideways);
        var (along, across) = ((next - here) / length, sideways / length);
        return new Crossing(x, y, alongY, fraction, alongY ? (across, along) : (along, across));

        double SlopeAcross(int i, int j) => (alongY ? level[i + 1, j] - level[i - 1, j] : level[i, j + 1] - level[i, j - 1]) / 2;
    }

    /// <summary>The bond's first (0) or second (1) site, and its distance from the interface.</summary>
    public (int X, int Y, double Distance) End(int end, Lattice lattice) => end == 0
        ? (SiteX, SiteY, Fraction)
        : (AlongY ? SiteX : (SiteX + 1) % lattice.Lx, AlongY ? (SiteY + 1) % lattice.Ly : SiteY, 1 - Fraction);
}
