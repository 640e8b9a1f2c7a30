using MacroTheory.Files.Data.Arrays;

namespace MacroTheory.Files.Data;

/// <summary>How far the names of some columns can be believed.</summary>
internal enum Trust
{
    /// <summary>There are none.</summary>
    Nameless,

    /// <summary>They may be the words of a title.</summary>
    Loose,

    /// <summary>They are a header, or the names of arrays.</summary>
    Firm,

    /// <summary>A flag gives them.</summary>
    Flag,
}

/// <summary>Equally long columns with the roles that their names give them, if any.</summary>
/// <param name="Columns">The columns of this file.</param>
/// <param name="Find">Finds the same columns in another file of the run.</param>
/// <param name="Trust">How far their roles can be believed.</param>
internal sealed record Sheet(
    IReadOnlyList<Column> Columns, Func<Contents, ReadingLog, IReadOnlyList<Column>> Find, Trust Trust)
{
    /// <summary>Whether a flag can tell its columns only by name.</summary>
    public bool IsInArchive { get; init; }

    /// <summary>The columns of a matrix, or its rows, as <c>savetxt(name, (x, rho))</c> leaves them.</summary>
    public static Sheet Of(Contents contents, bool isOnItsSide, IReadOnlyList<(string Name, Role Role)> heads, Trust trust)
    {
        int width = TableOf(contents.Array!).Shape[1];
        return new Sheet(Find(contents, new ReadingLog("", hasFlags: false)), Find, trust);

        IReadOnlyList<Column> Find(Contents other, ReadingLog log)
        {
            var table = other.Array is { Rank: <= 2 } array ? TableOf(array) : null;
            if (table is null || table.Shape[1] != width)
            {
                throw log.Error($"it does not have {ReadingLog.Count(width, "column")}, as the other files of the run do.");
            }

            return [.. heads.Select((head, place) => Column.Of(head.Name, table.At(1, place)) with { Role = head.Role })];
        }

        NumericArray TableOf(NumericArray array)
        {
            var matrix = array.Rank == 1 ? array.Split(0, array.Shape[0], 1) : array;
            return isOnItsSide ? matrix.Permute(1, 0) : matrix;
        }
    }

    /// <summary>The places of the columns that may hold the values: those with the most fitting name, or the unnamed.</summary>
    public static List<int> ValuesAmong(IReadOnlyList<Column> columns, bool wantsDensity)
    {
        Role[] named = [Role.Density, Role.Spin, Role.Snapshots];
        Role[] preferred = wantsDensity ? [.. named, Role.Unknown] : [Role.Other, .. named, Role.Unknown];
        List<Func<Column, bool>> choices =
        [
            .. preferred.Select<Role, Func<Column, bool>>(role => column => column.Role == role),
            column => column.Role == Role.Error && ColumnNames.IsSigma(column.Name),
            column => !wantsDensity && column.Role is Role.CurrentX or Role.CurrentY,
        ];
        return choices.Select(isChosen => Enumerable.Range(0, columns.Count).Where(place => isChosen(columns[place])).ToList())
            .FirstOrDefault(places => places.Count > 0) ?? [];
    }
}
