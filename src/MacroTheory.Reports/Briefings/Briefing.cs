using MacroTheory.Reports.Text;

namespace MacroTheory.Reports.Briefings;

/// <summary>
/// The answer before the details: a few plain sentences and one small table. It is made from a summary alone, so that the
/// terminal and the report say the same.
/// </summary>
internal sealed record Briefing(IReadOnlyList<string> Sentences, TextBlock? Table)
{
    /// <summary>With the sentences and the progress, a longer table would not fit on one screen.</summary>
    private const int MostRows = 12;

    /// <summary>A table, cut short if need be; null if it has no row.</summary>
    public static TextBlock? Small(IReadOnlyList<string> headers, IReadOnlyList<string[]> rows)
    {
        if (rows.Count == 0)
        {
            return null;
        }

        // A column that is empty throughout does not apply to the case.
        int[] used = [.. Enumerable.Range(0, headers.Count).Where(column => rows.Any(row => row[column] is not ("" or "-")))];
        var shown = rows.Take(MostRows).Select(row => used.Select(column => row[column]));
        string title = rows.Count > MostRows ? $"The first {MostRows} of {rows.Count} rows:" : "";
        return new TextBlock(title, used.Select(column => headers[column]), shown);
    }
}
