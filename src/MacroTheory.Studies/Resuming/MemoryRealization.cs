using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Movies;
using MacroTheory.Model;

namespace MacroTheory.Studies.Resuming;

/// <summary>A realization of a study that has no folder. Nothing outlives the process, so nobody else can want it.</summary>
internal sealed class MemoryRealization(RunPlan plan, int index) : IRealization
{
    private IRun? state;
    private (long Sweeps, double Seconds) timing;

    public int Index => index;

    public string Location => $"realization {index}";

    public RunPlan Plan => plan;

    public FrameStore? Frames => null;

    public long SweepsDone() => state is { IsFinished: true } ? plan.Sweeps : state?.SweepsDone ?? 0;

    public IDisposable TryLock() => Stream.Null;

    public IRun Resume(int threads, Action<string> warn) => state ?? plan.Start(new RunSeat(index, threads));

    public void Save(IRun run, long sweepsTimed, double seconds) =>
        (state, timing) = (run, (timing.Sweeps + sweepsTimed, timing.Seconds + seconds));

    public IRun LoadFinished() => state ?? throw new InvalidOperationException("The realization has not run.");

    public (long Sweeps, double Seconds) ReadTiming() => timing;
}
