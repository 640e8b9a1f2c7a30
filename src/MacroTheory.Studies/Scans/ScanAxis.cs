using MacroTheory.Files.Cases;

namespace MacroTheory.Studies.Scans;

/// <summary>One direction of a scan: a key with its list of values, or several whose lists run side by side.</summary>
/// <param name="Lists">For each key, under its own name, the array of its values.</param>
internal sealed record ScanAxis(IReadOnlyList<CaseEntry> Lists)
{
    public int Length => ((object[])Lists[0].Value).Length;

    /// <summary>The scan's axes, in the order of the file. A key that <c>--set</c> fixes is no longer scanned.</summary>
    public static IReadOnlyList<ScanAxis> Read(CaseReader reader)
    {
        List<CaseEntry> lists = [.. reader.Document.Entries
            .Where(entry => CaseKeys.Heading(entry.Name) == "scan" && !CaseKeys.IsDeclared(entry.Name))
            .Select(ToList)];
        string[] together = [.. reader.Get(ScanSection.Together, []).Select(TomlEntries.Normalize)];
        if (together.FirstOrDefault(name => lists.All(list => list.Name != name)) is { } stranger)
        {
            throw reader.Error(ScanSection.Together, $"names {Excerpt.Of(stranger)}, which is not scanned");
        }

        lists.RemoveAll(list => reader.Document[list.Name] is { IsOverride: true });
        ScanAxis[] axes =
            [.. lists.GroupBy(list => together.Contains(list.Name) ? "" : list.Name).Select(group => new ScanAxis([.. group]))];
        return axes.Any(axis => axis.Lists.Any(list => ((object[])list.Value).Length != axis.Length))
            ? throw reader.Error(ScanSection.Together, "names lists of different lengths")
            : axes;
    }

    /// <summary>The assignments at one place along the axis.</summary>
    public IEnumerable<CaseEntry> At(int index) =>
        Lists.Select(list => list with { Value = ((object[])list.Value)[index], IsOverride = true });

    public bool Has(CaseKey key) => Lists.Any(list => list.Name == key.Name);

    private static CaseEntry ToList(CaseEntry entry)
    {
        // A formula may hold commas, so only text in brackets is a list that has lost its quotes.
        object[] values = entry.Value is string text && !text.StartsWith('[') ? [text] : CaseValue.ToList(entry.Value);
        string name = entry.Name[CaseKeys.ScanPrefix.Length..];
        return values.Length > 0
            ? entry with { Name = name, Value = values }
            : throw new InputException($"{entry.Place}: the list of values for {name} is empty.");
    }
}
