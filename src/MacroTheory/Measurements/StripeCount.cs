using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>
/// The paper's stripe count: the clusters of particles within the protocol's range of x, joined through bonds and round
/// y, that are not too small. Two stripes that a bridge joins count as one.
/// </summary>
internal static class StripeCount
{
    public static int Of(Configuration configuration, MeasurementProtocol protocol)
    {
        var lattice = configuration.Lattice;
        int from = Column(protocol.StripeRegion.From), to = Column(protocol.StripeRegion.To);
        bool wrapsX = to - from == lattice.Lx;
        byte[] unvisited = [.. configuration.Occupations];
        var pending = new Stack<(int X, int Y)>();
        int stripes = 0;
        for (int y = 0; y < lattice.Ly; y++)
        {
            for (int x = from; x < to; x++)
            {
                stripes += unvisited[(y * lattice.Lx) + x] == 1 && ClusterSize(x, y) >= protocol.StripeMinSize ? 1 : 0;
            }
        }

        return stripes;

        int Column(double position) => (int)Math.Ceiling((position * lattice.Lx) - 1e-9);

        int ClusterSize(int x, int y)
        {
            int size = 0;
            for (Visit(x, y); pending.TryPop(out var site); size++)
            {
                Visit(site.X - 1, site.Y);
                Visit(site.X + 1, site.Y);
                Visit(site.X, site.Y - 1);
                Visit(site.X, site.Y + 1);
            }

            return size;
        }

        void Visit(int x, int y)
        {
            int site = lattice.Index(x, y);
            if ((wrapsX || (x >= from && x < to)) && unvisited[site] == 1)
            {
                unvisited[site] = 0;
                pending.Push((x, y));
            }
        }
    }

    /// <summary>The most common of some counts; the lowest in a tie.</summary>
    public static int Mode(IEnumerable<int> counts) =>
        counts.CountBy(count => count).MaxBy(tally => (tally.Value, -tally.Key)).Key;
}
