using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>
/// A cold zone that closes on itself: a band along y for a T(x), a band along x for a T(y), or the ring of the Mexican hat.
/// Stripes and spokes cross it, and are counted along it.
/// </summary>
internal sealed class ColdZone
{
    /// <summary>A radial T whose minimum lies within this share of the half-width has a cold spot, not a ring.</summary>
    private const double SmallestRing = 0.125;

    /// <summary>A cut is averaged over this many columns on each side, which takes out most of a snapshot's defects.</summary>
    private const int CutReach = 2;

    /// <summary>The interfaces' directions are judged within this share of <see cref="Breadth"/> of the coldest line.</summary>
    private const double CoreShare = 0.1;

    /// <summary>Stripes have this many times as much interface across the zone as along it. A labyrinth has as much.</summary>
    private const double LeastAlignment = 2;

    /// <summary>Lays a field out so that the zone runs along y, and T varies along x as <see cref="across"/> says.</summary>
    private readonly Func<Field, Field> straighten;
    private readonly TemperatureProfile across;
    private readonly double coldest;

    private ColdZone(TemperatureProfile across, Func<Field, Field> straighten, Func<double, double> length)
    {
        const int Samples = 1024;
        (this.across, this.straighten) = (across, straighten);
        coldest = (double)Enumerable.Range(0, Samples).MinBy(sample => across.At((double)sample / Samples)) / Samples;
        Length = length(coldest);
    }

    /// <summary>The length of the coldest line, in sites.</summary>
    public double Length { get; }

    /// <summary>The coordinate that runs along the coldest line.</summary>
    public string Coordinate { get; private init; } = "y";

    /// <summary>The distance across the zone over which T varies, in sites.</summary>
    public double Breadth { get; private init; }

    /// <summary>The cold zone of a system, or null if it has none of these shapes.</summary>
    public static ColdZone? Of(Lattice lattice, TemperatureProfile temperature)
    {
        if (temperature.Minimum >= Ising.CriticalTemperature)
        {
            return null;
        }

        if (temperature.IsRadial)
        {
            var outwards = TemperatureProfile.FromFunction(share => temperature.At(0.5 + (share / 2), 0.5));
            var ring = new ColdZone(outwards, Unroll, share => share * Math.PI * (lattice.Lx + lattice.Ly) / 2)
            {
                Coordinate = "arc length",
                Breadth = (lattice.Lx + lattice.Ly) / 4.0,
            };
            return ring.coldest < SmallestRing ? null : ring;
        }

        var orientation = Orientation.Of(lattice, temperature);
        TemperatureProfile upright = orientation.Turn(temperature);
        Lattice sites = orientation.Turn(lattice);
        return upright.DependsOnY
            ? null
            : new ColdZone(upright, orientation.Turn, _ => sites.Ly) { Coordinate = orientation.Across, Breadth = sites.Lx };
    }

    /// <summary>The distance between stripes, from their mean number along a line of the given length.</summary>
    public static Estimate Period(double length, Estimate count) => count.Value > 0
        ? new(length / count.Value, length * count.Error / (count.Value * count.Value))
        : new(double.NaN, double.NaN);

    /// <summary>
    /// Whether the interfaces near the coldest line mostly cross it, as those of stripes do and those of blobs do not.
    /// </summary>
    public bool IsStriped(Field density)
    {
        Field straight = straighten(density);
        int columns = straight.Lattice.Lx, centre = (int)Math.Round(coldest * columns), reach = (int)(CoreShare * columns);
        double alongZone = 0, acrossZone = 0;
        for (int y = 0; y < straight.Lattice.Ly; y++)
        {
            for (int x = centre - reach; x <= centre + reach; x++)
            {
                alongZone += Math.Abs(straight[x, y + 1] - straight[x, y - 1]) * straight.Lattice.Ly / Length;
                acrossZone += Math.Abs(straight[x + 1, y] - straight[x - 1, y]) * columns / Breadth;
            }
        }

        return alongZone > LeastAlignment * acrossZone;
    }

    /// <summary>The stripes or spokes in a density on any grid over the lattice.</summary>
    public int Count(Field density) => DomainCount.Of(straighten(density), across) ?? 0;

    public int Count(Configuration snapshot) => Count(new Domains(snapshot).Phases.ToField());

    /// <summary>The density along the coldest line: one row of a kymograph.</summary>
    public Picture Cut(Field density)
    {
        Field straight = straighten(density);
        int column = (int)Math.Round(coldest * straight.Lattice.Lx);
        return Picture.Of(Field.From(new Lattice(1, straight.Lattice.Ly), (_, y) =>
            Enumerable.Range(column - CutReach, (2 * CutReach) + 1).Average(x => straight[x, y])));
    }

    /// <summary>The radius becomes x and the angle y, with at least one row for each site of the largest circle.</summary>
    private static Field Unroll(Field field)
    {
        int lx = field.Lattice.Lx, ly = field.Lattice.Ly;
        var polar = new Lattice((lx + ly) / 4, 2 * (lx + ly));
        return Field.From(polar, (radius, angle) =>
        {
            var (sine, cosine) = double.SinCosPi(2.0 * angle / polar.Ly);
            double share = (double)radius / polar.Lx;
            return field.Interpolate(lx * (1 + (share * cosine)) / 2, ly * (1 + (share * sine)) / 2);
        });
    }
}
