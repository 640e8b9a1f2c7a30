using System.Numerics;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Movies;
using MacroTheory.Model;

namespace MacroTheory.Studies.Resuming;

/// <summary>
/// Advances a run, and stores a frame of its movie whenever one is due. It only reads the run's density, so the run takes the
/// same course with a movie as without.
/// </summary>
internal sealed class Recording
{
    /// <summary>
    /// A run whose end is not known keeps at least this many frames for each of the movie's, so that evenly spaced ones can be
    /// chosen at any end.
    /// </summary>
    private const int Surplus = 2;

    private readonly IRun run;
    private readonly RunPlan plan;
    private readonly FrameStore? store;
    private readonly int frames;
    private int savedSinceThinning;

    private Recording(IRun run, RunPlan plan, FrameStore? store, int frames) =>
        (this.run, this.plan, this.store, this.frames) = (run, plan, frames > 0 ? store : null, frames);

    /// <summary>
    /// Begins the recording of a realization, or goes on with the one that it has, whatever the case now asks: a recording with a
    /// gap would be of no use. The caller holds the realization's lock.
    /// </summary>
    public static Recording Of(IRealization realization, IRun run)
    {
        var (store, plan) = (realization.Frames, realization.Plan);
        if (run.SweepsDone == 0)
        {
            store?.Clear();
            if (plan.Case.Output.MovieFrames > 0)
            {
                store?.WriteCoverage(plan.Case.Output.MovieFrames);
            }
        }

        return new Recording(run, plan, store, store?.ReadCoverage() ?? 0);
    }

    /// <summary>
    /// The frames of a finished realization; null if the case asks for no movie. If they were not recorded on the way, the run is
    /// repeated for them, and its stored state stays as it is.
    /// </summary>
    public static FrameStore? Complete(IRealization realization, StudyContext context)
    {
        RunPlan plan = realization.Plan;
        if (plan.Case.Output.MovieFrames == 0)
        {
            return null;
        }

        if (realization.Frames is not { } store)
        {
            context.Warn("There is no movie: its frames are kept in the output folder, and the study was given none.");
            return null;
        }

        if (store.ReadCoverage() >= plan.Case.Output.MovieFrames)
        {
            return store;
        }

        using IDisposable held = realization.TryLock()
            ?? throw new InputException($"{realization.Location}: another process is running this realization. Wait for it.");
        context.Note($"The stored {plan.Part.Name} has too few frames for this movie, and is repeated to record them.");
        using var progress = context.Begin("Recording the movie");
        store.Clear();
        var run = plan.Start(new RunSeat(realization.Index, context.Threads));
        var (recording, pace) = (new Recording(run, plan, store, plan.Case.Output.MovieFrames), new Pace(plan));
        while (!run.IsFinished)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            pace.Slice(recording.Advance);
            progress.Report(Math.Min(1, (double)run.SweepsDone / plan.Sweeps));
        }

        store.WriteCoverage(plan.Case.Output.MovieFrames);
        return store;
    }

    /// <summary>Goes on for that many sweeps, or up to the next frame, and returns how many were done.</summary>
    public long Advance(long sweeps)
    {
        long before = run.SweepsDone, due = store is null ? long.MaxValue : FrameAfter(before);
        run.Advance(Math.Min(sweeps, due - before));
        if (store is not null && (run.SweepsDone >= due || run.IsFinished))
        {
            store.Save(run.SweepsDone, run.Density);
            if (plan.MayEndEarly && ++savedSinceThinning >= Surplus * frames)
            {
                // These are as many as the present spacing would have given from the start, at the most.
                store.Thin(2 * Surplus * frames);
                savedSinceThinning = 0;
            }
        }

        return run.SweepsDone - before;
    }

    /// <summary>The first sweep after this one at which a frame is due. It depends on nothing that a stop would lose.</summary>
    private long FrameAfter(long sweep)
    {
        if (plan.MayEndEarly)
        {
            // The spacing doubles whenever the run has doubled in length.
            long spacing = 1L << BitOperations.Log2((ulong)(sweep / (Surplus * frames)));
            return ((sweep / spacing) + 1) * spacing;
        }

        Int128 frame = ((((Int128)sweep + 1) * frames) + plan.Sweeps - 1) / plan.Sweeps;
        return (long)(frame * plan.Sweeps / frames);
    }
}
