using MacroTheory.Files.Formats;
using static System.IO.Path;

namespace MacroTheory.Files.Output;

/// <summary>
/// Moves staged files into an output folder, in place of our earlier ones. All is planned first, so that a refusal or a full
/// disk changes nothing. An input stays where it is; any other file of the user's that is in the way gets a new name.
/// </summary>
/// <param name="folder">The output folder, whose lock the caller holds.</param>
/// <param name="staging">The new files.</param>
/// <param name="ledger">What is ours.</param>
/// <param name="inputs">What the study has read.</param>
/// <param name="warn">Shows a warning to the user.</param>
internal sealed class FolderChange(string folder, Staging staging, Ledger ledger, InputPaths inputs, Action<string> warn)
{
    private readonly Dictionary<string, string> marks = new(ledger.Marks);
    private readonly List<string> obstacles = [], arriving = [], leaving = [];
    private readonly List<(string Target, string Staged, string Warning)> outdated = [];
    private readonly List<(string File, string Target)> movingAside = [];

    public static InputException WouldReplaceInput(string path) => new(
        $"{path} is an input of this command, and a result would replace it. "
        + "Choose another folder with --out, or give the input another name.");

    /// <summary>Plans to bring staged files in.</summary>
    /// <exception cref="InputException">An input is in the way.</exception>
    public void Add(IEnumerable<string> files)
    {
        foreach (string file in files)
        {
            string mark = Ledger.MarkOf(Combine(staging.Root, file));
            bool isThere = File.Exists(At(file)) && Ledger.MarkOf(At(file)) == mark;
            if (!isThere)
            {
                MakeRoomFor(file);
            }

            // A figure that was copied rather than drawn again may hold the user's edits, so it keeps its first mark.
            marks[file] = isThere ? marks.GetValueOrDefault(file, mark) : mark;
            arriving.Add(file);
        }
    }

    /// <summary>Plans to bring the staged summary in. Added last, it never lists a file that has yet to come.</summary>
    public void AddSummary()
    {
        if (File.Exists(At(Summary.FileName)) && !ledger.Owns(Summary.FileName))
        {
            KeepApart(Summary.FileName);
            warn($"{At(Summary.FileName)} was edited. Any edit to the numbers of another command passes into the new summary; "
                + "repeat that command to restore them.");
        }

        marks[Summary.FileName] = Ledger.MarkOf(Combine(staging.Root, Summary.FileName));
        arriving.Add(Summary.FileName);
    }

    /// <summary>Plans to rename a file or directory of the user's.</summary>
    public void KeepApart(string name)
    {
        if (inputs.Contains(At(name)))
        {
            throw WouldReplaceInput(At(name));
        }

        obstacles.Add(name);
    }

    /// <summary>Plans to delete earlier results.</summary>
    public void Remove(IEnumerable<string> files) => leaving.AddRange(Release(files));

    /// <summary>Plans to move a part that was computed for another case out of sight, with a summary of its own.</summary>
    public void SetAside(Summary before, OutputPart part, IReadOnlyList<string> reasons)
    {
        string target = PlaceFor(part), staged = Combine(staging.Root, $".outdated-{part.Name}");
        IReadOnlyList<string> files = before.Parts[part].Files;
        Summary alone = before with { Parts = before.Parts.Where(other => other.Key == part).ToDictionary() };
        JsonFile.Write(Combine(staged, Summary.FileName), alone.ToJson());
        var theirMarks = ledger.Marks.Where(mark => files.Contains(mark.Key)).ToDictionary();
        theirMarks[Summary.FileName] = Ledger.MarkOf(Combine(staged, Summary.FileName));
        Ledger.Write(Combine(staged, Ledger.FileName), theirMarks);
        foreach (string input in files.Where(file => File.Exists(At(file)) && inputs.Contains(At(file))))
        {
            Directory.CreateDirectory(GetDirectoryName(Combine(staged, input))!);
            File.Copy(At(input), Combine(staged, input));
        }

        movingAside.AddRange(Release(files).Select(file => (file, target)));
        outdated.Add((target, staged, $"The earlier {part.Name} results were moved to {target}, because "
            + $"{string.Join("; ", reasons)}. To keep cases apart, give each its own folder with --out."));
    }

    /// <summary>Carries out the plan. Once the staged files are stored, nothing more needs room on the disk.</summary>
    public void Commit()
    {
        Ledger.Write(Combine(staging.Root, Ledger.NextFileName), marks);
        if (ledger.IsMidChange)
        {
            // The killed change's ledger is about to be replaced, so the marks of the files that it did move are stored first.
            Ledger.Write(Combine(staging.Root, Ledger.FileName), ledger.Marks);
        }

        staging.Flush();
        if (ledger.IsMidChange)
        {
            Move(Ledger.FileName, staging.Root, folder);
        }

        Move(Ledger.NextFileName, staging.Root, folder);
        foreach (string obstacle in obstacles.Distinct())
        {
            Rename(obstacle);
        }

        foreach (var (target, staged, warning) in outdated)
        {
            Open(target, staged);
            warn(warning);
        }

        movingAside.ForEach(move => Move(move.File, folder, move.Target));
        leaving.ForEach(file => File.Delete(At(file)));
        RemoveEmptied(movingAside.Select(move => move.File).Concat(leaving));
        arriving.ForEach(file => Move(file, staging.Root, folder));
        Disk.Rename(At(Ledger.NextFileName), At(Ledger.FileName));
    }

    /// <summary>Puts an outdated part's staged directory in its place, unless a killed change has begun to fill that.</summary>
    private void Open(string target, string staged)
    {
        string theirSummary = Combine(target, Summary.FileName);
        if (ledger.IsMidChange && File.Exists(theirSummary)
            && Ledger.MarkOf(theirSummary) == Ledger.MarkOf(Combine(staged, Summary.FileName)))
        {
            return;
        }

        if (Directory.Exists(target))
        {
            // One rename, so that a kill leaves no half of it. It is deleted with the staging directory.
            Directory.Move(target, staged + "-replaced");
        }

        Directory.CreateDirectory(GetDirectoryName(target)!);
        Directory.Move(staged, target);
    }

    private static void Move(string file, string from, string to)
    {
        Directory.CreateDirectory(GetDirectoryName(Combine(to, file))!);
        Disk.Rename(Combine(from, file), Combine(to, file));
    }

    private static IEnumerable<string> Parents(string file)
    {
        for (string? parent = GetDirectoryName(file); !string.IsNullOrEmpty(parent); parent = GetDirectoryName(parent))
        {
            yield return parent;
        }
    }

    private string At(string file) => Combine(folder, file);

    private void MakeRoomFor(string file)
    {
        if (Exists(At(file)) && (inputs.Contains(At(file)) || !ledger.Owns(file)))
        {
            KeepApart(file);
        }

        foreach (string parent in Parents(file).Where(parent => File.Exists(At(parent))))
        {
            KeepApart(parent);
        }
    }

    /// <summary>Takes earlier results out of the ledger, and returns those that may go: not edited, and no input.</summary>
    private List<string> Release(IEnumerable<string> files)
    {
        List<string> free = [];
        foreach (string file in files.Except(arriving))
        {
            marks.Remove(file);
            if (!ledger.Owns(file))
            {
                continue;
            }

            if (inputs.Contains(At(file)))
            {
                marks[file] = Ledger.MarkOf(At(file));
            }
            else
            {
                free.Add(file);
            }
        }

        return free;
    }

    /// <summary>outdated/PART, unless that holds something which must stay; then outdated/PART-2, and so on.</summary>
    private string PlaceFor(OutputPart part) => Enumerable.Range(1, int.MaxValue)
        .Select(number => Combine(folder, "outdated", number == 1 ? part.Name : $"{part.Name}-{number}"))
        .First(candidate => !Exists(candidate) || (Directory.Exists(candidate) && HoldsOnlyOurs(candidate)));

    private bool HoldsOnlyOurs(string directory)
    {
        try
        {
            Summary summary = Summary.Read(Combine(directory, Summary.FileName));
            var theirLedger = new Ledger(directory, [Summary.FileName, .. summary.Files]);
            return Staging.FilesIn(directory).Except([Ledger.FileName])
                .All(file => theirLedger.Owns(file) && !inputs.Contains(Combine(directory, file)));
        }
        catch (InputException)
        {
            return false;
        }
    }

    private void Rename(string obstacle)
    {
        string old = At(obstacle), extension = GetExtension(old);
        string kept = Enumerable.Range(1, int.MaxValue)
            .Select(number => ChangeExtension(old, number == 1 ? "kept" : $"kept-{number}") + extension)
            .First(candidate => !Exists(candidate));
        Directory.Move(old, kept);
        warn($"{old} was yours, or edited, and a result needs its name. It is now {kept}; delete that if you do not need it.");
    }

    private void RemoveEmptied(IEnumerable<string> files)
    {
        foreach (string parent in files.SelectMany(Parents).Distinct().OrderByDescending(parent => parent.Length))
        {
            var directory = new DirectoryInfo(At(parent));
            if (directory is { Exists: true, LinkTarget: null } && !directory.EnumerateFileSystemInfos().Any())
            {
                directory.Delete();
            }
        }
    }
}
