using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>The reading of one file: what is known beforehand, and what has been assumed so far.</summary>
/// <param name="path">The file, as the user named it.</param>
/// <param name="expected">The case's lattice, which settles transposition and flattening.</param>
/// <param name="options">The user's flags; null where the file is named by a case key and there are none.</param>
internal sealed class Reading(string path, Lattice expected, DataOptions? options = null)
{
    private readonly List<string> assumptions = [];

    public string Path => path;

    public DataOptions Options { get; } = options ?? new();

    public bool HasFlags { get; } = options is not null;

    public Lattice Lattice => Options.Shape ?? expected;

    public IReadOnlyList<string> Assumptions => assumptions;

    /// <summary>Records a guess, with the flag that overrides it.</summary>
    public void Assume(string guess, string? flag = null) => assumptions.Add(flag is null ? guess : $"{guess} ({flag})");

    /// <summary>An error in the file as a whole. The remedy names a flag, so it is left out where there are no flags.</summary>
    public InputException Error(string cause, string? remedy = null) => ErrorAt($"{path}:", cause, remedy);

    public InputException ErrorAt(string place, string cause, string? remedy = null) =>
        new(HasFlags && remedy is not null ? $"{place} {cause} {remedy}" : $"{place} {cause}");

    /// <summary>A piece of a user's file, made short and printable for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        const int Longest = 40;
        string shown = string.Concat(text[..Math.Min(text.Length, Longest)].ToString().Select(c => char.IsControl(c) ? ' ' : c));
        return text.Length > Longest ? $"\"{shown}…\"" : $"\"{shown}\"";
    }
}
