using MacroTheory.Model;
using static System.FormattableString;

namespace MacroTheory.Continuum.Shapes;

/// <summary>
/// Named geometries with N equal domains. They are spaced along y, or in angle round the centre of a radial profile, and the
/// first is centred on y = 0 or on the direction of +x.
/// </summary>
internal static class CurvedShapes
{
    /// <summary>N dense and N dilute sectors of equal angle. For odd N the edge x = 0 is an interface too.</summary>
    public static StripeGeometry Sectors(Lattice lattice, int count)
    {
        StripeGeometry.RequireCount(count, MostSectors(lattice), "sectors", lattice);
        return StripeGeometry.FromFunction(lattice, (u, v) => RadialShape.Radius(u, v) * Math.Cos(count * Angle(u, v)));
    }

    /// <summary>As many sectors as are resolved halfway from the centre to the nearest edge.</summary>
    public static int MostSectors(Lattice lattice) =>
        (int)(Math.PI * Math.Min(lattice.Lx, lattice.Ly) / (4 * StripeGeometry.NarrowestStripe));

    public static int MostStripes(Lattice lattice, TemperatureProfile profile) =>
        profile.IsRadial ? MostSectors(lattice) : StripeGeometry.MostStraightStripes(lattice);

    /// <summary>Halfway through the subcritical temperatures, or else through all; in 1/T if they reach infinity.</summary>
    public static double UsualTipTemperature(TemperatureProfile profile)
    {
        double highest = profile.Minimum < Ising.CriticalTemperature ? Ising.CriticalTemperature : double.PositiveInfinity;
        double warmest = Math.Min(profile.Maximum, highest);
        return double.IsFinite(warmest) ? (profile.Minimum + warmest) / 2 : 2 * profile.Minimum;
    }

    /// <summary>N lenses that take half the room where it is coldest and taper to their tips at T = tipTemperature.</summary>
    public static StripeGeometry FiniteStripes(
        Lattice lattice, TemperatureProfile profile, int count, double tipTemperature, bool denseInside)
    {
        StripeGeometry.RequireCount(count, MostStripes(lattice, profile), "stripes", lattice);
        if (!(tipTemperature > profile.Minimum && tipTemperature < profile.Maximum))
        {
            throw new InputException(Invariant($"Finite stripes cannot end at T = {tipTemperature:G6}: ")
                + Invariant($"it must lie between the extremes of the profile, {profile.Minimum:G6} and {profile.Maximum:G6}."));
        }

        return RequireInterface(StripeGeometry.FromFunction(lattice, (u, v) => (denseInside ? 1 : -1)
            * (Math.Cos(count * (profile.IsRadial ? Angle(u, v) : Math.Tau * v)) - Warmth(profile.At(u, v)))));

        // It is 0 at the coldest point and 1 at the tips. Far beyond them it need only stay finite.
        double Warmth(double temperature) => Math.Min((temperature - profile.Minimum) / (tipTemperature - profile.Minimum), 1e6);
    }

    /// <summary>
    /// N discs, each on the coldest point of its row or ray. The radius is in units of Lx; by default it is a quarter of the
    /// distance between neighbours.
    /// </summary>
    public static StripeGeometry Droplets(
        Lattice lattice, TemperatureProfile profile, int count, double? radius, bool denseInside)
    {
        StripeGeometry.RequireCount(count, MostStripes(lattice, profile), "droplets", lattice);
        var centres = Enumerable.Range(0, count).Select(i => ColdestOnLine(lattice, profile, (double)i / count)).ToArray();
        double spacing = Enumerable.Range(1, count - 1).Select(i => Distance(lattice, centres[i - 1], centres[i]))
            .Append(Math.Min(lattice.Lx, lattice.Ly)).Min();
        double sites = radius * lattice.Lx ?? spacing / 4;
        if (!(2 * sites >= StripeGeometry.NarrowestStripe && 2 * sites < spacing))
        {
            throw new InputException(
                Invariant($"{count} droplets of radius {sites:G3} sites do not fit: their centres are {spacing:G3} sites apart. ")
                + "A droplet needs a radius of at least one site and must not touch the next.");
        }

        return RequireInterface(StripeGeometry.FromLevel(Field.From(lattice, (x, y) =>
            (denseInside ? 1 : -1) * (sites - centres.Min(centre => Distance(lattice, centre, (x, y)))))));
    }

    private static StripeGeometry RequireInterface(StripeGeometry geometry) => geometry.Crossings.Length > 0
        ? geometry
        : throw new InputException($"The domains are too small to hold a site of the {geometry.Lattice} grid.");

    private static double Angle(double u, double v) => Math.Atan2(v - 0.5, u - 0.5);

    private static (double X, double Y) ColdestOnLine(Lattice lattice, TemperatureProfile profile, double turn)
    {
        const int Samples = 4096;
        var (sin, cos) = double.SinCosPi(2 * turn);
        var (u, v) = Enumerable.Range(0, Samples).Select(i => (double)i / Samples)
            .Select(s => profile.IsRadial ? (U: 0.5 + (s * cos / 2), V: 0.5 + (s * sin / 2)) : (U: s, V: turn))
            .MinBy(point => profile.At(point.U, point.V));
        return (u * lattice.Lx, v * lattice.Ly);
    }

    private static double Distance(Lattice lattice, (double X, double Y) from, (double X, double Y) to)
    {
        double dx = Math.Abs(to.X - from.X), dy = Math.Abs(to.Y - from.Y);
        (dx, dy) = (Math.Min(dx, lattice.Lx - dx), Math.Min(dy, lattice.Ly - dy));
        return Math.Sqrt((dx * dx) + (dy * dy));
    }
}
