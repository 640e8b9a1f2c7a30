namespace MacroTheory.Reports.Text;

/// <summary>A sentence, or a table with its title. All of it is plain text, for any terminal or notebook to lay out.</summary>
/// <param name="Text">The sentence, or the table's title.</param>
public sealed record TextBlock(string Text)
{
    internal TextBlock(string title, IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows)
        : this(title) => (Headers, Rows) = ([.. headers], [.. rows.Select(row => row.ToArray())]);

    /// <summary>The table's headers; none for a sentence.</summary>
    public IReadOnlyList<string> Headers { get; init; } = [];

    /// <summary>The table's cells.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Rows { get; init; } = [];
}
