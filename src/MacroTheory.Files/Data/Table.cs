using MacroTheory.Files.Formats;
using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>Named columns of numbers, from text with a header or from a <c>.npz</c> archive.</summary>
internal sealed class Table
{
    private readonly Reading reading;
    private readonly IReadOnlyList<Column> columns;

    private Table(Reading reading, IReadOnlyList<Column> columns) => (this.reading, this.columns) = (reading, columns);

    public int Rows => columns[0].Array.Length;

    public IEnumerable<string> Names => columns.Select(column => column.Name);

    public static Table Read(string path) => InputFile.Read(path, file =>
    {
        var reading = new Reading(path, new Lattice(1, 1));
        var columns = Contents.Read(file, reading).Named;
        if (columns.Count == 0)
        {
            throw reading.Error("the table needs a header that names its columns.");
        }

        return columns.All(column => column.Array.Rank == 1 && column.Array.Length == columns[0].Array.Length)
            ? new Table(reading, columns)
            : throw reading.Error("the arrays of a table must be one-dimensional and equally long.");
    });

    /// <summary>
    /// The first of <paramref name="names"/> that the table has, whatever its case or units. Every cell must be finite.
    /// </summary>
    public double[] Column(params string[] names) => Find(names)?.Array.ToFiniteArray() ?? throw reading.Error(
        $"no column is named {string.Join(" or ", names)}. The columns are {ColumnRoles.NamesOf(columns)}.");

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
            _ => throw reading.Error($"several columns are named {name}."),
        })
        .FirstOrDefault(column => column is not null);
}
