using System.Runtime.CompilerServices;
using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>
/// Splits a configuration into domains and defects. A small cluster of particles or holes belongs to the domain round it, and
/// a defect is a site whose occupation is not its domain's. Particles and holes are treated alike.
/// </summary>
internal sealed class Domains
{
    /// <summary>A cluster of fewer sites is a thermal defect. Up to T = 0.45, about 99% of a phase's defects are.</summary>
    public const int SmallestDomain = 25;

    /// <summary>On a tiny lattice, a cluster that takes one site in this many is a domain too.</summary>
    private const int TinyLatticeShare = 16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Domains(Configuration configuration)
    {
        var lattice = configuration.Lattice;
        var clusters = new Clusters(lattice, configuration.Occupations);
        var small = clusters.SitesOfSmallerThan(Math.Min(SmallestDomain, lattice.Sites / TinyLatticeShare));

        const byte InSmallCluster = 2;
        byte[] phases = [.. configuration.Occupations];
        foreach (var (site, _) in small)
        {
            phases[site] = InSmallCluster;
        }

        // A small cluster that touches no large one lies inside a defect, and already has the phase of the domain round both.
        var touchesDomain = new bool[clusters.All.Count];
        foreach (var (site, cluster) in small)
        {
            var (y, x) = Math.DivRem(site, lattice.Lx);
            touchesDomain[cluster] = touchesDomain[cluster]
                || phases[lattice.Index(x - 1, y)] != InSmallCluster || phases[lattice.Index(x + 1, y)] != InSmallCluster
                || phases[lattice.Index(x, y - 1)] != InSmallCluster || phases[lattice.Index(x, y + 1)] != InSmallCluster;
        }

        foreach (var (site, cluster) in small)
        {
            phases[site] = configuration.Occupations[site];
            if (touchesDomain[cluster])
            {
                phases[site] ^= 1;
                Defects.Add(site);
            }
        }

        Phases = new Configuration(lattice, phases);
    }

    /// <summary>The configuration with its defects filled in: 1 in the dense domains, 0 in the dilute ones.</summary>
    public Configuration Phases { get; }

    /// <summary>The sites of the defects.</summary>
    public List<int> Defects { get; } = [];
}
