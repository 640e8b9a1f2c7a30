using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Observations;

/// <summary>What is known of our own simulation, and not of a file.</summary>
/// <param name="Settings">What was run.</param>
/// <param name="History">ρ̃ in consecutive blocks of the averaging window, averaged over the realizations.</param>
/// <param name="Drifts">Whether most realizations report a drift.</param>
internal sealed record RunFacts(SimulationSettings Settings, IReadOnlyList<double[]> History, bool Drifts)
{
    public int Realizations { get; init; } = 1;
}

/// <summary>What a simulation, ours or anyone's, says about its steady state.</summary>
/// <param name="Lattice">The simulated lattice, which sets the finite-size allowances.</param>
/// <param name="Positions">The u = x/Lx of each point of the profile, ascending in [0, 1).</param>
/// <param name="Profile">ρ̃ at those points.</param>
internal sealed record Observation(Lattice Lattice, double[] Positions, double[] Profile)
{
    /// <summary>With fewer independent samples than this, their spread says little.</summary>
    public const int FewestSamples = 5;

    private const int MostBlocks = 10;

    /// <summary>A run's profile is followed through this many blocks of time, in search of a drift.</summary>
    private const int HistoryBlocks = 16;

    /// <summary>An ensemble's snapshots are taken from one realization after another until they hold this many sites.</summary>
    private const int MostSnapshotSites = 1 << 26;

    /// <summary>The stripes are counted in this many snapshots, enough to outvote a passing bridge.</summary>
    private const int CountedSnapshots = 9;

    // Copies of the record share it, so that a long stack is counted once for all checks. Columns do not depend on T.
    private readonly ConcurrentDictionary<(object Snapshots, TemperatureProfile? Isotherms), PhaseCensus> counted = [];
    private readonly ConcurrentDictionary<(object Snapshots, TemperatureProfile? Isotherms), BondCensus> countedBonds = [];

    /// <summary>The standard error at each point, if the data gives it.</summary>
    public double[]? Errors { get; init; }

    /// <summary>Independent estimates of the profile, whose spread gives the error of any average over it.</summary>
    public IReadOnlyList<double[]> Samples { get; init; } = [];

    /// <summary>Time-averaged densities, one a realization. Their stripes differ, so they are never averaged together.</summary>
    public IReadOnlyList<Field> Densities { get; init; } = [];

    /// <summary>The currents that belong to the first of <see cref="Densities"/>.</summary>
    public (Field X, Field Y)? Currents { get; init; }

    public IReadOnlyList<Configuration> Snapshots { get; init; } = [];

    /// <summary>The phase-resolved densities that a simulation gathered, from far more snapshots than it kept.</summary>
    public PhaseCensus? Phases { get; init; }

    /// <summary>The bonds that a simulation counted, likewise.</summary>
    public BondCensus? Bonds { get; init; }

    /// <summary>Null unless this is our own simulation.</summary>
    public RunFacts? Run { get; init; }

    /// <summary>ρ̃ in consecutive stretches of time; none if the data is a plain average.</summary>
    public IReadOnlyList<double[]> History => Run?.History ?? Samples;

    /// <summary>Whether the snapshots are all that there is, with no average over the time between them.</summary>
    public bool IsRawSnapshots => DistinctSnapshots is not null;

    /// <summary>The indices of the raw snapshots that repeat no earlier one.</summary>
    public IReadOnlyList<int>? DistinctSnapshots { get; private init; }

    /// <summary>The energy per site of each of those.</summary>
    public IReadOnlyList<double> Energies { get; private init; } = [];

    /// <summary>The most by which printing with few decimals has changed a density.</summary>
    public double Rounding { get; init; }

    public static Observation Of(Field density) =>
        new(density.Lattice, SitePositions(density.Lattice.Lx), density.AverageOverY()) { Densities = [density] };

    /// <summary>Snapshots of one run, in the order of time. They are gone through once, and none is copied.</summary>
    public static Observation Of(IReadOnlyList<Configuration> snapshots)
    {
        var lattice = snapshots[0].Lattice;
        var occupied = new int[lattice.Sites];
        var blocks = new (double[] Columns, int Snapshots)[MostBlocks];
        HashSet<UInt128> seen = [];
        List<(int Index, double Energy)> distinct = [];
        foreach (var (index, snapshot) in snapshots.Index())
        {
            if (seen.Add(BitConverter.ToUInt128(SHA256.HashData(snapshot.Occupations))))
            {
                distinct.Add((index, Energy.PerSite(snapshot)));
            }

            ref var block = ref blocks[(long)index * MostBlocks / snapshots.Count];
            block = (block.Columns ?? new double[lattice.Lx], block.Snapshots + 1);
            AddParticles(snapshot, occupied, block.Columns);
        }

        return Of(new Field(lattice, Array.ConvertAll(occupied, count => (double)count / snapshots.Count))) with
        {
            Snapshots = snapshots,
            DistinctSnapshots = distinct.ConvertAll(frame => frame.Index),
            Energies = distinct.ConvertAll(frame => frame.Energy),
            Samples =
            [
                .. from block in blocks
                   where block.Snapshots > 0
                   select Array.ConvertAll(block.Columns, count => count / lattice.Ly / block.Snapshots),
            ],
        };
    }

    /// <summary>The realizations of one case. A small ensemble is helped out by the time blocks of each realization.</summary>
    public static Observation Of(IReadOnlyList<SimulationResult> realizations)
    {
        if (realizations.Count == 0 || realizations.Any(result => result.Settings.Lattice != realizations[0].Settings.Lattice))
        {
            throw new InputException("A comparison needs one or more realizations, all on the same lattice.");
        }

        realizations = new MappedList<SimulationResult, SimulationResult>(realizations, result => result.Upright);
        var first = realizations[0];
        List<double[]> profiles = [], blocks = [];
        List<Field> densities = [];
        List<Configuration> snapshots = [];
        var phases = first.Phases is { } census ? new PhaseCensus(census.Bins) : null;
        var bonds = first.Bonds.Emptied();
        List<List<double[]>> histories = [];
        int drifting = 0;
        foreach (var result in realizations)
        {
            if (result.Bonds.Zones == bonds.Zones)
            {
                bonds.Pool(result.Bonds, profiles.Count, realizations.Count);
            }

            histories.Add(InBlocks(result.BlockProfiles, HistoryBlocks));
            drifting += result.Drifts ? 1 : 0;
            if (result.Phases is { } own && own.Bins.Count == phases?.Bins.Count)
            {
                phases.Pool(own, profiles.Count, realizations.Count);
            }

            profiles.Add([.. result.Profile.Select(point => point.Value)]);
            blocks.AddRange(InBlocks(result.BlockProfiles, realizations.Count == 1 ? 8 : 3));
            densities.AddRange(densities.Count == 0 || result.Settings.Temperature.DependsOnY ? [result.Density] : []);
            snapshots.AddRange(
                (long)snapshots.Count * first.Density.Lattice.Sites < MostSnapshotSites ? result.WindowSamples : []);
        }

        var history = Enumerable.Range(0, histories.Min(one => one.Count))
            .Select(block => Mean(histories.ConvertAll(one => one[block])));
        double[] errors = profiles.Count > 1 ? Spread(profiles) : [.. first.Profile.Select(point => point.Error)];
        return new(first.Density.Lattice, SitePositions(first.Profile.Count), Mean(profiles))
        {
            Errors = errors.All(double.IsFinite) ? errors : null,
            Samples = profiles.Count >= FewestSamples ? profiles : blocks,
            Densities = densities,
            Currents = (first.CurrentX, first.CurrentY),
            Snapshots = snapshots,
            Phases = phases,
            Bonds = bonds,
            Run = new(first.Settings, [.. history], Drifts: 2 * drifting > realizations.Count)
            {
                Realizations = realizations.Count,
            },
        };
    }

    /// <summary>The simulation's census, or else that of the snapshots; null without either.</summary>
    public PhaseCensus? CensusAt(TemperatureProfile temperature) => Phases is not null || Snapshots.Count == 0
        ? Phases
        : counted.GetOrAdd(
            (Snapshots, temperature.DependsOnY ? temperature : null),
            _ => PhaseCensus.Of(new PhaseBins(Snapshots[0].Lattice, temperature), Snapshots));

    /// <summary>The simulation's count of bonds, or else that of the snapshots; null without either.</summary>
    public BondCensus? BondsAt(TemperatureProfile temperature) => Bonds is not null || Snapshots.Count == 0
        ? Bonds
        : countedBonds.GetOrAdd(
            (Snapshots, temperature.DependsOnY ? temperature : null), _ => BondCensus.Of(Snapshots, temperature));

    /// <summary>The number of stripes in the snapshots, or else in the field; null if the data or T does not show one.</summary>
    public int? DomainCount(TemperatureProfile temperature)
    {
        if (Snapshots.Count > 0)
        {
            return Measurements.DomainCount.Of(SpreadSnapshots(CountedSnapshots), temperature);
        }

        return Densities.Count > 0 ? Measurements.DomainCount.Of(Densities[0], temperature) : null;
    }

    /// <summary>At most this many of the snapshots, from the middles of equal stretches of time.</summary>
    public IEnumerable<Configuration> SpreadSnapshots(int most)
    {
        int count = Math.Min(most, Snapshots.Count);
        return Enumerable.Range(0, count).Select(k => Snapshots[(int)((k + 0.5) * Snapshots.Count / count)]);
    }

    /// <summary>Merges consecutive profiles into a few long blocks, which are less correlated than the profiles.</summary>
    public static List<double[]> InBlocks(IReadOnlyList<double[]> profiles, int blocks = MostBlocks) =>
        [.. profiles.Index().GroupBy(item => (long)item.Index * blocks / profiles.Count, item => item.Item)
            .Select(block => Mean([.. block]))];

    public static double[] SitePositions(int count) => [.. Enumerable.Range(0, count).Select(x => (double)x / count)];

    /// <summary>The standard error of the mean at each point.</summary>
    public static double[] Spread(IReadOnlyList<double[]> profiles) =>
        [.. profiles[0].Select((_, x) => Estimate.OfIndependent([.. profiles.Select(profile => profile[x])]).Error)];

    public static double[] Mean(IReadOnlyList<double[]> profiles) =>
        [.. Enumerable.Range(0, profiles[0].Length).Select(x => profiles.Average(profile => profile[x]))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddParticles(Configuration snapshot, int[] sites, double[] columns)
    {
        for (int y = 0; y < snapshot.Lattice.Ly; y++)
        {
            ReadOnlySpan<byte> row = snapshot.Row(y);
            for (int x = 0; x < row.Length; x++)
            {
                sites[(y * row.Length) + x] += row[x];
                columns[x] += row[x];
            }
        }
    }
}
