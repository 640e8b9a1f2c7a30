using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>The separate cold zones of a T(x), in each of which the stripes are counted on their own.</summary>
internal static class ColdBands
{
    /// <summary>
    /// A column is cold below the first of these shares of the way from the lowest T to the highest, or to T_c. Only columns
    /// above the second divide two zones, so that noise in a table does not.
    /// </summary>
    private const double Cold = 0.4, Dividing = 0.6;

    /// <summary>The u = x/Lx of the middle of each zone. There is none if T is uniform, or depends on y.</summary>
    public static double[] Centres(int lx, TemperatureProfile temperature)
    {
        if (temperature.DependsOnY)
        {
            return [];
        }

        double[] columns = temperature.OnSites(new Lattice(lx, 1)).Values;
        double lowest = columns.Min(), highest = columns.Max();
        double range = (lowest < Ising.CriticalTemperature ? Math.Min(highest, Ising.CriticalTemperature) : highest) - lowest;
        int first = Array.FindIndex(columns, column => column > lowest + (Dividing * range));
        if (first < 0)
        {
            return [];
        }

        // Going once round from a dividing column meets every zone whole.
        List<double> centres = [];
        List<int> zone = [];
        for (int x = first + 1; x <= first + lx; x++)
        {
            double share = (columns[x % lx] - lowest) / range;
            if (share < Cold)
            {
                zone.Add(x);
            }
            else if (share > Dividing && zone.Count > 0)
            {
                centres.Add((zone[0] + zone[^1]) / 2.0 / lx % 1);
                zone.Clear();
            }
        }

        return [.. centres.Order()];
    }

    /// <summary>The length along x that there is for each zone, in sites.</summary>
    public static double Span(int lx, TemperatureProfile temperature) =>
        (double)lx / Math.Max(1, Centres(lx, temperature).Length);

    /// <summary>The number of stripes in a zone: the mean over the zones, to the nearest whole number.</summary>
    public static int Typical(IEnumerable<int> counts) => (int)Math.Round(counts.Average());
}
