namespace MacroTheory.Files.Data.Arrays;

/// <summary>A column of a table, or an array of an archive, which is read only if it is used.</summary>
/// <param name="Name">Its name; in an archive with groups, its path.</param>
/// <param name="Shape">Its axes longer than 1.</param>
/// <param name="Read">Reads it, anew at every call.</param>
internal sealed record Column(string Name, int[] Shape, Func<NumericArray> Read)
{
    private readonly Lazy<NumericArray> content = new(Read);

    public Role Role { get; init; } = ColumnNames.RoleOf(Name);

    /// <summary>Whether the format says that the array is indexed [t, y, x] or [y, x].</summary>
    public bool HasStatedAxes { get; init; }

    /// <summary>Whether it is used only when a flag names it.</summary>
    public bool IsHidden { get; init; }

    /// <summary>Whether it may hold the data, but is stored in a way that is not read. Reading it says why.</summary>
    public bool IsUnreadable { get; init; }

    public NumericArray Array => content.Value;

    /// <summary>The path of its group, with the final slash.</summary>
    public string Group => Name[..(Name.LastIndexOf('/') + 1)];

    public static Column Of(string name, NumericArray array) => new(name, array.Squeeze().Shape, array.Squeeze);

    /// <summary>An array of an archive, whose role is in the last part of its path.</summary>
    public static Column InArchive(string path, IEnumerable<int> shape, Func<NumericArray> read) =>
        new(path, [.. shape.Where(size => size > 1)], () => read().Squeeze())
        {
            Role = ColumnNames.RoleOf(path[(path.LastIndexOf('/') + 1)..]),
        };

    public static List<Column> OfTable(NumericArray table, IEnumerable<string> names) =>
        [.. names.Select((name, place) => Of(name, table.At(1, place)))];
}

/// <summary>What a file holds, whatever its format, before any meaning is given to it.</summary>
/// <param name="Array">The file's one array; null for an archive.</param>
/// <param name="Named">The columns that a header names, or the arrays of an archive.</param>
internal sealed record Contents(NumericArray? Array, IReadOnlyList<Column> Named)
{
    /// <summary>Whether it is rows of text, which alone can lose their end unnoticed.</summary>
    public bool IsRowsOfText { get; init; }

    /// <summary>Whether it was read line by line.</summary>
    public bool IsText { get; init; }

    /// <summary>The number of rows in each block that blank lines, comments or labels set apart.</summary>
    public IReadOnlyList<int> Blocks { get; init; } = [];

    /// <summary>What is wrong with the file, unless its numbers turn out to fill the lattice exactly.</summary>
    public InputException? Suspicion { get; init; }

    /// <summary>Whether its writer stores matrices column by column, so that neither order of the axes is the usual.</summary>
    public bool IsColumnMajor { get; init; }
}
