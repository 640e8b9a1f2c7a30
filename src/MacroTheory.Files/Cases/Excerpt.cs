namespace MacroTheory.Files.Cases;

/// <summary>Shortens what a user wrote, for quoting in a message.</summary>
internal static class Excerpt
{
    private const int Length = 80;

    public static string Of(string text) =>
        string.Concat(text.Take(Length).Select(letter => char.IsControl(letter) ? ' ' : letter))
        + (text.Length > Length ? "…" : "");
}
