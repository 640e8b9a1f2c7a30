using MacroTheory.Model;

namespace MacroTheory.Continuum.Interfaces;

/// <summary>A level set on a coarser grid, on which every domain still holds a node.</summary>
internal static class CoarseLevel
{
    /// <summary>Samples the level at the nodes. A domain that falls between them is moved onto the nearest ones.</summary>
    public static Field Of(Field level, bool[] dense, Lattice coarse)
    {
        var fine = level.Lattice;
        double stepX = (double)fine.Lx / coarse.Lx, stepY = (double)fine.Ly / coarse.Ly;
        var sampled = Field.From(coarse, (x, y) => level.Interpolate(x * stepX, y * stepY));
        var domains = new Clusters(fine, dense);

        // Only a domain under two sites wide can be lost, and none of those is taken to be longer than the lattice's rim.
        var sites = domains.SitesOfSmallerThan(2 * (fine.Lx + fine.Ly));
        foreach (var domain in sites.GroupBy(site => site.Cluster, site => site.Site))
        {
            if (!domain.Any(site => (sampled.Values[Node(site)] > 0) == dense[site]))
            {
                // The deepest site comes last, and so sets a node that several share.
                foreach (int site in domain.OrderBy(site => Math.Abs(level.Values[site])))
                {
                    sampled.Values[Node(site)] = level.Values[site];
                }
            }
        }

        return sampled;

        int Node(int site) => coarse.Index((int)Math.Round(site % fine.Lx / stepX), (int)Math.Round(site / fine.Lx / stepY));
    }
}
