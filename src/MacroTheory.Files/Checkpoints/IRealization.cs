using MacroTheory.Files.Movies;
using MacroTheory.Model;

namespace MacroTheory.Files.Checkpoints;

/// <summary>One of a case's independent runs, and the place that keeps its state.</summary>
internal interface IRealization
{
    int Index { get; }

    /// <summary>Where it is kept, for messages.</summary>
    string Location { get; }

    RunPlan Plan { get; }

    /// <summary>Where the frames of its movie go. Only the first realization in a folder has one.</summary>
    FrameStore? Frames { get; }

    /// <summary>How far the newest intact state has come. A finished run counts as having done all the planned sweeps.</summary>
    long SweepsDone();

    /// <summary>Claims the realization for this process; null if another has it.</summary>
    IDisposable? TryLock();

    /// <summary>Goes on from the newest intact state, or starts afresh. The caller holds the lock.</summary>
    IRun Resume(int threads, Action<string> warn);

    /// <summary>Keeps the state, and the time that the sweeps since the last one took. The caller holds the lock.</summary>
    void Save(IRun run, long sweepsTimed, double seconds);

    /// <summary>The run in its last state. It must be finished.</summary>
    IRun LoadFinished();

    /// <summary>The sweeps that were timed, and the wall time that they took.</summary>
    (long Sweeps, double Seconds) ReadTiming();
}
