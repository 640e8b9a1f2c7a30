using MacroTheory.Measurements;

namespace MacroTheory.MonteCarlo;

/// <summary>At which sweeps a run measures what. All of it follows from the settings, never from the clock.</summary>
internal sealed class Schedule
{
    private const int MostBlocks = 64;

    /// <summary>Even a short window gives each block of the phase census this many snapshots.</summary>
    private const int FewestPhaseSamplesInBlock = 2;

    /// <summary>This many snapshots give the temperature to a fraction of a percent, and more would only cost time.</summary>
    private const int MostBondSamples = 1024;

    /// <summary>Up to this size the folded engine leaves lanes idle, so a snapshot costs fewer sweeps.</summary>
    private const int SmallLatticeSites = 160 * 160;

    public Schedule(SimulationSettings settings)
    {
        var protocol = settings.Protocol;
        End = settings.Sweeps;
        long window = Math.Clamp((long)Math.Round(End * settings.AverageLast), 1, End);
        WindowStart = End - window;
        BlockEnds = Spread(WindowStart, MostBlocks);
        WindowSamples = Spread(WindowStart, protocol.WindowSamples);
        Series = [0, .. Spread(0, protocol.SeriesPoints)];
        Snapshots = protocol.SnapshotSpacing == SnapshotSpacing.Linear || protocol.Snapshots < 2
            ? Spread(0, protocol.Snapshots)
            : [.. Enumerable.Range(0, protocol.Snapshots)
                .Select(k => (long)Math.Round(End * Math.Pow(1000, ((double)k / (protocol.Snapshots - 1)) - 1)))
                .Distinct()];

        // The longest intervals keep each kind of sample to a few percent of the time. Every block gets at least one.
        bool sequential = settings.Engine == EngineKind.Sequential;
        long shortestBlock = window / BlockEnds.Length;
        SampleInterval = Math.Clamp(shortestBlock / 16, 1, sequential ? 16 : 128);
        FormulaInterval =
            Math.Min(shortestBlock, protocol.FormulaInterval > 0 ? protocol.FormulaInterval : sequential ? 32 : 8192);
        long longestPhaseInterval = sequential ? 512 : settings.Lattice.Sites <= SmallLatticeSites ? 2048 : 3072;
        PhaseInterval = Math.Clamp(window / (FewestPhaseSamplesInBlock * PhaseCensus.BlockCount), 1, longestPhaseInterval);
        PhaseSamples = window / PhaseInterval;

        // A small lattice has few bonds, and its local patterns renew within some hundred sweeps.
        long bondStep = settings.Lattice.Sites <= SmallLatticeSites ? Math.Min(PhaseInterval, 4 * SampleInterval) : PhaseInterval;
        BondInterval = bondStep * (((window / bondStep) + MostBondSamples - 1) / MostBondSamples);
        BondSamples = window / BondInterval;
    }

    public long End { get; }

    /// <summary>The averages cover the sweeps after this one.</summary>
    public long WindowStart { get; }

    public long[] BlockEnds { get; }

    public long[] WindowSamples { get; }

    public long[] Series { get; }

    public long[] Snapshots { get; }

    /// <summary>The sweeps between samples of the density and the energy.</summary>
    public long SampleInterval { get; }

    public long FormulaInterval { get; }

    /// <summary>The sweeps between the snapshots of the phase census. Closer ones would share most of their defects.</summary>
    public long PhaseInterval { get; }

    /// <summary>The number of those snapshots in the whole window.</summary>
    public long PhaseSamples { get; }

    /// <summary>The sweeps between the snapshots whose bonds are counted.</summary>
    public long BondInterval { get; }

    public long BondSamples { get; }

    public static bool Has(long[] times, long sweep) => Array.BinarySearch(times, sweep) >= 0;

    /// <summary>Whether a sweep is a whole number of intervals into the window.</summary>
    public bool IsTick(long sweep, long interval) => sweep > WindowStart && (sweep - WindowStart) % interval == 0;

    /// <summary>The first sweep after the given one at which anything is due.</summary>
    public long NextAfter(long sweep)
    {
        long next = sweep < WindowStart
            ? WindowStart
            : Math.Min(Tick(SampleInterval), Math.Min(Tick(FormulaInterval), Tick(PhaseInterval)));
        foreach (long[] times in (ReadOnlySpan<long[]>)[BlockEnds, WindowSamples, Series, Snapshots])
        {
            int index = Array.BinarySearch(times, sweep + 1);
            index = index < 0 ? ~index : index;
            next = index < times.Length ? Math.Min(next, times[index]) : next;
        }

        return next;

        long Tick(long interval) => sweep + interval - ((sweep - WindowStart) % interval);
    }

    /// <summary>
    /// Up to <paramref name="count"/> equally spaced sweeps after <paramref name="start"/>, the last at the end.
    /// </summary>
    private long[] Spread(long start, int count)
    {
        int steps = (int)Math.Min(count, End - start);
        return [.. Enumerable.Range(1, steps).Select(k => start + (long)((Int128)(End - start) * k / steps))];
    }
}
