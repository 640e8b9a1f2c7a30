using System.Reflection;
using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Cases;

/// <summary>A case from the repository's <c>cases/</c> folder, built into the program.</summary>
public sealed class BundledCase
{
    private const string Prefix = "cases/";
    private const int CommentColumn = 32;

    private BundledCase(string name, string text) => (Name, Text) = (name, text);

    /// <summary>Its path under that folder, without the extension.</summary>
    public string Name { get; }

    /// <summary>Its TOML.</summary>
    public string Text { get; }

    /// <summary>The name that its file has.</summary>
    public string FileName => Path.GetFileName(Name) + ".toml";

    /// <summary>The heading of its report.</summary>
    public string Title => Document[SystemSection.Title.Name]?.Value as string ?? "";

    /// <summary>The command that the case is meant for.</summary>
    public string Command => Document.HasSection("scan") ? "scan" : "run";

    internal CaseDocument Document => CaseDocument.Parse(Text, FileName);

    /// <summary>Every bundled case, the paper's last.</summary>
    public static IReadOnlyList<BundledCase> All()
    {
        Assembly assembly = typeof(BundledCase).Assembly;
        return [.. assembly.GetManifestResourceNames()
            .Where(resource => resource.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(Read)
            .OrderBy(bundled => bundled.Name.Contains('/'))
            .ThenBy(bundled => bundled.Name, StringComparer.Ordinal)];

        BundledCase Read(string resource)
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
            return new BundledCase(resource[Prefix.Length..].Replace('\\', '/'), reader.ReadToEnd().ReplaceLineEndings("\n"));
        }
    }

    /// <summary>The case of that name, which may leave out the folder and add the extension.</summary>
    public static BundledCase Find(string name)
    {
        string wanted = "/" + name.Replace('\\', '/').ToLowerInvariant().Replace(".toml", "");
        return All().FirstOrDefault(bundled => $"/{Prefix}{bundled.Name}".EndsWith(wanted, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"There is no bundled case called {Excerpt.Of(name)}. `macrotheory new` lists them.");
    }

    /// <summary>Writes the case atomically, with comments, in place of any file at <paramref name="path"/>.</summary>
    public void Save(string path) => AtomicFile.WriteText(path, Commented());

    /// <summary>The text with a comment on every key that has none, and a list of the keys that it leaves out.</summary>
    internal string Commented()
    {
        CaseDocument document = Document;
        var keysByPlace = CaseKeys.All.ToLookup(key => document[key.Name]?.Place);
        IEnumerable<string> lines = Text.TrimEnd().Split('\n').Select((line, index) =>
            !line.Contains('#') && keysByPlace[$"{FileName}:{index + 1}"].FirstOrDefault() is { } set
                ? $"{line,-(CommentColumn - 2)}  # {set.Description}"
                : line);
        IEnumerable<string> others = CaseKeys.All
            .Where(key => document[key.Name] is null)
            .Select(key => $"#   {key.Name,-CommentColumn} {key.Description}");
        string version = $"{CaseDocument.VersionKey} = {CaseDocument.FormatVersion}";
        return string.Join('\n', [version, "", .. lines, "", "# Other keys. For a.b, write b = ... under [a].", .. others, ""]);
    }
}
