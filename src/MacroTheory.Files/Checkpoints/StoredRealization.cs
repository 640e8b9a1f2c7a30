using System.Text.Json.Nodes;
using MacroTheory.Files.Formats;
using MacroTheory.Files.Movies;
using MacroTheory.Files.Output;
using MacroTheory.Model;

namespace MacroTheory.Files.Checkpoints;

/// <summary>
/// One realization's directory: its latest state, the one before it while it runs, and its timing. The timing has a file
/// of its own so that the state's bytes depend on the case alone.
/// </summary>
internal sealed class StoredRealization(string directory, RunPlan plan, string fingerprint, int index) : IRealization
{
    public const string LatestName = "latest.state";
    public const string PreviousName = "previous.state";

    private const string NextName = "next.state", TimingName = "timing.json", LockName = ".lock", FramesName = "frames";
    private const int TimingVersion = 1;

    private readonly string latest = Path.Combine(directory, LatestName);
    private readonly string previous = Path.Combine(directory, PreviousName);
    private readonly string next = Path.Combine(directory, NextName);
    private readonly string timing = Path.Combine(directory, TimingName);

    public int Index => index;

    public string Location => directory;

    public RunPlan Plan => plan;

    public FrameStore? Frames => index == 0 ? new(Path.Combine(directory, FramesName)) : null;

    /// <summary>Deletes a realization's files, and its directory unless the user keeps something there.</summary>
    public static void Discard(string directory)
    {
        AtomicFile.RemoveLeftovers(directory);
        new FrameStore(Path.Combine(directory, FramesName)).Clear();
        foreach (string name in (string[])[LatestName, PreviousName, NextName, TimingName, LockName])
        {
            File.Delete(Path.Combine(directory, name));
        }

        if (!Directory.EnumerateFileSystemEntries(directory).Any())
        {
            Directory.Delete(directory);
        }
    }

    public long SweepsDone() => NewestIntact() is { } path ? StateFile.ReadHeader(path, plan.StateFormat)?.SweepsDone ?? 0 : 0;

    public IDisposable? TryLock() => FileLock.TryTake(Path.Combine(directory, LockName));

    public IRun Resume(int threads, Action<string> warn)
    {
        AtomicFile.RemoveLeftovers(directory);
        string? usable = NewestIntact();
        foreach (string damaged in new[] { latest, previous }.TakeWhile(path => path != usable).Where(File.Exists))
        {
            string remedy = usable is null ? "this realization starts again" : "using the one before it";
            warn($"{damaged} is damaged; {remedy}. The results will be the same. If this recurs, check the disk.");
            File.Delete(damaged);
        }

        var seat = new RunSeat(index, threads);
        return usable is null ? plan.Start(seat) : StateFile.Load(usable, plan, seat);
    }

    public void Save(IRun run, long sweepsTimed, double seconds)
    {
        long done = run.IsFinished ? plan.Sweeps : Math.Min(run.SweepsDone, plan.Sweeps - 1);

        // No state makes way until the system has confirmed the new one.
        StateFile.Write(next, plan.StateFormat, new StateHeader(fingerprint, index, plan.Sweeps, done), run);
        AddTiming(sweepsTimed, seconds);
        if (File.Exists(latest))
        {
            Disk.Rename(latest, previous);
        }

        Disk.Rename(next, latest);
        if (run.IsFinished && File.Exists(previous))
        {
            Disk.FlushFolder(directory);
            File.Delete(previous);
        }
    }

    public IRun LoadFinished() =>
        NewestIntact() is { } path && StateFile.Load(path, plan, new RunSeat(index)) is { IsFinished: true } run
            ? run
            : throw new InputException(
                $"{directory}: this realization is unfinished or damaged. "
                + $"Repeat `macrotheory {plan.Part.Command}` to complete it.");

    /// <summary>No result rests on the timing, so its loss is no error.</summary>
    public (long Sweeps, double Seconds) ReadTiming()
    {
        try
        {
            return !File.Exists(timing) ? default : JsonFile.Read(timing, TimingVersion, "", json =>
                (JsonFile.Member(json["sweeps"]).GetValue<long>(), JsonFile.Member(json["seconds"]).GetValue<double>()));
        }
        catch (InputException)
        {
            return default;
        }
    }

    private void AddTiming(long sweeps, double seconds)
    {
        var (earlierSweeps, earlierSeconds) = ReadTiming();
        JsonObject total = JsonFile.Versioned(TimingVersion);
        total["sweeps"] = earlierSweeps + sweeps;
        total["seconds"] = earlierSeconds + seconds;
        try
        {
            JsonFile.Write(timing, total);
        }
        catch (IOException)
        {
            // The state has taken the last room on the disk, and is worth more than its timing.
        }
    }

    private string? NewestIntact() => new[] { latest, previous }.FirstOrDefault(path =>
        StateFile.ReadHeader(path, plan.StateFormat) is { } header
        && (header.Fingerprint, header.Realization) == (fingerprint, index)
        && StateFile.IsIntact(path));
}
