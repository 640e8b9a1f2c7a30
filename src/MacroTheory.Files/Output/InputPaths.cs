using MacroTheory.Files.Cases;

namespace MacroTheory.Files.Output;

/// <summary>The files that a study reads. Those in its output folder are never changed, moved or removed.</summary>
internal sealed class InputPaths
{
    // The usual file systems of Windows and macOS ignore case.
    private readonly HashSet<string> paths =
        new(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);

    public void Add(IEnumerable<string> files) => paths.UnionWith(files.Where(File.Exists).Select(Real));

    /// <summary>Adds the files that a case names, at each place where <see cref="CaseReader.RequireFile"/> looks.</summary>
    public void Add(CaseFile caseFile)
    {
        var values = caseFile.Resolved.Values;
        foreach (string key in values.Keys.Where(key => values.ContainsKey(key + ResolvedCase.HashSuffix)))
        {
            if (values[key] is string written)
            {
                string beside = Path.Combine(Path.GetDirectoryName(caseFile.Document.Path) ?? "", written.Replace('\\', '/'));
                Add([File.Exists(beside) ? beside : written]);
            }
        }
    }

    public bool Contains(string file) => paths.Count > 0 && paths.Contains(Real(file));

    /// <summary>The full path with every symbolic link followed, so that a file has one name.</summary>
    private static string Real(string path)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(Real(parent), Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : Real(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
