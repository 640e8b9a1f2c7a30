using MacroTheory.Files.Cases;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Files.Checkpoints;

/// <summary>One of a case's independent runs, and the place that keeps its state.</summary>
internal interface IRealization
{
    int Index { get; }

    /// <summary>Where it is kept, for messages.</summary>
    string Location { get; }

    SimulationSection Section { get; }

    SimulationSettings Settings => Section.Settings;

    /// <summary>How far the newest intact state has come.</summary>
    long SweepsDone();

    /// <summary>Claims the realization for this process; null if another has it.</summary>
    IDisposable? TryLock();

    /// <summary>Goes on from the newest intact state, or starts afresh. The caller holds the lock.</summary>
    Simulation Resume(Action<string> warn);

    /// <summary>Keeps the state, and the time that the sweeps since the last one took. The caller holds the lock.</summary>
    void Save(Simulation simulation, long sweepsTimed, double seconds);

    /// <summary>The measurements of a finished realization.</summary>
    SimulationResult LoadResult();

    /// <summary>The sweeps that were timed, and the wall time that they took.</summary>
    (long Sweeps, double Seconds) ReadTiming();
}
