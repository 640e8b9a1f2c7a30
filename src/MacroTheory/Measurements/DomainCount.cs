using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>
/// The number of stripes at any filling: how many dense stretches a cold column crosses. A bridge or a stray droplet changes
/// that in its own few columns only, so the median over the columns is taken. Each cold zone is counted on its own. There is no
/// count where T depends on y, or is nowhere below T_c.
/// </summary>
internal static class DomainCount
{
    /// <summary>The coldest third of the columns: wider than a bridge, and within the stripes of a filling up to 0.8.</summary>
    private const double ColdShare = 1.0 / 3;

    /// <summary>A column with under this share of the most mixed column's minority phase lies beyond the stripes' tips.</summary>
    private const double LeastMixture = 0.5;

    /// <summary>Stripes are at least this many columns long. Fewer mixed columns are a rough interface along y.</summary>
    private const int ShortestStripe = 4;

    /// <summary>ρ is averaged over this many columns on each side, which removes an interface's overhangs.</summary>
    private const int SmoothingReach = 2;

    /// <summary>ρ must pass 1/2 by this much to enter the other phase, so that noise about 1/2 is not counted.</summary>
    private const double Hysteresis = 0.15;

    public static int? Of(Configuration snapshot, TemperatureProfile temperature) =>
        Of(new Domains(snapshot).Phases.ToField(), temperature);

    /// <summary>The most common count among some snapshots.</summary>
    public static int? Of(IEnumerable<Configuration> snapshots, TemperatureProfile temperature) =>
        Applies(temperature) ? StripeCount.Mode(snapshots.Select(snapshot => Of(snapshot, temperature) ?? 0)) : null;

    /// <summary>The count in a time average. It misses stripes that moved by more than their width meanwhile.</summary>
    public static int? Of(Field density, TemperatureProfile temperature) =>
        Applies(temperature) ? ColdBands.Typical(InEachZone(density, temperature)) : null;

    /// <summary>The counts of the cold zones of a T(x), in the order of x.</summary>
    public static int[] InEachZone(Field density, TemperatureProfile temperature)
    {
        int lx = density.Lattice.Lx;
        double[] centres = ColdBands.Centres(lx, temperature) is { Length: > 0 } found ? found : [0];
        var cold = ColdColumns(density.Lattice, temperature).ToLookup(NearestCentre);
        return Array.ConvertAll(centres, centre => InColumns([.. cold[centre].Select(x => SmoothedColumn(density, x))]));

        double NearestCentre(int x) => centres.MinBy(centre => Math.Abs(Math.IEEERemainder(((double)x / lx) - centre, 1)));
    }

    private static int InColumns(double[][] columns)
    {
        double mostMixed = columns.Select(Mixture).DefaultIfEmpty().Max();
        int[] counts = [.. columns.Where(column => Mixture(column) >= LeastMixture * mostMixed).Select(DenseStretches).Order()];
        return counts.Length < Math.Clamp(columns.Length, 1, ShortestStripe) ? 0 : counts[counts.Length / 2];
    }

    private static bool Applies(TemperatureProfile temperature) =>
        !temperature.DependsOnY && temperature.Minimum < Ising.CriticalTemperature;

    private static IEnumerable<int> ColdColumns(Lattice lattice, TemperatureProfile temperature)
    {
        double[] temperatures = temperature.OnSites(new Lattice(lattice.Lx, 1)).Values;
        double warmest = Math.Min(temperatures.Order().ElementAt((int)(ColdShare * lattice.Lx)), Ising.CriticalTemperature);
        return Enumerable.Range(0, lattice.Lx).Where(x => temperatures[x] <= warmest);
    }

    private static double[] SmoothedColumn(Field density, int x)
    {
        var column = new double[density.Lattice.Ly];
        for (int y = 0; y < column.Length; y++)
        {
            for (int shift = -SmoothingReach; shift <= SmoothingReach; shift++)
            {
                column[y] += density[x + shift, y] / ((2 * SmoothingReach) + 1);
            }
        }

        return column;
    }

    /// <summary>The number of sites in the column's minority phase.</summary>
    private static double Mixture(double[] column) =>
        Math.Min(column.Count(rho => rho > 0.5 + Hysteresis), column.Count(rho => rho < 0.5 - Hysteresis));

    private static int DenseStretches(double[] column)
    {
        bool[] dense = [.. column.Where(rho => Math.Abs(rho - 0.5) > Hysteresis).Select(rho => rho > 0.5)];
        return Enumerable.Range(0, dense.Length).Count(i => dense[i] && !dense[(i + 1) % dense.Length]);
    }
}
