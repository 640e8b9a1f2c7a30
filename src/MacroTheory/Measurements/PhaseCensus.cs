using System.Runtime.CompilerServices;
using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>The counts in each of the <see cref="PhaseBins"/>, summed over the snapshots of one stretch of time.</summary>
/// <param name="Sites">The sites that fell in each bin.</param>
/// <param name="Defects">Those of them that were defects.</param>
internal sealed record PhaseBlock(long[] Sites, long[] Defects);

/// <summary>
/// The phase-resolved densities of many snapshots: ρ₋ is the share of defects in a dilute bin, and ρ₊ is one minus that in a
/// dense one. A site counts for the phase that it is in at the time, so wandering interfaces blur nothing. Its size does not
/// depend on the number of snapshots.
/// </summary>
internal sealed class PhaseCensus
{
    /// <summary>Successive snapshots share their defects, so errors come from the spread of this many blocks of time.</summary>
    public const int BlockCount = 16;

    public PhaseCensus(PhaseBins bins)
    {
        Bins = bins;
        Blocks = [.. Enumerable.Range(0, BlockCount).Select(_ => new PhaseBlock(new long[bins.Count], new long[bins.Count]))];
        DefectsAt = new long[bins.Lattice.Sites];
    }

    public PhaseBins Bins { get; }

    /// <summary>The counts, in the order of time. With few snapshots, some blocks are empty.</summary>
    public IReadOnlyList<PhaseBlock> Blocks { get; }

    /// <summary>The number of snapshots in each block.</summary>
    public long[] SnapshotsInBlock { get; } = new long[BlockCount];

    public long Snapshots => SnapshotsInBlock.Sum();

    /// <summary>In how many snapshots each site was a defect, at any depth. It shows a patch that its zones would hide.</summary>
    public long[] DefectsAt { get; }

    /// <summary>Counts snapshots that are in the order of time. It goes through them once, and keeps none.</summary>
    public static PhaseCensus Of(PhaseBins bins, IReadOnlyCollection<Configuration> snapshots)
    {
        var counter = new Counter(new PhaseCensus(bins));
        foreach (var (index, snapshot) in snapshots.Index())
        {
            counter.Add(snapshot, index, snapshots.Count);
        }

        return counter.Census;
    }

    /// <summary>
    /// Adds one of several realizations. They are laid end to end, so that in a large ensemble a block holds whole ones.
    /// </summary>
    public void Pool(PhaseCensus other, int realization, int realizations)
    {
        for (int block = 0; block < BlockCount; block++)
        {
            int pooled = (int)((((long)realization * BlockCount) + block) / realizations);
            AddTo(Blocks[pooled].Sites, other.Blocks[block].Sites);
            AddTo(Blocks[pooled].Defects, other.Blocks[block].Defects);
            SnapshotsInBlock[pooled] += other.SnapshotsInBlock[block];
        }

        AddTo(DefectsAt, other.DefectsAt);

        static void AddTo(long[] sums, long[] counts)
        {
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += counts[i];
            }
        }
    }

    /// <summary>All the counts, in the order in which a state stores them.</summary>
    public IEnumerable<long[]> Arrays() =>
        [SnapshotsInBlock, DefectsAt, .. Blocks.SelectMany(block => (long[][])[block.Sites, block.Defects])];

    /// <summary>Adds snapshots to a census. It holds the working memory, which a finished census has no use for.</summary>
    internal sealed class Counter(PhaseCensus census)
    {
        private readonly DepthMap depths = new(census.Bins.Lattice);
        private readonly short[] binOfSite = new short[census.Bins.Lattice.Sites];

        public PhaseCensus Census => census;

        /// <summary>Counts the snapshot that has the given index among <paramref name="total"/>.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(Configuration snapshot, long index, long total)
        {
            int block = (int)(index * BlockCount / total);
            var (sites, defects) = census.Blocks[block];
            var domains = new Domains(snapshot);
            census.Bins.Sort(domains, depths, binOfSite);
            census.SnapshotsInBlock[block]++;
            foreach (short bin in binOfSite)
            {
                sites[bin]++;
            }

            foreach (int site in domains.Defects)
            {
                defects[binOfSite[site]]++;
                census.DefectsAt[site]++;
            }
        }
    }
}
