using MacroTheory.Model;
using MacroTheory.MonteCarlo.Chains;

namespace MacroTheory.MonteCarlo;

/// <summary>The starts. Each puts the sites in an order and fills the first ones, so the particle count is exact.</summary>
internal static class InitialConfiguration
{
    public static Configuration Create(SimulationSettings settings, Sfc64 random)
    {
        var lattice = settings.Lattice;
        if (settings.Start == StartKind.File)
        {
            return settings.StartConfiguration is { } given && given.Lattice == lattice && given.Particles == settings.Particles
                ? given
                : throw new InputException($"The start must be a {lattice} configuration with {settings.Particles} particles.");
        }

        var order = settings.Start switch
        {
            StartKind.Stripes => FromStripeCentres(lattice, settings.StartStripes),
            StartKind.VerticalInterface => ColumnByColumn(lattice, [.. Enumerable.Range(0, lattice.Ly)]),
            _ => Shuffled(lattice, random),
        };
        var occupations = new byte[lattice.Sites];
        foreach (int site in order.Take(settings.Particles))
        {
            occupations[site] = 1;
        }

        return new Configuration(lattice, occupations);
    }

    private static int[] Shuffled(Lattice lattice, Sfc64 random)
    {
        int[] sites = [.. Enumerable.Range(0, lattice.Sites)];
        for (int last = sites.Length - 1; last > 0; last--)
        {
            int other = random.NextBelow(last + 1);
            (sites[last], sites[other]) = (sites[other], sites[last]);
        }

        return sites;
    }

    /// <summary>Rows by their distance from the nearest centre. Rows that tie fill together, so stripes stay equal.</summary>
    private static IEnumerable<int> FromStripeCentres(Lattice lattice, int stripes)
    {
        if (stripes < 1 || stripes > lattice.Ly / 2)
        {
            throw new InputException($"{lattice.Ly} rows hold 1 to {lattice.Ly / 2} stripes, not {stripes}.");
        }

        int half = lattice.Ly / 2;
        return Enumerable.Range(0, lattice.Ly)
            .GroupBy(y => ((((long)y * stripes) + half) % lattice.Ly) - half)
            .OrderBy(rows => (Math.Abs(rows.Key), rows.Key))
            .SelectMany(rows => ColumnByColumn(lattice, [.. rows]));
    }

    private static IEnumerable<int> ColumnByColumn(Lattice lattice, int[] rows) =>
        Enumerable.Range(0, lattice.Lx).SelectMany(x => rows.Select(y => lattice.Index(x, y)));
}
