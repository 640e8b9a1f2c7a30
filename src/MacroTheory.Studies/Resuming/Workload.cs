using System.Diagnostics;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Model;
using static System.FormattableString;

namespace MacroTheory.Studies.Resuming;

/// <summary>The unfinished realizations of a set, of whatever kind, and the running of them on several threads.</summary>
internal sealed class Workload
{
    private readonly Lock gate = new();
    private readonly Item[] all;
    private readonly double totalCost;
    private double doneCost;

    public Workload(IEnumerable<IRealization> realizations)
    {
        all = [.. realizations.Select((one, place) => new Item(one, place, one.SweepsDone()))];

        // Longest first, so that no core is left with a long run at the end.
        Pending = [.. all.Where(item => item.SweepsDone < item.Plan.Sweeps).OrderByDescending(item => item.SecondsLeft)];
        totalCost = all.Sum(item => item.Plan.Seconds);
        doneCost = totalCost - SecondsLeft;
    }

    /// <summary>The number of realizations, finished or not.</summary>
    public int Count => all.Length;

    public IReadOnlyList<Item> Pending { get; }

    /// <summary>Takes a share of a realization's store for as long as it runs, where the caller holds none.</summary>
    public Func<IRealization, IDisposable?>? JoinStore { get; init; }

    /// <summary>The estimated time on one core for all that was pending.</summary>
    public double SecondsLeft => Pending.Sum(item => item.SecondsLeft);

    public double FractionDone => totalCost > 0 ? doneCost / totalCost : 0;

    /// <summary>Runs what is pending, and tells the user. If it is cancelled, it throws once every state is saved.</summary>
    public void Complete(StudyContext context)
    {
        string[] kinds = [.. (Pending.Count > 0 ? Pending : all).Select(item => item.Plan.Part.Name).Distinct()];
        string subject = string.Join(" and the ", kinds);
        if (Pending.Count == 0)
        {
            context.Note($"The {subject} {Plural.Verb(kinds.Length, "is", "are")} already finished.");
            return;
        }

        if (Pending.Count < Count || Pending.Any(item => item.SweepsDone > 0))
        {
            context.Note($"Resuming: {Math.Floor(100 * FractionDone)}% is already done.");
        }

        // "simulate" gives "Simulating".
        string command = Pending[0].Plan.Part.Command;
        string activity = kinds.Length > 1 ? "Running" : $"{char.ToUpperInvariant(command[0])}{command[1..].TrimEnd('e')}ing";
        string name = Count == 1 ? activity : $"{activity} {Count} realizations";
        using (var progress = context.Begin(name, FractionDone, savesOnCancel: context.Folder is not null))
        {
            Run(context.Threads, progress, context.Warn, context.Cancellation);
        }

        context.Cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>
    /// Runs what is pending. On a request to stop, or a failure of one, the others are saved first. The one that failed keeps
    /// its last checkpoint.
    /// </summary>
    public void Run(int threads, IProgress<double> progress, Action<string> warn, CancellationToken stop)
    {
        int atOnce = Math.Clamp(Math.Min(Pending.Count, MostInMemory()), 1, threads);
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop);
        SideBySide.ForEach(Pending.TakeWhile(_ => !ending.IsCancellationRequested), atOnce, item =>
        {
            try
            {
                using IDisposable? share = JoinStore?.Invoke(item.Realization);
                using IDisposable? held = item.Realization.TryLock();
                if (held is null)
                {
                    warn($"{item.Realization.Location}: another process is running this realization. "
                        + "Repeat the command when that has ended.");
                    return;
                }

                Run(item, item.Realization.Resume(threads / atOnce, warn), progress, ending.Token);
            }
            catch
            {
                ending.Cancel();
                throw;
            }
        });
    }

    /// <summary>How many of the largest runs fit in memory together.</summary>
    /// <exception cref="InputException">Not even one does.</exception>
    private int MostInMemory()
    {
        if (Pending.MaxBy(item => item.Plan.Bytes)?.Plan is not { Bytes: > 0 } largest)
        {
            return int.MaxValue;
        }

        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        return largest.Bytes <= available ? (int)Math.Min(available / largest.Bytes, int.MaxValue) : throw new InputException(
            Invariant($"{largest.Case.Document.Path}: the {largest.Part.Name} of {largest.Case.Lattice} sites needs about ")
            + Invariant($"{largest.Bytes / 1e9:G3} GB of memory, and there are {available / 1e9:G3} GB."));
    }

    private void Run(Item item, IRun run, IProgress<double> progress, CancellationToken stop)
    {
        RunPlan plan = item.Plan;
        var (recording, pace) = (Recording.Of(item.Realization, run), new Pace(plan));
        long counted = item.SweepsDone;
        do
        {
            long lastSaved = run.SweepsDone;
            var clock = Stopwatch.StartNew();
            do
            {
                pace.Slice(recording.Advance);
                Count(run.IsFinished ? plan.Sweeps : run.SweepsDone);
            }
            while (GoesOn() && clock.Elapsed < plan.CheckpointInterval);
            item.Realization.Save(run, run.SweepsDone - lastSaved, clock.Elapsed.TotalSeconds);
        }
        while (GoesOn());

        bool GoesOn() => !run.IsFinished && !stop.IsCancellationRequested;

        void Count(long done)
        {
            lock (gate)
            {
                doneCost += plan.SecondsFor(done) - plan.SecondsFor(counted);
                counted = done;
                progress.Report(FractionDone);
            }
        }
    }

    /// <summary>A realization, its place in the set, and how far it had come.</summary>
    internal sealed record Item(IRealization Realization, int Place, long SweepsDone)
    {
        public RunPlan Plan => Realization.Plan;

        public double SecondsLeft => Plan.Seconds - Plan.SecondsFor(SweepsDone);
    }
}
