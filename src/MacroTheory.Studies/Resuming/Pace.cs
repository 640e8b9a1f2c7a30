using System.Diagnostics;
using MacroTheory.Files.Checkpoints;

namespace MacroTheory.Studies.Resuming;

/// <summary>Divides a run into slices of about equal time, between which it can look at the clock and be stopped.</summary>
internal sealed class Pace(RunPlan plan)
{
    private const double SliceSeconds = 0.1;

    private readonly double seconds = Math.Min(SliceSeconds, plan.CheckpointInterval.TotalSeconds);
    private long sweeps = 1;

    /// <summary>Runs one slice. <paramref name="advance"/> gets the sweeps to do, and returns those that it did.</summary>
    public void Slice(Func<long, long> advance)
    {
        long start = Stopwatch.GetTimestamp(), done = advance(sweeps);
        double wanted = done * seconds / (Stopwatch.GetElapsedTime(start).TotalSeconds + 1e-9);
        sweeps = (long)Math.Clamp(wanted, 1, Math.Min(4.0 * sweeps, plan.Sweeps));
    }
}
