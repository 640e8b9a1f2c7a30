namespace MacroTheory.Files.Data.Text;

/// <summary>Snapshots drawn with two symbols, such as <c>++-+</c> or Fortran's <c>T T F T</c>.</summary>
internal static class SiteSymbols
{
    /// <summary>Fewer symbols in a line are more likely a word or a dash.</summary>
    private const int FewestInRow = 4;

    private const string Spacers = " \t,;";

    /// <summary>The symbol of an empty site, then that of a particle.</summary>
    private static readonly string[] Pairs = ["-+", "−+", "FT", "du", "DU", "↓↑", ".*", ".o", ".O", ".x", ".X", ".+", "□■"];

    /// <summary>The pair in which most of the lines are written, or null.</summary>
    public static string? PairIn(IReadOnlyList<Line> sample)
    {
        var content = sample.Where(line => !line.IsComment).ToList();
        return Array.Find(Pairs, pair =>
        {
            var rows = content.FindAll(line => IsRow(line, pair));
            return 2 * rows.Count >= content.Count && pair.All(symbol => rows.Exists(row => row.Text.Contains(symbol)));
        });
    }

    /// <summary>The line with 0 and 1 for the symbols, if it holds nothing else.</summary>
    public static Line InDigits(Line line, string? pair) =>
        pair is not null && IsRow(line, pair) ? line with { Text = line.Text.Replace(pair[0], '0').Replace(pair[1], '1') } : line;

    private static bool IsRow(Line line, string pair) =>
        !line.IsComment && line.Text.Length >= FewestInRow && !line.Text.AsSpan().ContainsAnyExcept(pair + Spacers);
}
