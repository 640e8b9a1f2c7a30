using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Studies.Simulations;

/// <summary>A realization of a study that has no folder. Nothing outlives the process, so nobody else can want it.</summary>
internal sealed class MemoryRealization(SimulationSection section, int index) : IRealization
{
    private Simulation? state;
    private (long Sweeps, double Seconds) timing;

    public int Index => index;

    public string Location => $"realization {index}";

    public SimulationSection Section => section;

    public long SweepsDone() => state?.SweepsDone ?? 0;

    public IDisposable TryLock() => Stream.Null;

    public Simulation Resume(Action<string> warn) => state ?? new Simulation(section.Settings, index);

    public void Save(Simulation simulation, long sweepsTimed, double seconds) =>
        (state, timing) = (simulation, (timing.Sweeps + sweepsTimed, timing.Seconds + seconds));

    public SimulationResult LoadResult() => Resume(_ => { }).Result();

    public (long Sweeps, double Seconds) ReadTiming() => timing;
}
