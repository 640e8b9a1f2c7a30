using MacroTheory.Measurements;
using MacroTheory.Model;

namespace MacroTheory.Observations;

/// <summary>
/// A phase census read at a case's temperatures. Its measure is the density of defects, 1 − ρ₊ or ρ₋, over that of some
/// reference. Over 1 − ρ_c, the ratio is 1 at coexistence and above 1 in a metastable phase.
/// </summary>
internal sealed class PhaseDensities
{
    /// <summary>The temperatures are cut into this many bands, so that opposite deviations cannot cancel.</summary>
    private const int BandCount = 3;

    /// <summary>A cut takes the zones within this share of Lx from a line, or twice this share of the area.</summary>
    private const double CutReach = 1.0 / 20;

    /// <summary>A zone with under this share of the most mixed zone's minority phase is at or beyond the tips.</summary>
    private const double LeastMixture = 0.75;

    /// <summary>The logarithm of a smaller count is too noisy for a geometric mean.</summary>
    private const int FewestDefects = 10;

    private readonly PhaseBlock[] blocks;
    private readonly long[] sites, defects;
    private readonly double leastDepth, persistence;

    /// <param name="census">The counts.</param>
    /// <param name="temperature">The case's temperature.</param>
    /// <param name="interfaceWidth">A width, in sites, that the bulk must keep from the interfaces at any T.</param>
    public PhaseDensities(PhaseCensus census, TemperatureProfile temperature, double? interfaceWidth = null)
    {
        (Census, Temperature, leastDepth) = (census, temperature, interfaceWidth ?? 0);
        blocks = [.. census.Blocks.Where((_, block) => census.SnapshotsInBlock[block] > 0)];
        sites = [.. Enumerable.Range(0, census.Bins.Count).Select(bin => blocks.Sum(block => block.Sites[bin]))];
        defects = [.. Enumerable.Range(0, census.Bins.Count).Select(bin => blocks.Sum(block => block.Defects[bin]))];
        AllZones = PhaseZone.All(census.Bins, temperature);
        Zones = Striped([.. AllZones.Where(zone => Bulk([zone]).Count > 0)]);
        persistence = Persistence();
    }

    public PhaseCensus Census { get; }

    public TemperatureProfile Temperature { get; }

    /// <summary>Every zone, the coldest first.</summary>
    public IReadOnlyList<PhaseZone> AllZones { get; }

    /// <summary>The zones that can be judged, the coldest first: those with a bulk, and with stripes if any has them.</summary>
    public IReadOnlyList<PhaseZone> Zones { get; }

    /// <summary>All of <see cref="Zones"/> together, and then each band of temperature if there are several.</summary>
    public IReadOnlyList<IReadOnlyList<PhaseZone>> Regions => field ??= IsUniform
        ? [Zones]
        : [Zones, .. Zones.GroupBy(Band).Select(band => band.ToList())];

    /// <summary>The zones round the coldest line, whether or not they have a bulk.</summary>
    public IReadOnlyList<PhaseZone> Coldest => field ??= Around(AllZones[0]);

    public bool IsUniform => Zones.Count == 0 || Zones[0].Temperature == Zones[^1].Temperature;

    /// <summary>The reference of coexistence.</summary>
    public static double AtCoexistence(PhaseBin bin) => bin.Zone.Coexistence;

    /// <summary>The zones within Lx/20 of a zone or of one as warm; for isotherms, the tenth of the area nearest in T.</summary>
    public IReadOnlyList<PhaseZone> Around(PhaseZone centre)
    {
        var lattice = Census.Bins.Lattice;
        if (Census.Bins.AreColumns)
        {
            const double SameTemperature = 1e-12;
            var lines = AllZones.Where(zone => Math.Abs(zone.Temperature - centre.Temperature) < SameTemperature).ToList();
            return [.. AllZones.Where(zone => lines.Exists(line => Distance(line, zone) <= CutReach * lattice.Lx))];
        }

        List<PhaseZone> nearest = [];
        foreach (var zone in AllZones.OrderBy(zone => Math.Abs(zone.Temperature - centre.Temperature)))
        {
            if (nearest.Sum(taken => taken.Area) < 2 * CutReach * lattice.Sites)
            {
                nearest.Add(zone);
            }
        }

        return nearest;

        double Distance(PhaseZone one, PhaseZone other) => Math.Abs(Math.IEEERemainder(one.X - other.X, lattice.Lx));
    }

    /// <summary>The sites that fell in a bin, over all snapshots.</summary>
    public long Sites(PhaseBin bin) => sites[bin.Index];

    /// <summary>The bins that are cold and deep enough to count their defects in full.</summary>
    public List<PhaseBin> Bulk(IEnumerable<PhaseZone> zones) =>
    [
        .. BinsOf(zones).Where(bin =>
            bin.Zone.IsColdEnough && PhaseBins.LeastDepth(bin.Layer) >= Math.Max(leastDepth, bin.Zone.BulkDepth)),
    ];

    /// <summary>The bulk beyond each phase's mean depth, which across a stripe is half of the greatest.</summary>
    public List<PhaseBin> DeeperHalf(IReadOnlyList<PhaseZone> zones)
    {
        var meanDepth = BinsOf(zones).GroupBy(bin => bin.Dense).ToDictionary(
            phase => phase.Key, phase => Mean(phase, bin => bin.Depth));
        return Bulk(zones).FindAll(bin => bin.Depth >= meanDepth[bin.Dense]);
    }

    /// <summary>The mean of a quantity over the sites of some bins.</summary>
    public double Mean(IEnumerable<PhaseBin> bins, Func<PhaseBin, double> quantity) =>
        bins.Sum(bin => Sites(bin) * quantity(bin)) / bins.Sum(Sites);

    /// <summary>The defects in some bins, over those that a reference density would put there.</summary>
    public BlockMean Ratio(IReadOnlyList<PhaseBin> bins, Func<PhaseBin, double> reference)
    {
        double[] densities = [.. bins.Select(reference)];
        double[] counted = [.. blocks.Select(block => (double)bins.Sum(bin => block.Defects[bin.Index]))];
        double[] expected = [.. blocks.Select(block => bins.Select((bin, i) => block.Sites[bin.Index] * densities[i]).Sum())];
        double total = expected.Sum(), ratio = counted.Sum() / total;

        // A count that came out low by chance must not make its own error small.
        double variance = bins.Select((bin, i) => Sites(bin) * densities[i] * bin.Zone.ClusterSize).Sum() * Math.Max(1, ratio);
        return new BlockMean(
            ratio,
            [.. counted.Zip(expected, (count, expectation) => (count - (ratio * expectation)) / total)],
            persistence * Math.Max(1, variance) / (total * total));
    }

    /// <summary>
    /// The geometric mean of the two phases' ratios. A curved interface raises one by its Gibbs-Thomson factor and lowers the
    /// other by the same, so this mean is free of it. Where either phase has few defects, the two are pooled instead.
    /// </summary>
    public BlockMean BalancedRatio(List<PhaseBin> bins, Func<PhaseBin, double> reference)
    {
        List<PhaseBin> denseBins = bins.FindAll(bin => bin.Dense), diluteBins = bins.FindAll(bin => !bin.Dense);
        if (Math.Min(denseBins.Sum(bin => defects[bin.Index]), diluteBins.Sum(bin => defects[bin.Index])) < FewestDefects)
        {
            return Ratio(bins, reference);
        }

        BlockMean dense = Ratio(denseBins, reference), dilute = Ratio(diluteBins, reference);
        double mean = Math.Sqrt(dense.Value * dilute.Value);
        return dense.Combined(dilute, mean, mean / (2 * dense.Value), mean / (2 * dilute.Value));
    }

    /// <summary>How far a reference lies above 1 − ρ_c in some bins, relative to it.</summary>
    public double Excess(IReadOnlyList<PhaseBin> bins, Func<PhaseBin, double> reference) =>
        (Mean(bins, reference) / Mean(bins, AtCoexistence)) - 1;

    /// <summary>Whether both phases touch in the zone, at one place or more in an average snapshot.</summary>
    public bool HasInterface(PhaseZone zone) =>
        Sites(new(zone, true, 0)) + Sites(new(zone, false, 0)) >= Census.Snapshots;

    /// <summary>The bins that any site fell in, at any depth.</summary>
    public IEnumerable<PhaseBin> BinsOf(IEnumerable<PhaseZone> zones) =>
        from zone in zones
        from dense in (bool[])[true, false]
        from layer in Enumerable.Range(0, PhaseBins.Layers)
        let bin = new PhaseBin(zone, dense, layer)
        where Sites(bin) > 0
        select bin;

    private int Band(PhaseZone zone)
    {
        double share = (zone.Temperature - Zones[0].Temperature) / (Zones[^1].Temperature - Zones[0].Temperature);
        return Math.Min(BandCount - 1, (int)(BandCount * share));
    }

    private PhaseZone[] Striped(PhaseZone[] zones)
    {
        if (zones.Length == 0 || Temperature.Minimum == Temperature.Maximum)
        {
            return zones;
        }

        double mostMixed = zones.Max(Mixture);
        return Array.FindAll(zones, zone => Mixture(zone) >= LeastMixture * mostMixed);

        double Mixture(PhaseZone zone) => 0.5 - Math.Abs(Mean(BinsOf([zone]), bin => bin.Dense ? 1 : 0) - 0.5);
    }

    /// <summary>
    /// How often the average defect was counted. One that stays in place through most snapshots is a single event, which the
    /// spread of the blocks cannot show.
    /// </summary>
    private double Persistence()
    {
        var judged = Zones.Select(zone => zone.Index).ToHashSet();
        long[] counts = [.. Census.DefectsAt.Where((count, site) => count > 0 && judged.Contains(Census.Bins.ZoneOf(site)))];
        long snapshots = Census.Snapshots;
        return counts.Length == 0 ? 1 : counts.Sum(count => 2 * count > snapshots ? (double)count * count : count) / counts.Sum();
    }
}
