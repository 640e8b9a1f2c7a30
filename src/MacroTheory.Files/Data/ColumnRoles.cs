namespace MacroTheory.Files.Data;

/// <summary>Gives each column of a table its role: by the user's flag, by its name, or by what it looks like.</summary>
internal static class ColumnRoles
{
    private const int WidestBareTable = 5;

    /// <summary>The columns with their roles, or null if the contents are a bare array rather than a table.</summary>
    public static IReadOnlyList<Column>? Assign(Contents contents, Reading reading)
    {
        if (reading.Options.Columns.Count > 0)
        {
            return ByFlag(contents, reading);
        }

        if (contents.Array is null || contents.Named.Any(column => column.Role is not (Role.Unknown or Role.Ignored)))
        {
            return contents.Named;
        }

        return AsTable(contents.Array) is { } table && ByLook(table, reading) is { } names
            ? Contents.ColumnsOf(table, names)
            : null;
    }

    /// <summary>
    /// Whether a column could be a coordinate: it rises or falls throughout, or it starts again at equal intervals.
    /// </summary>
    public static bool IsCoordinate(NumericArray column)
    {
        int period = 1, length = column.Length;
        while (period < length && column[period] != column[0])
        {
            period++;
        }

        double direction = period > 1 ? Math.Sign(column[1].CompareTo(column[0])) : 0;
        return period > 2 && length % period == 0 && Enumerable.Range(1, length - 1)
            .All(i => i < period ? direction * (column[i] - column[i - 1]) > 0 : column[i] == column[i - period]);
    }

    /// <summary>A narrow matrix as it stands, or a short one on its side, as <c>savetxt(name, (x, rho))</c> leaves it.</summary>
    private static NumericArray? AsTable(NumericArray array) => array.Squeeze() switch
    {
        { Shape: [var rows, <= WidestBareTable and var columns] } table when rows >= columns || rows > 3 => table,
        { Shape: [<= 3, _] } table => table.Permute(1, 0),
        _ => null,
    };

    private static string[]? ByLook(NumericArray table, Reading reading)
    {
        int width = table.Shape[1];
        if (IsSiteList(table) && (table.Shape[0], width) != (reading.Lattice.Ly, reading.Lattice.Lx))
        {
            return width switch
            {
                3 => ["x", "y", "value"],
                4 when table.At(1, 2).Elements().Max() > 1 => ["frame", "x", "y", "value"],
                4 => ["x", "y", "value", "error"],
                _ => ["x", "y", "value", "jx", "jy"],
            };
        }

        if (table.Shape[0] == reading.Lattice.Sites || width > 3)
        {
            return null;
        }

        if (IsCoordinate(table.At(1, 0)) || table.At(1, 0).Elements().Max() > 1)
        {
            return width == 2 ? ["x", "value"] : ["x", "value", "error"];
        }

        return width == 3 ? null : IsCoordinate(table.At(1, 1)) ? ["value", "x"] : ["value", "error"];
    }

    /// <summary>Whether the first two columns run through a grid. Occupations repeat too, but are only 0 and ±1.</summary>
    private static bool IsSiteList(NumericArray table) =>
        table.Shape[1] >= 3 && IsGridIndex(table.At(1, 0)) && IsGridIndex(table.At(1, 1))
        && !table.At(1, 0).Elements().Concat(table.At(1, 1).Elements()).All(value => value is 0 or 1 or -1);

    /// <summary>Whether a few values recur, and either exceed any density or are equally frequent.</summary>
    private static bool IsGridIndex(NumericArray column)
    {
        var counts = column.Elements().CountBy(value => value).ToList();
        return counts.Count > 1 && counts.Count <= column.Length / 2
            && (counts.Exists(count => count.Key > 1) || counts.TrueForAll(count => count.Value == counts[0].Value));
    }

    private static List<Column> ByFlag(Contents contents, Reading reading)
    {
        var wishes = reading.Options.Columns;
        if (wishes.All(wish => wish.Contains('=')))
        {
            return ByName(contents.Named, reading);
        }

        var table = contents.Array is { Rank: 1 } column ? column.Split(0, column.Length, 1) : contents.Array;
        table = table is { Shape: [var rows, var width] } && rows == wishes.Count && width != rows ? table.Permute(1, 0) : table;
        if (table is not { Rank: 2 } || table.Shape[1] < wishes.Count)
        {
            throw reading.Error(
                $"--columns lists {wishes.Count} columns, which the file does not have.", "Name arrays as rho=NAME.");
        }

        return Contents.ColumnsOf(table, wishes).ConvertAll(column => column with { Role = WishedRole(column.Name, reading) });
    }

    private static List<Column> ByName(IReadOnlyList<Column> named, Reading reading)
    {
        var chosen = reading.Options.Columns.Select(wish => wish.Split('=', 2))
            .Select(wish => Find(wish[1]) with { Role = WishedRole(wish[0], reading) }).ToList();
        return [.. chosen, .. named.Where(column =>
            !chosen.Exists(other => other.Name == column.Name || Rival(other.Role, column.Role)))];

        Column Find(string name) => named.FirstOrDefault(column => column.Name == name)
            ?? named.FirstOrDefault(column => ColumnNames.Matches(column.Name, name))
            ?? throw reading.Error($"--columns asks for {Reading.Quote(name)}, but the file has {NamesOf(named)}.");

        static bool Rival(Role a, Role b) => a == b || (a is Role.Density or Role.Spin && b is Role.Density or Role.Spin);
    }

    public static string NamesOf(IEnumerable<Column> columns) =>
        columns.Any() ? string.Join(", ", columns.Take(12).Select(column => Reading.Quote(column.Name))) : "no names";

    private static Role WishedRole(string wish, Reading reading) => ColumnNames.RoleOf(wish) switch
    {
        _ when wish is "" or "-" or "_" => Role.Ignored,
        Role.Unknown => throw reading.Error(
            $"--columns has the unknown role {Reading.Quote(wish)}.",
            "The roles are x, y, rho, spin, error, jx, jy, snapshots and skip."),
        Role.Other => Role.Ignored,
        var role => role,
    };
}
