using MacroTheory.Continuum;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.Observations;

namespace MacroTheory.Checks;

/// <summary>
/// What the PDE says that a phase census should find. It is solved inside the domains of a few of the data's own snapshots, and
/// sorted into the same bins. The violation grows like a stripe's width squared, so neither equal stripes nor the smooth contour
/// of a time average would do.
/// </summary>
internal sealed class PhasePrediction
{
    /// <summary>
    /// Stripes change slowly, so a few snapshots show their widths. A small lattice has few stripes, and needs more.
    /// </summary>
    private const int UsualSnapshots = 4, MostSnapshots = 16, FewestSites = 40_000;

    /// <summary>A large lattice has many stripes in one snapshot, so no more are solved than hold this many sites.</summary>
    private const int MostSites = 160_000;

    /// <summary>A residual this small leaves μ/T far more precise than any census. Fick's ρ, near 1, needs the default.</summary>
    private const double PotentialTolerance = 1e-6;

    private readonly double[] defects;
    private readonly long[] sites;

    /// <exception cref="ConvergenceException">The PDE could not be solved in a snapshot's domains.</exception>
    public PhasePrediction(Observation observation, PhaseDensities data, TransportLaw law, StripeOptions options)
    {
        var (bins, lattice) = (data.Census.Bins, data.Census.Bins.Lattice);
        options = law.IsFick ? options : options with { Tolerance = Math.Max(options.Tolerance, PotentialTolerance) };
        (defects, sites) = (new double[bins.Count], new long[bins.Count]);
        var (depths, binOfSite) = (new DepthMap(lattice), new short[lattice.Sites]);
        int wanted = Math.Clamp(FewestSites / lattice.Sites, UsualSnapshots, MostSnapshots);
        foreach (var snapshot in observation.SpreadSnapshots(Math.Clamp(MostSites / lattice.Sites, 1, wanted)))
        {
            var domains = new Domains(snapshot);
            byte[] phases = domains.Phases.Occupations;
            var geometry = StripeGeometry.FromLevel(new Field(lattice, Array.ConvertAll(phases, phase => phase - 0.5)));
            if (geometry.Crossings.Length == 0)
            {
                continue;
            }

            double[] density = StripeSolution.Solve(geometry, data.Temperature, law, options).Density.Values;
            bins.Sort(domains, depths, binOfSite);
            for (int site = 0; site < density.Length; site++)
            {
                sites[binOfSite[site]]++;
                defects[binOfSite[site]] += Math.Abs(phases[site] - density[site]);
            }
        }
    }

    /// <summary>
    /// The density of defects in a bin. One that the solved snapshots lack takes that of the nearest layer above it, or else
    /// that of the interface.
    /// </summary>
    public double Defects(PhaseBin bin)
    {
        for (; bin.Layer >= 0; bin = bin with { Layer = bin.Layer - 1 })
        {
            if (sites[bin.Index] > 0)
            {
                return Math.Max(defects[bin.Index] / sites[bin.Index], PhaseZone.LeastCoexistence);
            }
        }

        return bin.Zone.Coexistence;
    }
}
