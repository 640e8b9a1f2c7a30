using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>E = −J Σ s s′ = 2J (unlike bonds − sites).</summary>
internal static class Energy
{
    public static double PerSite(Configuration configuration) => PerSite(UnlikeBonds(configuration), configuration.Lattice);

    public static double PerSite(double unlikeBonds, Lattice lattice) => 2 * Ising.Coupling * ((unlikeBonds / lattice.Sites) - 1);

    /// <summary>The number of bonds between a particle and a hole.</summary>
    public static int UnlikeBonds(Configuration configuration)
    {
        int lx = configuration.Lattice.Lx, count = 0;
        for (int y = 0; y < configuration.Lattice.Ly; y++)
        {
            ReadOnlySpan<byte> row = configuration.Row(y), above = configuration.Row(y + 1);
            for (int x = 0, left = row[lx - 1]; x < lx; left = row[x++])
            {
                count += (row[x] ^ left) + (row[x] ^ above[x]);
            }
        }

        return count;
    }
}
