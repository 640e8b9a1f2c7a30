namespace MacroTheory.Files.Data.Arrays;

/// <summary>What has been assumed so far in reading one file, and the wording of its errors.</summary>
/// <param name="path">The file, as the user named it.</param>
/// <param name="hasFlags">False where the file is named by a case key, so that no flag can help.</param>
internal sealed class ReadingLog(string path, bool hasFlags)
{
    private readonly List<string> assumptions = [], warnings = [];

    public string Path => path;

    public bool HasFlags => hasFlags;

    public IReadOnlyList<string> Assumptions => assumptions;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>A piece of a user's file, made short and printable for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        const int Longest = 40;
        string shown = string.Concat(text[..Math.Min(text.Length, Longest)].ToString().Select(c => char.IsControl(c) ? ' ' : c));
        return text.Length > Longest ? $"\"{shown}…\"" : $"\"{shown}\"";
    }

    /// <summary>The first few of some names, quoted.</summary>
    public static string QuoteAll(IEnumerable<string> names)
    {
        const int MostShown = 12;
        var shown = names.Take(MostShown + 1).Select((name, place) => place < MostShown ? Quote(name) : "…").ToList();
        return shown.Count > 0 ? string.Join(", ", shown) : "no names";
    }

    /// <summary>"1 file" or "2 files".</summary>
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>Records a guess, with the flag that overrides it.</summary>
    public void Assume(string guess, string? flag = null) => assumptions.Add(flag is null ? guess : $"{guess} ({flag})");

    public void Warn(string text) => warnings.Add($"{path}: {text}");

    /// <summary>An error in the file as a whole. The remedy names a flag, so it is left out where there are no flags.</summary>
    public InputException Error(string cause, string? remedy = null) => ErrorAt($"{path}:", cause, remedy);

    public InputException ErrorAt(long line, string cause, string? remedy = null) => ErrorAt($"{path}:{line}:", cause, remedy);

    public InputException ErrorAt(string place, string cause, string? remedy = null) =>
        new(HasFlags && remedy is not null ? $"{place} {cause} {remedy}" : $"{place} {cause}");
}
