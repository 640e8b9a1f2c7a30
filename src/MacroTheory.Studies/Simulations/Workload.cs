using System.Collections.Concurrent;
using System.Diagnostics;
using MacroTheory.Files.Checkpoints;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Studies.Simulations;

/// <summary>The realizations of a set that are not finished, and the running of them on several threads.</summary>
internal sealed class Workload
{
    /// <summary>How long a thread runs between looks at the clock and at the request to stop.</summary>
    private const double SliceSeconds = 0.1;

    private readonly Lock gate = new();
    private readonly double totalCost;
    private double doneCost;

    public Workload(IEnumerable<IRealization> realizations)
    {
        Item[] all = [.. realizations.Select(one => new Item(one, one.SweepsDone(), Simulation.EstimateSeconds(one.Settings)))];

        // Longest first, so that no core is left with a long run at the end.
        Pending = [.. all.Where(item => item.SweepsDone < item.Realization.Settings.Sweeps)
            .OrderByDescending(item => item.SecondsLeft)];
        totalCost = all.Sum(item => item.Seconds);
        doneCost = totalCost - SecondsLeft;
        Count = all.Length;
    }

    /// <summary>The number of realizations, finished or not.</summary>
    public int Count { get; }

    public IReadOnlyList<Item> Pending { get; }

    /// <summary>Takes a share of a realization's store for as long as it runs, where the caller holds none.</summary>
    public Func<IRealization, IDisposable?>? JoinStore { get; init; }

    /// <summary>The estimated time on one core for all that was pending.</summary>
    public double SecondsLeft => Pending.Sum(item => item.SecondsLeft);

    public double FractionDone => totalCost > 0 ? doneCost / totalCost : 0;

    /// <summary>
    /// Runs what is pending. On a request to stop, or a failure of one, each running realization is saved first.
    /// </summary>
    public void Run(int threads, IProgress<double> progress, Action<string> warn, CancellationToken stop)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads };
        Parallel.ForEach(Partitioner.Create(Pending, EnumerablePartitionerOptions.NoBuffering), options, (item, loop) =>
        {
            if (stop.IsCancellationRequested)
            {
                return;
            }

            using IDisposable? share = JoinStore?.Invoke(item.Realization);
            using IDisposable? held = item.Realization.TryLock();
            if (held is null)
            {
                warn($"{item.Realization.Location}: another process is running this realization. "
                    + "Repeat the command when that has ended.");
                return;
            }

            Run(item, item.Realization.Resume(warn), progress, () => stop.IsCancellationRequested || loop.IsExceptional);
        });
    }

    private void Run(Item item, Simulation simulation, IProgress<double> progress, Func<bool> mustStop)
    {
        IRealization stored = item.Realization;
        double sliceSeconds = Math.Min(SliceSeconds, stored.Section.CheckpointInterval.TotalSeconds);
        long slice = 1;
        for (bool stopping = false; !simulation.IsFinished && !stopping;)
        {
            long lastSaved = simulation.SweepsDone;
            var clock = Stopwatch.StartNew();
            do
            {
                long sweeps = Math.Min(slice, stored.Settings.Sweeps - simulation.SweepsDone);
                double start = clock.Elapsed.TotalSeconds;
                simulation.Advance(sweeps);
                slice = (long)Math.Clamp(sweeps * sliceSeconds / (clock.Elapsed.TotalSeconds - start), 1, 4.0 * slice);
                lock (gate)
                {
                    doneCost += item.Seconds * sweeps / stored.Settings.Sweeps;
                    progress.Report(FractionDone);
                }

                stopping = mustStop();
            }
            while (!simulation.IsFinished && !stopping && clock.Elapsed < stored.Section.CheckpointInterval);
            stored.Save(simulation, simulation.SweepsDone - lastSaved, clock.Elapsed.TotalSeconds);
        }
    }

    /// <summary>A realization, how far it had come, and the estimated time for all of it.</summary>
    internal sealed record Item(IRealization Realization, long SweepsDone, double Seconds)
    {
        public double SecondsLeft => Seconds * (1 - ((double)SweepsDone / Realization.Settings.Sweeps));
    }
}
