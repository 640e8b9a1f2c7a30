using MacroTheory.Model;

namespace MacroTheory.Continuum.Interfaces;

/// <summary>Turns a noisy density into a level set whose zero is the ρ = 1/2 contour of its macroscopic domains.</summary>
internal static class DensityContour
{
    /// <summary>A domain with fewer sites is a thermal speck, unless it fills a sixteenth of a tiny lattice.</summary>
    private const int SmallestDomain = 25;

    private const int MostSmoothings = 3;

    /// <summary>
    /// Smooths only while there are specks, so a clean field keeps its thin necks. The remaining specks are filled in.
    /// </summary>
    public static Field CleanLevel(Field density)
    {
        var level = new Field(density.Lattice, Array.ConvertAll(density.Values, rho => rho - 0.5));
        for (int pass = 0; pass < MostSmoothings && SpeckSites(level).Any(); pass++)
        {
            level = Smoothed(level);
        }

        // One phase at a time: a speck inside a speck would otherwise just change sides.
        foreach (bool dense in (bool[])[true, false])
        {
            foreach (int site in SpeckSites(level).Where(site => level.Values[site] > 0 == dense).ToList())
            {
                level.Values[site] = dense ? -level.Values[site] : double.BitIncrement(-level.Values[site]);
            }
        }

        return level;
    }

    /// <summary>The binomial average over each site's 3 × 3 neighbourhood.</summary>
    private static Field Smoothed(Field field)
    {
        var alongX = Field.From(field.Lattice, (x, y) => (field[x - 1, y] + (2 * field[x, y]) + field[x + 1, y]) / 4);
        return Field.From(field.Lattice, (x, y) => (alongX[x, y - 1] + (2 * alongX[x, y]) + alongX[x, y + 1]) / 4);
    }

    private static IEnumerable<int> SpeckSites(Field level)
    {
        var domains = new Clusters(level.Lattice, Array.ConvertAll(level.Values, value => value > 0));
        int smallest = Math.Min(SmallestDomain, level.Lattice.Sites / 16);
        return Enumerable.Range(0, level.Lattice.Sites).Where(site => domains.All[domains.Labels[site]].Area < smallest);
    }
}
