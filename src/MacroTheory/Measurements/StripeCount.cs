using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>
/// The paper's stripe count: the clusters of particles within the protocol's range of x, joined through bonds and round
/// y, that are not too small. Two stripes that a bridge joins count as one.
/// </summary>
internal static class StripeCount
{
    /// <summary>Keeps a bound such as 0.55 × 200, which comes out a rounding error above 110, on its column.</summary>
    private const double RoundingMargin = 1e-9;

    public static int Of(Configuration configuration, MeasurementProtocol protocol)
    {
        var lattice = configuration.Lattice;
        int from = Column(protocol.StripeRegion.From), width = Column(protocol.StripeRegion.To) - from;

        // Columns outside the region are emptied, which also keeps clusters from joining round x.
        var inRegion = new byte[lattice.Sites];
        for (int y = 0; y < lattice.Ly && width > 0; y++)
        {
            configuration.Row(y).Slice(from, width).CopyTo(inRegion.AsSpan(lattice.Index(from, y)));
        }

        return new Clusters(lattice, inRegion).All.Count(cluster => cluster.Dense && cluster.Area >= protocol.StripeMinSize);

        int Column(double position) => (int)Math.Ceiling((position * lattice.Lx) - RoundingMargin);
    }

    /// <summary>The most common of some counts; the lowest in a tie.</summary>
    public static int Mode(IEnumerable<int> counts) =>
        counts.CountBy(count => count).MaxBy(tally => (tally.Value, -tally.Key)).Key;
}
