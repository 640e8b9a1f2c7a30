using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Formats;
using MacroTheory.Files.Output;

namespace MacroTheory.Files.Checkpoints;

/// <summary>
/// The <c>checkpoints</c> directory of an output folder: the case that it holds, in <c>simulation.json</c>, and a directory
/// for each realization. A finished realization is kept as its last state, from which every output can be made again.
/// </summary>
internal sealed class SimulationStore(OutputFolder folder)
{
    private const int FormatVersion = 1;
    private const string RealizationPrefix = "realization-";

    private readonly string root = Path.Combine(folder.Path, "checkpoints");

    private string ManifestPath => Path.Combine(root, "simulation.json");

    private string LockPath => Path.Combine(root, ".lock");

    /// <summary>Whether a key fixes the trajectories or their measurement. The length and the number of runs do not.</summary>
    public static bool IsIdentity(string key) => OutputPart.Simulation.Reads(key)
        && key != SimulationSection.SweepsKey.Name && key != SimulationSection.RealizationsKey.Name;

    public static long DrawSeed() => RandomNumberGenerator.GetInt32(int.MaxValue);

    /// <summary>The case that was last simulated here, if any.</summary>
    public ResolvedCase? ReadCase() => File.Exists(ManifestPath)
        ? JsonFile.Read(
            ManifestPath,
            FormatVersion,
            "Move it away and repeat the command; the checkpoints are kept.",
            json => ResolvedCase.FromJson(JsonFile.Member(json["case"]).AsObject()))
        : ReportedCase();

    /// <summary>The seed that is recorded in the folder, by a simulation or by a scan.</summary>
    public long? ReadSeed() =>
        (ReadCase() ?? folder.ReadSummary().Case).Values.GetValueOrDefault(SimulationSection.SeedKey.Name) as long?;

    public IReadOnlyList<StoredRealization> Realizations(CaseFile caseFile)
    {
        string fingerprint = Fingerprint(caseFile);
        return [.. Enumerable.Range(0, caseFile.Simulation.Realizations).Select(index =>
            new StoredRealization(Path.Combine(root, RealizationPrefix + index), caseFile.Simulation, fingerprint, index))];
    }

    /// <summary>Why the stored results cannot be continued as this case; empty if they can.</summary>
    public IReadOnlyList<string> Conflicts(CaseFile caseFile)
    {
        StateHeader[] headers = [.. RealizationDirectories()
            .SelectMany(directory => new[] { StoredRealization.LatestName, StoredRealization.PreviousName }
                .Select(name => StateFile.ReadHeader(Path.Combine(directory, name))))
            .OfType<StateHeader>()];
        if (headers.Length == 0)
        {
            return ReportedCase() is { } reported ? caseFile.Resolved.ChangesSince(reported, IsIdentity) : [];
        }

        List<string> conflicts = ReadCase() is { } stored ? [.. caseFile.Resolved.ChangesSince(stored, IsIdentity)] : [];
        string fingerprint = Fingerprint(caseFile);
        if (conflicts.Count == 0 && headers.Any(header => header.Fingerprint != fingerprint))
        {
            conflicts.Add("some of its checkpoints come from another case or seed");
        }

        long planned = headers.Max(header => header.PlannedSweeps), wanted = caseFile.Simulation.Settings.Sweeps;
        if (planned > wanted)
        {
            conflicts.Add($"simulation.sweeps was {planned} and is now {wanted}, and a run can be extended but not shortened");
        }

        return conflicts;
    }

    /// <summary>Refuses a case that conflicts with the stored results.</summary>
    public void CheckContinues(CaseFile caseFile)
    {
        if (Conflicts(caseFile) is { Count: > 0 } conflicts)
        {
            throw new InputException(
                $"{folder.Path} holds a different simulation: {string.Join("; ", conflicts)}. "
                + "Keep both by choosing another folder with --out, or discard the stored one with --force.");
        }
    }

    /// <summary>Refuses a store that another process is using.</summary>
    public void CheckIdle()
    {
        if (File.Exists(LockPath))
        {
            (FileLock.TryTake(LockPath) ?? throw InUse()).Dispose();
        }
    }

    /// <summary>Takes the store for this process and this case. With <paramref name="force"/>, conflicting results go.</summary>
    public IDisposable Claim(CaseFile caseFile, bool force)
    {
        IDisposable held = FileLock.TryTake(LockPath) ?? throw InUse();
        try
        {
            if (!force)
            {
                CheckContinues(caseFile);
            }
            else if (Conflicts(caseFile).Count > 0)
            {
                Array.ForEach(RealizationDirectories(), StoredRealization.Discard);
            }

            AtomicFile.RemoveLeftovers(root);
            if (!IsClaimedFor(caseFile))
            {
                JsonObject manifest = JsonFile.Versioned(FormatVersion);
                manifest["case"] = caseFile.Resolved.Where(OutputPart.Simulation.Reads).ToJson();
                JsonFile.Write(ManifestPath, manifest);
            }

            return held;
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    /// <summary>Whether the last claim was for this very case.</summary>
    public bool IsClaimedFor(CaseFile caseFile) =>
        File.Exists(ManifestPath) && caseFile.Resolved.ChangesSince(ReadCase()!, OutputPart.Simulation.Reads).Count == 0;

    /// <summary>Shares the store with other processes that run other realizations of the case last claimed.</summary>
    public IDisposable Join(CaseFile caseFile)
    {
        IDisposable held = FileLock.TryTake(LockPath, shared: true) ?? throw InUse();
        if (IsClaimedFor(caseFile))
        {
            return held;
        }

        held.Dispose();
        throw new InputException($"{folder.Path}: its case has changed since this scan began. Run or submit it again.");
    }

    private static string Fingerprint(CaseFile caseFile) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(caseFile.Resolved.Where(IsIdentity).CanonicalText())));

    private ResolvedCase? ReportedCase() =>
        folder.ReadSummary() is var summary && summary.Parts.ContainsKey(OutputPart.Simulation) ? summary.Case : null;

    private string[] RealizationDirectories() => Directory.Exists(root)
        ? Array.FindAll(
            Directory.GetDirectories(root, RealizationPrefix + "*"),
            directory => Path.GetFileName(directory)[RealizationPrefix.Length..].All(char.IsAsciiDigit))
        : [];

    private InputException InUse() =>
        new($"{folder.Path}: another process is simulating in this folder. Wait for it, or choose another with --out.");
}
