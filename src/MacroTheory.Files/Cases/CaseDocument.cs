using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Formats;
using MacroTheory.Model;

namespace MacroTheory.Files.Cases;

/// <summary>
/// The assignments of a case as written, overrides included. Its keys are known; its values are not yet checked.
/// </summary>
internal sealed record CaseDocument
{
    /// <summary>The key that gives the version of the file's format. A file without it has version 1.</summary>
    public const string VersionKey = "format_version";

    public const long FormatVersion = 1;

    private const int LargestFileBytes = 1 << 20;

    public CaseDocument(string path, IReadOnlyList<CaseEntry> entries) => (Path, Entries) = (path, entries);

    /// <summary>The file's path, as the user gave it.</summary>
    public string Path { get; }

    public IReadOnlyList<CaseEntry> Entries { get; private init; }

    /// <summary>What had to be guessed to read the file.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>A profile that a script gives in place of <c>[temperature]</c>.</summary>
    public TemperatureProfile? Temperature { get; init; }

    /// <summary>The closures that a script gives in place of <c>theory.closures</c>.</summary>
    public IReadOnlyList<ClosureModel>? Closures { get; init; }

    public CaseEntry? this[string name] => Entries.FirstOrDefault(entry => entry.Name == name);

    /// <summary>Reads a file, and applies <paramref name="overrides"/> of the form <c>key=value</c>.</summary>
    public static CaseDocument Load(string path, IEnumerable<string> overrides)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{path}: this is a folder, not a case file.");
        }

        if (!File.Exists(path))
        {
            throw new InputException($"{path}: there is no such case file. `macrotheory new` lists ready-made ones.");
        }

        bool guessed = false;
        CaseDocument written = new FileInfo(path).Length > LargestFileBytes
            ? throw new InputException($"{path}: this is over 1 MB, too large for a case file.")
            : Parse(TextFile.Read(path, () => guessed = true), path);
        var warnings =
            from entry in written.Entries
            where guessed && entry.Value is string text && !text.All(char.IsAscii)
            select $"{entry.Place}: the file is not UTF-8, so {entry.Name} was read as Windows-1252: "
                + $"{Excerpt.Of((string)entry.Value)}. If that is wrong, save the file as UTF-8.";
        return overrides.Aggregate(written with { Warnings = [.. warnings] }, (document, assignment) => document.Set(assignment));
    }

    public static CaseDocument Parse(string text, string path)
    {
        List<CaseEntry> entries = TomlEntries.Parse(text, path);
        if (entries.Find(entry => entry is { Name: VersionKey, Value: not FormatVersion }) is { } other)
        {
            throw new InputException(
                $"{other.Place}: {VersionKey} = {Excerpt.Of(CaseValue.Show(other.Value))}, but this macrotheory reads cases "
                + $"of format {FormatVersion}. A newer format needs a newer macrotheory.");
        }

        entries.RemoveAll(entry => entry.Name == VersionKey);
        var places = new Dictionary<string, string>();
        foreach (CaseEntry entry in entries)
        {
            CaseKeys.Check(entry.Name, entry.Place);
            if (!places.TryAdd(entry.Name, entry.Place))
            {
                throw new InputException($"{entry.Place}: {entry.Name} is already set at {places[entry.Name]}.");
            }
        }

        return new CaseDocument(path, entries);
    }

    /// <summary>Applies one <c>--set key=value</c>.</summary>
    public CaseDocument Set(string assignment)
    {
        if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var value])
        {
            throw new InputException($"--set {Excerpt.Of(assignment)}: write key=value, as in --set lattice.lx=100.");
        }

        string name = TomlEntries.Normalize(key);
        CaseKeys.Check(name, "--set");
        return With(new CaseEntry(name, TomlEntries.ParseValue(value), "--set", IsOverride: true));
    }

    /// <summary>The document with one assignment replaced in its place, or added.</summary>
    public CaseDocument With(CaseEntry entry) => this with
    {
        Entries =
            this[entry.Name] is null ? [.. Entries, entry] : [.. Entries.Select(old => old.Name == entry.Name ? entry : old)],
    };

    public CaseDocument Without(Func<CaseEntry, bool> unwanted) =>
        this with { Entries = [.. Entries.Where(entry => !unwanted(entry))] };

    /// <summary>Whether any key under the heading is set.</summary>
    public bool HasSection(string heading) => Entries.Any(entry => CaseKeys.Heading(entry.Name) == heading);

    /// <summary>An error in the form "place: key = value <paramref name="problem"/>.", with the key's line.</summary>
    public InputException Error(CaseKey key, string problem, Exception? cause = null) =>
        new($"{Describe(key)} {problem.TrimEnd('.')}.", cause);

    /// <summary>"place: key = value", to start a message with.</summary>
    public string Describe(CaseKey key) => this[key.Name] is { } entry
        ? $"{entry.Place}: {key.Name} = {Excerpt.Of(CaseValue.Show(entry.Value))}"
        : $"{Path}: {key.Name}";
}
