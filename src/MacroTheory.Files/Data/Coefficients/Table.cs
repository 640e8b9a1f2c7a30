using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Data;

/// <summary>Named columns of numbers, from text with a header or from a <c>.npz</c> archive.</summary>
internal sealed class Table
{
    private readonly ReadingLog log;
    private readonly IReadOnlyList<Column> columns;

    private Table(ReadingLog log, IReadOnlyList<Column> columns) => (this.log, this.columns) = (log, columns);

    public int Rows => columns[0].Array.Shape[0];

    public IEnumerable<string> Names => columns.Select(column => column.Name);

    public static Table Read(string path) => InputFile.Read(path, file =>
    {
        var log = new ReadingLog(path, hasFlags: false);
        var contents = FileFormats.Read(file, new DataOptions(), log);
        if (contents.Suspicion is { } suspicion)
        {
            throw suspicion;
        }

        var columns = contents.Named;
        if (columns.Count == 0)
        {
            throw log.Error("the table needs a header that names its columns.");
        }

        return columns.All(column => column.Array.Rank == 1 && column.Array.Length == columns[0].Array.Length)
            ? new Table(log, columns)
            : throw log.Error("the arrays of a table must be one-dimensional and equally long.");
    });

    /// <summary>
    /// The first of <paramref name="names"/> that the table has, whatever its case or units. Every cell must be finite.
    /// </summary>
    public double[] Column(params string[] names) => Find(names)?.Array.ToFiniteArray() ?? throw log.Error(
        $"no column is named {string.Join(" or ", names)}. The columns are {ReadingLog.QuoteAll(Names)}.");

    /// <summary>The same for a column of temperatures, which may be infinite.</summary>
    public double[] Temperatures(params string[] names) => Find(names)?.Array is { } array
        ? [.. Enumerable.Range(0, Rows).Select(row => array.Source.Temperature(array.IndexOf(row)))]
        : Column(names);

    /// <summary>An optional column, or null. Its empty cells are NaN.</summary>
    public double[]? FindColumn(params string[] names) => Find(names)?.Array.Elements().ToArray();

    /// <summary>The start of a message about one cell, such as <c>table.csv:12: column 2</c>.</summary>
    public string Place(int row, params string[] names)
    {
        var array = (Find(names) ?? columns[0]).Array;
        return array.Source.Place(array.IndexOf(row));
    }

    private Column? Find(string[] names) => names
        .Select(name => columns.Where(column => ColumnNames.Matches(column.Name, name)).ToList() switch
        {
            [] => null,
            [var only] => only,
            _ => throw log.Error($"several columns are named {name}."),
        })
        .FirstOrDefault(column => column is not null);
}
