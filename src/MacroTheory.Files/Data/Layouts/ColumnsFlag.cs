using MacroTheory.Files.Data.Arrays;

namespace MacroTheory.Files.Data;

/// <summary>The meaning of <c>--columns</c>: a role for each column in turn, or <c>role=name</c> pairs.</summary>
internal static class ColumnsFlag
{
    public static bool IsByName(IReadOnlyList<string> entries) => entries.Count > 0 && entries.All(entry => entry.Contains('='));

    /// <summary>The columns with the roles that the flag gives, which no other column then keeps.</summary>
    public static List<Column> Apply(IReadOnlyList<Column> columns, Inquiry inquiry)
    {
        var given = inquiry.Options.Columns.Select(entry => entry.Split('=', 2))
            .Select(pair => (Column: Find(columns, pair[1], inquiry.Log), Role: RoleOf(pair[0], inquiry.Log))).ToList();
        return [.. columns.Select(WithRole)];

        Column WithRole(Column column)
        {
            if (given.FindIndex(entry => ReferenceEquals(entry.Column, column)) is >= 0 and var place)
            {
                return column with { Role = given[place].Role, IsHidden = false };
            }

            return given.Exists(entry => AreRivals(entry.Role, column.Role)) ? column with { Role = Role.Ignored } : column;
        }

        static bool AreRivals(Role a, Role b) => a == b || (a is Role.Density or Role.Spin && b is Role.Density or Role.Spin);
    }

    public static Role RoleOf(string word, ReadingLog log) => ColumnNames.RoleOf(word) switch
    {
        _ when word is "" or "-" or "_" => Role.Ignored,
        Role.Unknown => throw log.Error(
            $"--columns has the unknown role {ReadingLog.Quote(word)}.",
            "The roles are x, y, rho, spin, error, jx, jy, snapshots and skip."),
        Role.Other => Role.Ignored,
        var role => role,
    };

    private static Column Find(IReadOnlyList<Column> columns, string name, ReadingLog log)
    {
        Func<Column, bool>[] tests =
        [
            column => column.Name == name.TrimStart('/'),
            column => ColumnNames.Matches(column.Name, name),
            column => ColumnNames.Matches(column.Name[column.Group.Length..], name),
        ];
        var found = tests.Select(test => columns.Where(test).ToList()).FirstOrDefault(matches => matches.Count > 0);
        return found is [var only]
            ? only
            : throw log.Error($"--columns asks for {ReadingLog.Quote(name)}, but the file has "
                + $"{ReadingLog.QuoteAll((found ?? columns).Select(column => column.Name))}.");
    }
}
