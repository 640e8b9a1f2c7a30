using MacroTheory.Model;

namespace MacroTheory.Continuum;

/// <summary>
/// Local equilibrium forbids densities in (1 − ρ_c, ρ_c). Stripes of finite width break that rule where it is cold.
/// </summary>
internal static class LocalEquilibrium
{
    /// <summary>Temperatures this close differ only by rounding, as those of a flat floor may.</summary>
    private const double TemperatureRounding = 1e-13;

    /// <summary>ρ_c − ρ in the dense phase and its mirror image in the dilute one, where positive.</summary>
    public static Field Violation(Field density, TemperatureProfile profile)
    {
        var edge = SpontaneousDensity(density.Lattice, profile);
        return Field.From(density.Lattice, (x, y) => Math.Max(0, edge[x, y] - Math.Max(density[x, y], 1 - density[x, y])));
    }

    /// <summary>ρ_c on every site. It holds a single row, which the indexer repeats, if T does not vary along y.</summary>
    public static Field SpontaneousDensity(Lattice lattice, TemperatureProfile profile) => Field.From(
        profile.DependsOnY ? lattice : new Lattice(lattice.Lx, 1), (x, y) => Ising.SpontaneousDensity(profile.At(lattice, x, y)));

    /// <summary>The sites nearest to where T is lowest, be that a point, a line, a ring or a flat floor.</summary>
    public static List<(int X, int Y)> ColdestSites(Lattice lattice, TemperatureProfile profile)
    {
        var t = profile.OnSites(profile.DependsOnY ? lattice : new Lattice(lattice.Lx, 1));
        double lowest = t.Values.Min();
        List<(int X, int Y)> sites = [];
        for (int y = 0; y < lattice.Ly; y++)
        {
            for (int x = 0; x < lattice.Lx; x++)
            {
                // Half a spacing from the bottom of a parabola, T is higher by an eighth of its second difference.
                double bend = t[x - 1, y] + t[x + 1, y] + t[x, y - 1] + t[x, y + 1] - (4 * t[x, y]);
                double allowance = double.IsFinite(bend) ? Math.Max(0, bend) / 8 : 0;
                if (t[x, y] <= lowest + allowance + TemperatureRounding)
                {
                    sites.Add((x, y));
                }
            }
        }

        return sites;
    }
}
