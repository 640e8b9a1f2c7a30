using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>
/// The paper's stripe count: the clusters of particles within a range of x, joined through bonds and round y, that are not too
/// small. Two stripes that a bridge joins count as one. Unless the protocol gives the range, it follows the cold zones.
/// </summary>
internal sealed class StripeCount
{
    /// <summary>Keeps a bound such as 0.55 × 200, which comes out a rounding error above 110, on its column.</summary>
    private const double RoundingMargin = 1e-9;

    /// <summary>A single cold zone within this share of Lx of the middle of the paper's range keeps that range.</summary>
    private const double NearlyCentred = 0.05;

    private readonly Orientation orientation;
    private readonly (double From, double To)[] regions;
    private readonly int smallest;

    public StripeCount(Lattice lattice, TemperatureProfile temperature, MeasurementProtocol protocol)
    {
        (orientation, smallest) = (Orientation.Of(lattice, temperature), protocol.StripeMinSize);
        double[] centres = ColdBands.Centres(orientation.Turn(lattice).Lx, orientation.Turn(temperature));
        var (from, to) = protocol.StripeRegion;
        bool isCentred = centres is [] || (centres is [var only] && Math.Abs(only - ((from + to) / 2)) <= NearlyCentred);

        // The zones' ranges together cover half of the lattice, as the paper's does.
        double reach = 0.25 / centres.Length;
        regions = protocol.HasStripeRegion || isCentred ? [(from, to)] : Array.ConvertAll(centres, u => (u - reach, u + reach));
    }

    /// <summary>The most common of some counts; the lowest in a tie.</summary>
    public static int Mode(IEnumerable<int> counts) =>
        counts.CountBy(count => count).MaxBy(tally => (tally.Value, -tally.Key)).Key;

    public int Of(Configuration configuration)
    {
        var upright = orientation.Turn(configuration);
        return ColdBands.Typical(regions.Select(region => InRegion(upright, region)));
    }

    private int InRegion(Configuration configuration, (double From, double To) region)
    {
        // Columns outside the region are emptied, which also keeps clusters from joining round x.
        var lattice = configuration.Lattice;
        int from = Column(region.From), to = Column(region.To);
        var inRegion = new byte[lattice.Sites];
        for (int y = 0; y < lattice.Ly; y++)
        {
            for (int x = from; x < to; x++)
            {
                int site = lattice.Index(x, y);
                inRegion[site] = configuration.Occupations[site];
            }
        }

        return new Clusters(lattice, inRegion).All.Count(cluster => cluster.Dense && cluster.Area >= smallest);

        int Column(double position) => (int)Math.Ceiling((position * lattice.Lx) - RoundingMargin);
    }
}
