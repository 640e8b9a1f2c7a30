using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Formats;
using MacroTheory.Files.Output;

namespace MacroTheory.Files.Checkpoints;

/// <summary>
/// The checkpoints of one kind of run: the case that they belong to, in NAME.json, and a directory for each realization. A
/// finished realization is kept as its last state, from which every output can be made again.
/// </summary>
internal sealed class RunStore(OutputFolder folder, OutputPart part)
{
    private const int FormatVersion = 1;
    private const string RealizationPrefix = "realization-";

    private readonly string root = Path.Combine(folder.Path, "checkpoints", part.Subfolder);

    private string ManifestPath => Path.Combine(root, part.Name + ".json");

    private string LockPath => Path.Combine(root, ".lock");

    public static long DrawSeed() => RandomNumberGenerator.GetInt32(int.MaxValue);

    /// <summary>The case that was last run here, if any.</summary>
    public ResolvedCase? ReadCase() => File.Exists(ManifestPath)
        ? JsonFile.Read(
            ManifestPath,
            FormatVersion,
            "Move it away and repeat the command; the checkpoints are kept.",
            json => ResolvedCase.FromJson(JsonFile.Member(json["case"]).AsObject()))
        : ReportedCase();

    /// <summary>The seed that is recorded in the folder, by a run or by a scan.</summary>
    public long? ReadSeed() =>
        (ReadCase() ?? folder.ReadSummary().Case).Values.GetValueOrDefault(part.SeedKey) as long?;

    public IReadOnlyList<StoredRealization> Realizations(RunPlan plan)
    {
        string fingerprint = Fingerprint(plan);
        return [.. Enumerable.Range(0, plan.Realizations).Select(index =>
            new StoredRealization(Path.Combine(root, RealizationPrefix + index), plan, fingerprint, index))];
    }

    /// <summary>
    /// The realizations that are stored here, or null if there are none. Their length, their number and a drawn seed are taken
    /// as stored; any other difference from the case is an error.
    /// </summary>
    public IReadOnlyList<IRealization>? Stored(CaseFile caseFile, Func<CaseFile, RunPlan> planOf)
    {
        if (ReadCase() is not { } stored)
        {
            return null;
        }

        string[] adopted = [part.SweepsKey, part.RealizationsKey];
        foreach (string key in caseFile.Document[part.SeedKey] is null ? [.. adopted, part.SeedKey] : adopted)
        {
            caseFile = stored.Values.TryGetValue(key, out object? value) ? caseFile.With(key, value) : caseFile;
        }

        return caseFile.Resolved.ChangesSince(stored, part.Identifies) is { Count: > 0 } changes
            ? throw new InputException(
                $"{folder.Path} holds a different {part.Name}: {string.Join("; ", changes)}. "
                + $"Give the --set options that it was run with, or {part.Command} this case.")
            : Realizations(planOf(caseFile));
    }

    /// <summary>Why the stored results cannot be continued as this case; empty if they can.</summary>
    public IReadOnlyList<string> Conflicts(RunPlan plan)
    {
        StateHeader[] headers = [.. RealizationDirectories()
            .SelectMany(directory => new[] { StoredRealization.LatestName, StoredRealization.PreviousName }
                .Select(name => StateFile.ReadHeader(Path.Combine(directory, name), plan.StateFormat)))
            .OfType<StateHeader>()];
        if (headers.Length == 0)
        {
            return ReportedCase() is { } reported ? plan.Case.Resolved.ChangesSince(reported, part.Identifies) : [];
        }

        List<string> conflicts = ReadCase() is { } stored ? [.. plan.Case.Resolved.ChangesSince(stored, part.Identifies)] : [];
        string fingerprint = Fingerprint(plan);
        if (conflicts.Count == 0 && headers.Any(header => header.Fingerprint != fingerprint))
        {
            conflicts.Add("some of its checkpoints come from another case or seed");
        }

        long planned = headers.Max(header => header.PlannedSweeps), wanted = plan.Sweeps;
        if (planned > wanted)
        {
            conflicts.Add($"{part.SweepsKey} was {planned} and is now {wanted}, and a run can be extended but not shortened");
        }

        return conflicts;
    }

    /// <summary>Refuses a case that conflicts with the stored results.</summary>
    public void CheckContinues(RunPlan plan)
    {
        if (Conflicts(plan) is { Count: > 0 } conflicts)
        {
            throw new InputException(
                $"{folder.Path} holds a different {part.Name}: {string.Join("; ", conflicts)}. "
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
    public IDisposable Claim(RunPlan plan, bool force)
    {
        FileLock held = FileLock.TryTake(LockPath) ?? throw InUse();
        try
        {
            if (!force)
            {
                CheckContinues(plan);
            }
            else if (Conflicts(plan).Count > 0)
            {
                Array.ForEach(RealizationDirectories(), StoredRealization.Discard);
            }

            AtomicFile.RemoveLeftovers(root);
            if (!IsClaimedFor(plan))
            {
                JsonObject manifest = JsonFile.Versioned(FormatVersion);
                manifest["case"] = plan.Case.Resolved.Where(part.Reads).ToJson();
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
    public bool IsClaimedFor(RunPlan plan) =>
        File.Exists(ManifestPath) && plan.Case.Resolved.ChangesSince(ReadCase()!, part.Reads).Count == 0;

    /// <summary>Shares the store with other processes that run other realizations of the case last claimed.</summary>
    public IDisposable Join(RunPlan plan)
    {
        FileLock held = FileLock.TryTake(LockPath, shared: true) ?? throw InUse();
        if (IsClaimedFor(plan))
        {
            return held;
        }

        held.Dispose();
        throw new InputException($"{folder.Path}: its case has changed since this scan began. Run or submit it again.");
    }

    private string Fingerprint(RunPlan plan) => Convert.ToHexStringLower(
        SHA256.HashData(Encoding.UTF8.GetBytes(plan.Case.Resolved.Where(part.Identifies).CanonicalText())));

    private ResolvedCase? ReportedCase() =>
        folder.ReadSummary() is var summary && summary.Parts.ContainsKey(part) ? summary.Case : null;

    private string[] RealizationDirectories() => Directory.Exists(root)
        ? Array.FindAll(
            Directory.GetDirectories(root, RealizationPrefix + "*"),
            directory => Path.GetFileName(directory)[RealizationPrefix.Length..].All(char.IsAsciiDigit))
        : [];

    private InputException InUse() => new(
        $"{folder.Path}: another process is running the {part.Name} in this folder. Wait for it, or choose another with --out.");
}
