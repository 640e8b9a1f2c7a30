using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using static System.IO.Path;

namespace MacroTheory.Files.Output;

/// <summary>A folder of results, in which each command replaces its own part and leaves the rest.</summary>
/// <param name="path">The folder, which need not exist yet.</param>
/// <param name="warn">Shows a warning to the user.</param>
internal sealed class OutputFolder(string path, Action<string> warn)
{
    private const string Outdated = "outdated";

    public string Path => path;

    private string SummaryPath => Combine(path, Summary.FileName);

    /// <summary>An output folder of its own inside this one.</summary>
    public OutputFolder Subfolder(string name) => new(Combine(path, name), warn);

    public Summary ReadSummary() => Summary.Read(SummaryPath);

    /// <summary>Fails now, rather than after the work, if the folder cannot be written or its summary cannot be read.</summary>
    public void Prepare()
    {
        if (File.Exists(path))
        {
            throw new InputException($"{path}: this is a file, but the output needs a folder. Choose one with --out.");
        }

        using IDisposable held = Lock();
        ReadSummary();
        Directory.Delete(FreshDirectory(".staging"));
    }

    /// <summary>Keeps other processes from changing the folder, until disposed of.</summary>
    public IDisposable Lock() =>
        FileLock.Take(Combine(path, ".lock"), () => warn($"Waiting for another process that is writing to {path}."));

    /// <summary>
    /// Replaces one part. <paramref name="write"/> gets an empty directory for the part's files, and returns the part's
    /// members of the summary. Only if it succeeds do the files move into the folder, in place of the part's old ones.
    /// </summary>
    public void Update(OutputPart part, ResolvedCase resolved, Func<string, JsonObject> write)
    {
        using IDisposable held = Lock();
        Summary before = ReadSummary();
        string staging = FreshDirectory(".staging");
        try
        {
            JsonObject results = write(staging);
            string[] files = [.. Directory.EnumerateFiles(staging, "*", SearchOption.AllDirectories)
                .Select(file => GetRelativePath(staging, file).Replace('\\', '/'))
                .Order(StringComparer.Ordinal)];
            Commit(before, part, resolved, new PartContents(results, files), staging);
        }
        finally
        {
            Directory.Delete(staging, recursive: true);
        }
    }

    private static void Move(string file, string from, string to)
    {
        Directory.CreateDirectory(GetDirectoryName(Combine(to, file))!);
        File.Move(Combine(from, file), Combine(to, file), overwrite: true);
    }

    private void Commit(Summary before, OutputPart part, ResolvedCase resolved, PartContents contents, string staging)
    {
        var changes = before.Parts.Keys.Where(other => other != part).ToDictionary(
            other => other, other => resolved.ChangesSince(before.Case, key => part.Reads(key) && other.DependsOn(key)));
        var parts = before.Parts.Where(other => other.Key != part && changes[other.Key].Count == 0).ToDictionary();

        // The keys that this command does not read keep the values that the other parts were computed with.
        ResolvedCase merged =
            resolved.Keeping(before.Case, key => !part.Reads(key) && parts.Keys.Any(kept => kept.DependsOn(key)));
        parts[part] = contents;

        // The summary is written before anything moves: after that nothing needs room on the disk.
        JsonFile.Write(Combine(staging, Summary.FileName), new Summary(merged, parts).ToJson());
        foreach (var (other, reasons) in changes.Where(change => change.Value.Count > 0))
        {
            SetAside(before, other, reasons);
        }

        Remove(before.Parts.GetValueOrDefault(part)?.Files.Except(contents.Files) ?? []);
        foreach (string file in contents.Files.Append(Summary.FileName))
        {
            Move(file, staging, path);
        }
    }

    /// <summary>Moves a part that was computed for another case out of sight, with a summary of its own.</summary>
    private void SetAside(Summary before, OutputPart part, IReadOnlyList<string> reasons)
    {
        string target = FreshDirectory(Combine(Outdated, part.Name));
        Summary alone = before with { Parts = before.Parts.Where(other => other.Key == part).ToDictionary() };
        JsonFile.Write(Combine(target, Summary.FileName), alone.ToJson());
        foreach (string file in before.Parts[part].Files.Where(file => File.Exists(Combine(path, file))))
        {
            Move(file, path, target);
        }

        Remove(before.Parts[part].Files);
        warn($"The earlier {part.Name} results were moved to {target}, because {string.Join("; ", reasons)}.");
    }

    /// <summary>Deletes files, and the directories that this empties.</summary>
    private void Remove(IEnumerable<string> files)
    {
        foreach (string file in files)
        {
            if (File.Exists(Combine(path, file)))
            {
                File.Delete(Combine(path, file));
            }

            for (string? parent = GetDirectoryName(file); !string.IsNullOrEmpty(parent); parent = GetDirectoryName(parent))
            {
                var directory = new DirectoryInfo(Combine(path, parent));
                if (directory.Exists && !directory.EnumerateFileSystemInfos().Any())
                {
                    directory.Delete();
                }
            }
        }
    }

    private string FreshDirectory(string name)
    {
        string directory = Combine(path, name);
        if (Directory.Exists(directory))
        {
            Directory.Delete(directory, recursive: true);
        }

        Directory.CreateDirectory(directory);
        return directory;
    }
}
