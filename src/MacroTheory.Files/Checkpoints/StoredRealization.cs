using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Files.Checkpoints;

/// <summary>
/// One realization's directory: its latest state, the one before it while it runs, and its timing. The timing has a file
/// of its own so that the state's bytes depend on the case alone.
/// </summary>
internal sealed class StoredRealization(string directory, SimulationSection section, string fingerprint, int index)
    : IRealization
{
    public const string LatestName = "latest.state";
    public const string PreviousName = "previous.state";

    private const int TimingVersion = 1;

    private readonly string latest = Path.Combine(directory, LatestName);
    private readonly string previous = Path.Combine(directory, PreviousName);
    private readonly string timing = Path.Combine(directory, "timing.json");

    public int Index => index;

    public string Location => directory;

    public SimulationSection Section => section;

    public SimulationSettings Settings => section.Settings;

    public long SweepsDone() => NewestIntact() is { } path ? StateFile.ReadHeader(path)?.SweepsDone ?? 0 : 0;

    public IDisposable? TryLock() => FileLock.TryTake(Path.Combine(directory, ".lock"));

    public Simulation Resume(Action<string> warn)
    {
        // A process killed while writing leaves its temporary file.
        Array.ForEach(Directory.GetFiles(directory, ".*.tmp"), File.Delete);
        string? usable = NewestIntact();
        foreach (string damaged in new[] { latest, previous }.TakeWhile(path => path != usable).Where(File.Exists))
        {
            warn($"{damaged} is damaged; " + (usable is null ? "this realization starts again." : "using the one before it."));
            File.Delete(damaged);
        }

        return usable is null ? new Simulation(Settings, index) : StateFile.Load(usable, Settings, index);
    }

    public void Save(Simulation simulation, long sweepsTimed, double seconds)
    {
        if (File.Exists(latest))
        {
            File.Move(latest, previous, overwrite: true);
        }

        var (earlierSweeps, earlierSeconds) = ReadTiming();
        JsonObject total = JsonFile.Versioned(TimingVersion);
        total["sweeps"] = earlierSweeps + sweepsTimed;
        total["seconds"] = earlierSeconds + seconds;
        JsonFile.Write(timing, total);
        StateFile.Write(latest, new StateHeader(fingerprint, index, Settings.Sweeps, simulation.SweepsDone), simulation);
        if (simulation.IsFinished)
        {
            File.Delete(previous);
        }
    }

    public SimulationResult LoadResult() =>
        NewestIntact() is { } path && StateFile.Load(path, Settings, index) is { IsFinished: true } simulation
            ? simulation.Result()
            : throw new InputException(
                $"{directory}: this realization is unfinished or damaged. Repeat `macrotheory simulate` to complete it.");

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

    private string? NewestIntact() => new[] { latest, previous }.FirstOrDefault(path =>
        StateFile.ReadHeader(path) is { } header
        && (header.Fingerprint, header.Realization) == (fingerprint, index)
        && StateFile.IsIntact(path));
}
