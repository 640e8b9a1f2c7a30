using System.Reflection;

namespace MacroTheory.Files.Cases;

/// <summary>Every key of the case file, gathered from the static fields of the sections.</summary>
internal static class CaseKeys
{
    /// <summary>What precedes the name of a scanned key.</summary>
    public const string ScanPrefix = "scan.";

    private const string AlwaysPeriodic = "The lattice is always periodic, along both x and y; no key gives it walls.";

    /// <summary>Parts of the names under which other programs set boundary conditions.</summary>
    private static readonly string[] BoundaryWords = ["boundar", "periodic", "wall", "bc"];

    private static readonly Type[] Sections =
    [
        typeof(SystemSection),
        typeof(TemperatureSection),
        typeof(PredictionSection),
        typeof(StripesSection),
        typeof(SimulationSection),
        typeof(EvolutionSection),
        typeof(StabilitySection),
        typeof(MeasurementsSection),
        typeof(CheckSection),
        typeof(OutputSection),
        typeof(ScanSection),
    ];

    public static IReadOnlyList<CaseKey> All { get; } = [.. Sections.SelectMany(DeclaredBy)];

    public static IEnumerable<CaseKey> DeclaredBy(Type section) => section
        .GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
        .Select(field => field.GetValue(null))
        .OfType<CaseKey>();

    public static bool IsDeclared(string name) => All.Any(key => key.Name == name);

    /// <summary>Refuses a name that is neither a key nor a scanned key, and names the nearest that is.</summary>
    public static void Check(string name, string place)
    {
        bool scanned = name.StartsWith(ScanPrefix, StringComparison.Ordinal);
        string inner = scanned ? name[ScanPrefix.Length..] : name;
        if (IsDeclared(name) || (IsDeclared(inner) && !inner.StartsWith(ScanPrefix, StringComparison.Ordinal)))
        {
            return;
        }

        if (BoundaryWords.Any(word => inner.Contains(word, StringComparison.Ordinal)))
        {
            throw new InputException($"{place}: unknown key {Excerpt.Of(name)}. {AlwaysPeriodic}");
        }

        // The last word counts most, so that a key under the wrong heading finds its own.
        string wanted = Excerpt.Of(inner);
        CaseKey nearest = All.MinBy(key => Math.Min(
            2 * Distance(wanted, key.Name),
            (2 * Distance(LastWord(wanted), LastWord(key.Name))) + (Heading(name) == Heading(key.Name) ? 0 : 1)))!;
        bool isMisspelt = Distance(LastWord(wanted), LastWord(nearest.Name)) <= (LastWord(wanted).Length + 1) / 2;
        var siblings = All.Where(key => Heading(key.Name) == Heading(inner)).Select(key => LastWord(key.Name)).ToList();
        if (!isMisspelt && Heading(inner) != "" && siblings.Count > 0)
        {
            throw new InputException(
                $"{place}: unknown key {Excerpt.Of(name)}; the keys of [{Heading(inner)}] are {string.Join(", ", siblings)}.");
        }

        string hint = Heading(nearest.Name) == "" && Heading(name) != "" && !scanned
            ? ", which goes above the first [section]"
            : "";
        throw new InputException(
            $"{place}: unknown key {Excerpt.Of(name)}; the nearest is {nearest.Name}{hint}. ({nearest.Description})");
    }

    /// <summary>Refuses an unknown heading.</summary>
    public static void CheckSection(string name, string place)
    {
        string[] headings = [.. All.Select(key => Heading(key.Name)).Where(heading => heading != "").Distinct()];
        if (!headings.Contains(name))
        {
            string wanted = Excerpt.Of(name);
            throw new InputException(
                $"{place}: unknown section [{wanted}]; the nearest is [{headings.MinBy(heading => Distance(wanted, heading))}].");
        }
    }

    /// <summary>The section that a key stands in; empty at the top of the file.</summary>
    public static string Heading(string name) => name[..Math.Max(0, name.IndexOf('.'))];

    public static string LastWord(string name) => name[(name.LastIndexOf('.') + 1)..];

    /// <summary>Levenshtein's distance.</summary>
    private static int Distance(string first, string second)
    {
        int[] row = [.. Enumerable.Range(0, second.Length + 1)];
        foreach (char letter in first)
        {
            int diagonal = row[0]++;
            for (int j = 1; j < row.Length; j++)
            {
                int substitution = diagonal + (letter == second[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(substitution, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }
}
