using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Movies;
using MacroTheory.Model;

namespace MacroTheory.Studies.Resuming;

/// <summary>
/// Advances a run, and stores a frame of its movie whenever one is due. It only reads the run's density, so the run takes the
/// same course with a movie as without.
/// </summary>
/// <param name="run">The run.</param>
/// <param name="store">Where the frames go; null for no movie.</param>
/// <param name="times">When they are due.</param>
internal sealed class Recording(IRun run, FrameStore? store, FrameTimes times)
{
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

        int frames = store?.ReadCoverage() ?? 0;
        return new Recording(run, frames > 0 ? store : null, new FrameTimes(plan, frames));
    }

    /// <summary>The movie of a finished realization; null if the case asks for none.</summary>
    public static Movie? Complete(IRealization realization, StudyContext context)
    {
        int frames = realization.Plan.Case.Output.MovieFrames;
        if (frames == 0)
        {
            return null;
        }

        if (realization.Frames is not { } store)
        {
            context.Warn("There is no movie: its frames are kept in the output folder, and the study was given none.");
            return null;
        }

        var times = new FrameTimes(realization.Plan, frames);
        if (store.ReadCoverage() < frames || store.Sweeps().Length == 0)
        {
            using IDisposable held = realization.TryLock()
                ?? throw new InputException($"{realization.Location}: another process is running this realization. Wait for it.");
            Repeat(realization, store, times, context);
            store.WriteCoverage(frames);
        }

        return times.Choose(store);
    }

    /// <summary>Goes on for that many sweeps, or up to the next frame, and returns how many were done.</summary>
    public long Advance(long sweeps)
    {
        long before = run.SweepsDone, due = store is null ? long.MaxValue : times.After(before);
        run.Advance(Math.Min(sweeps, due - before));
        if (run.SweepsDone >= due || run.IsFinished)
        {
            store?.Save(run.SweepsDone, run.Density);
        }

        return run.SweepsDone - before;
    }

    /// <summary>Runs the realization again for its frames. Its stored state stays as it is.</summary>
    private static void Repeat(IRealization realization, FrameStore store, FrameTimes times, StudyContext context)
    {
        RunPlan plan = realization.Plan;
        context.Note($"The stored {plan.Part.Name} has too few frames for this movie, and is repeated to record them.");
        using var progress = context.Begin("Recording the movie");
        store.Clear();
        var again = plan.Start(new RunSeat(realization.Index, context.Threads));
        var (recording, pace) = (new Recording(again, store, times), new Pace(plan));
        do
        {
            context.Cancellation.ThrowIfCancellationRequested();
            pace.Slice(recording.Advance);
            progress.Report(Math.Min(1, (double)again.SweepsDone / plan.Sweeps));
        }
        while (!again.IsFinished);
    }
}
