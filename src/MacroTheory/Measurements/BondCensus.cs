using System.Runtime.CompilerServices;
using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>
/// Counts, in many snapshots, the bonds whose ends differ, by the energy ΔE that exchanging the ends would cost. The counts are
/// kept apart by block of time, by zone and by axis. A zone is a column if T depends on x alone, a row if it depends on y alone,
/// and otherwise a narrow band of 1/T. Stored states depend on this layout.
/// </summary>
internal sealed class BondCensus
{
    /// <summary>Successive snapshots share their patterns, so errors come from the spread of this many blocks of time.</summary>
    public const int BlockCount = 16;

    /// <summary>An exchange costs a whole number from −3 to 3.</summary>
    public const int HighestCost = 3;

    private const int Costs = (2 * HighestCost) + 1;

    /// <summary>Patterns reach two sites from their bond, so strips of this many rows are nearly independent.</summary>
    private const int ThinnestStrip = 6;

    /// <summary>Across one of this many zones 1/T changes by about 1% of its range, which leaves the counts unbiased.</summary>
    private const int MostZones = 256;

    // One entry for each bond, at 2 · site + axis.
    private readonly byte[] zones;
    private readonly long[][] blocks;
    private readonly long[] rowsInBlock = new long[BlockCount];

    public BondCensus(Lattice lattice, TemperatureProfile temperature)
        : this(lattice, Zoning(lattice, temperature), !temperature.DependsOnY)
    {
    }

    private BondCensus(Lattice lattice, byte[] zones, bool areColumns)
    {
        (Lattice, this.zones, Zones, AreColumns) = (lattice, zones, zones.Max() + 1, areColumns);
        blocks = [.. Enumerable.Range(0, BlockCount).Select(_ => new long[Zones * 2 * Costs])];
    }

    public Lattice Lattice { get; }

    public int Zones { get; }

    public bool AreColumns { get; }

    public long Snapshots => rowsInBlock.Sum() / Lattice.Ly;

    /// <summary>Counts snapshots that are in the order of time. It goes through them once, and keeps none.</summary>
    public static BondCensus Of(IReadOnlyList<Configuration> snapshots, TemperatureProfile temperature)
    {
        var census = new BondCensus(snapshots[0].Lattice, temperature);
        foreach (var (index, snapshot) in snapshots.Index())
        {
            census.Add(snapshot, index, snapshots.Count);
        }

        return census;
    }

    /// <summary>The 1/T of the bond that leaves a site along an axis, taken at the bond's midpoint.</summary>
    public static double Beta(Lattice lattice, TemperatureProfile temperature, int site, Axis axis)
    {
        var (y, x) = Math.DivRem(site, lattice.Lx);
        return 1 / (axis == Axis.X ? temperature.At(lattice, x + 0.5, y) : temperature.At(lattice, x, y + 0.5));
    }

    /// <summary>A census with the same zones and no counts.</summary>
    public BondCensus Emptied() => new(Lattice, zones, AreColumns);

    /// <summary>Few snapshots of a small lattice leave some blocks empty.</summary>
    public bool IsUsed(int block) => rowsInBlock[block] > 0;

    public int ZoneOf(int site, Axis axis) => zones[(2 * site) + (int)axis];

    public long Count(int block, int zone, Axis axis, int cost) => blocks[block][Index(zone, axis, cost)];

    /// <summary>
    /// Counts the snapshot that has the given index among <paramref name="total"/>. If there are fewer snapshots than blocks, the
    /// blocks are strips of rows instead, which are independent however close the snapshots are in time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Configuration snapshot, long index, long total)
    {
        int lx = Lattice.Lx, strips = Math.Min(BlockCount, Lattice.Ly / ThinnestStrip);
        long[] counts;
        for (int y = 0; y < Lattice.Ly; y++)
        {
            int block = total < BlockCount && strips > total ? y * strips / Lattice.Ly : (int)(index * BlockCount / total);
            rowsInBlock[block]++;
            counts = blocks[block];
            ReadOnlySpan<byte> row = snapshot.Row(y), next = snapshot.Row(y + 1);
            for (int x = 0; x < lx; x++)
            {
                if (row[x] != row[x + 1 == lx ? 0 : x + 1])
                {
                    Tally(x, y, Axis.X);
                }

                if (row[x] != next[x])
                {
                    Tally(x, y, Axis.Y);
                }
            }
        }

        void Tally(int x, int y, Axis axis)
        {
            int cost = Neighbourhood.Read(snapshot.Occupations, Lattice, x, y, axis).EnergyChange;
            counts[Index(ZoneOf((y * lx) + x, axis), axis, cost)]++;
        }
    }

    /// <summary>
    /// Adds one of several realizations. They are laid end to end, so that in a large ensemble a block holds whole ones.
    /// </summary>
    public void Pool(BondCensus other, int realization, int realizations)
    {
        for (int block = 0; block < BlockCount; block++)
        {
            int pooled = (int)((((long)realization * BlockCount) + block) / realizations);
            rowsInBlock[pooled] += other.rowsInBlock[block];
            for (int i = 0; i < blocks[pooled].Length; i++)
            {
                blocks[pooled][i] += other.blocks[block][i];
            }
        }
    }

    /// <summary>All the counts, in the order in which a state stores them.</summary>
    public IEnumerable<long[]> Arrays() => [rowsInBlock, .. blocks];

    private static int Index(int zone, Axis axis, int cost) => (((2 * zone) + (int)axis) * Costs) + cost + HighestCost;

    private static byte[] Zoning(Lattice lattice, TemperatureProfile temperature)
    {
        var bonds = Enumerable.Range(0, 2 * lattice.Sites);
        if (!temperature.DependsOnY)
        {
            return [.. bonds.Select(bond => Slice(bond / 2 % lattice.Lx, lattice.Lx))];
        }

        double[] betas = [.. bonds.Select(bond => Beta(lattice, temperature, bond / 2, (Axis)(bond % 2)))];
        if (bonds.All(bond => betas[bond] == betas[(2 * lattice.Lx * RowOf(bond)) + (bond % 2)]))
        {
            return [.. bonds.Select(bond => Slice(RowOf(bond), lattice.Ly))];
        }

        double lowest = betas.Min(), range = betas.Max() - lowest;
        return Array.ConvertAll(betas, beta => (byte)((beta - lowest) / range * (MostZones - 1)));

        int RowOf(int bond) => bond / 2 / lattice.Lx;

        static byte Slice(int place, int length) => (byte)((long)place * Math.Min(length, MostZones) / length);
    }
}
