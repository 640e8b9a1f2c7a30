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
            };
            return ring.coldest < SmallestRing ? null : ring;
        }

        var orientation = Orientation.Of(lattice, temperature);
        TemperatureProfile upright = orientation.Turn(temperature);
        return upright.DependsOnY
            ? null
            : new ColdZone(upright, orientation.Turn, _ => orientation.Turn(lattice).Ly) { Coordinate = orientation.Across };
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
