using MacroTheory.Model;
using static System.FormattableString;

namespace MacroTheory.Observations;

/// <summary>
/// Errors come from the spread of blocks of frames, which means nothing if the frames are repeated or close in time. This makes
/// such frames count for what they are worth.
/// </summary>
internal static class FrameWorth
{
    /// <summary>
    /// Blocks are correlated if their <see cref="Renewal"/> is below this. Independent ones give 1, to within 0.1 for the long
    /// waves, and a random walk gives about 0.25.
    /// </summary>
    private const double LeastRenewal = 0.6;

    /// <summary>These are the slowest waves of ρ̃, and set the error of its averages.</summary>
    private const int LongWaves = 4;

    /// <summary>Waves of this many sites decay in some ten sweeps, as the defects that snapshots are searched for do.</summary>
    private const int ShortestWave = 3, LongestShortWave = 8;

    /// <summary>The observation as it should be judged, and a warning if that is not as it was given.</summary>
    public static (Observation Observation, string? Warning) Of(Observation given)
    {
        var (observation, repeats) = WithoutRepeats(given);
        var (judged, correlation) = WithoutCorrelation(observation);
        return (judged, repeats is null ? correlation : $"{repeats} {correlation}".TrimEnd());
    }

    private static (Observation, string?) WithoutRepeats(Observation given)
    {
        if (given.DistinctSnapshots is { } distinct && distinct.Count < given.Snapshots.Count)
        {
            return (
                Keeping(given, distinct),
                Invariant($"Of its {given.Snapshots.Count} snapshots, {given.Snapshots.Count - distinct.Count} repeat an ")
                + "earlier one and are left out.");
        }

        bool areAlike = given.Samples.Count > 1 && given.Samples.All(sample => sample.Zip(given.Samples[0]).All(IsSame));
        return areAlike && given.Snapshots.Count == 0
            ? (given with { Samples = [] }, "Its frames are all alike, and count as one.")
            : (given, null);

        // The mean of equal numbers may differ from them in the last place.
        static bool IsSame((double First, double Second) pair) => Math.Abs(pair.First - pair.Second) < 1e-12;
    }

    private static (Observation, string?) WithoutCorrelation(Observation observation)
    {
        var (blocks, points) = (observation.Samples, observation.Profile.Length);
        if (blocks.Count < Observation.FewestSamples)
        {
            return (observation, null);
        }

        bool isRaw = observation.IsRawSnapshots;
        if (isRaw && Renewal(blocks, 1 + (points / LongestShortWave), points / ShortestWave) < LeastRenewal)
        {
            return (
                Keeping(observation, [observation.Snapshots.Count - 1]),
                "Its snapshots are so close in time that they are worth one, so only the last is used. Save them some thousand "
                + "sweeps apart.");
        }

        double renewal = Renewal(blocks, 1, Math.Min(LongWaves, points / 2));
        if (!(renewal < LeastRenewal))
        {
            return (observation, null);
        }

        // Blocks with the correlation r = 1 − renewal are each worth (1 − r)/(1 + r) of an independent one.
        double widening = Math.Sqrt(Math.Min(blocks.Count, (2 - renewal) / renewal));
        var widened = Widened(observation, widening, withBands: isRaw);
        return (
            observation with { Samples = widened },
            Invariant($"Its profile changes slowly against the time that it covers, so its errors are taken {widening:0.0} ")
            + "times wider or more. A longer run would narrow them.");
    }

    private static Observation Keeping(Observation observation, IReadOnlyList<int> frames) =>
        Observation.Of(new SomeSnapshots(observation.Snapshots, frames)) with { Currents = observation.Currents };

    /// <summary>
    /// The blocks, moved away from their mean. Waves that did not change at all are missing from their spread, but snapshots show
    /// them in the differences between bands of y.
    /// </summary>
    private static List<double[]> Widened(Observation observation, double widening, bool withBands)
    {
        double[] mean = Observation.Mean(observation.Samples);
        var bands = withBands && observation.Lattice.Ly >= observation.Samples.Count
            ? Observation.InBlocks([.. observation.Densities[0].Values.Chunk(observation.Lattice.Lx)], observation.Samples.Count)
            : null;
        return [.. observation.Samples.Select((block, index) => mean.Select((centre, x) =>
            (bands?[index][x] ?? centre) + (widening * (block[x] - centre))).ToArray())];
    }

    /// <summary>
    /// Von Neumann's ratio, averaged over a range of the profile's waves: half the mean square step from one block to the next,
    /// over the blocks' variance. NaN if no wave varies.
    /// </summary>
    private static double Renewal(IReadOnlyList<double[]> blocks, int firstWave, int lastWave)
    {
        var ratios =
            from wave in Enumerable.Range(firstWave, Math.Max(0, lastWave - firstWave + 1))
            from phase in (double[])[0, 0.5]
            let amplitudes = blocks.Select(block => Amplitude(block, wave, phase)).ToList()
            let mean = amplitudes.Average()
            let squares = amplitudes.Sum(amplitude => Math.Pow(amplitude - mean, 2))
            where squares > 1e-20
            select amplitudes.Zip(amplitudes.Skip(1), (before, after) => Math.Pow(after - before, 2)).Sum() / (2 * squares);
        return ratios.DefaultIfEmpty(double.NaN).Average();

        static double Amplitude(double[] profile, int wave, double phase) =>
            profile.Select((density, x) => density * double.CosPi((2.0 * wave * x / profile.Length) + phase)).Sum();
    }

    /// <summary>Some of a list that may read its snapshots on demand.</summary>
    private sealed class SomeSnapshots(IReadOnlyList<Configuration> all, IReadOnlyList<int> frames) : IReadOnlyList<Configuration>
    {
        public int Count => frames.Count;

        public Configuration this[int index] => all[frames[index]];

        public IEnumerator<Configuration> GetEnumerator() => frames.Select(frame => all[frame]).GetEnumerator();

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
