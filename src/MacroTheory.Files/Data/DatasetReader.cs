using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Data;

/// <summary>Gives a file's contents their meaning: a table of sites, an archive of arrays or a bare array.</summary>
/// <param name="reading">The reading in progress.</param>
/// <param name="wantsDensity">
/// Whether the values must be a density, so that a column of temperatures is not taken for them.
/// </param>
internal sealed class DatasetReader(Reading reading, bool wantsDensity)
{
    private readonly Orientation orientation = new(reading);

    public Dataset Read(InputFile file)
    {
        var contents = Contents.Read(file, reading);
        return ColumnRoles.Assign(contents, reading) is { } columns
            ? FromColumns(contents, columns)
            : new Dataset(orientation.Arrange(WithoutLabels(contents.Array!.Squeeze())));
    }

    private Dataset FromColumns(Contents contents, IReadOnlyList<Column> assigned)
    {
        var columns = assigned.ToList();
        var values = ChooseValues(columns);
        columns.Remove(values);
        var (x, y) = (One(columns, Role.X) ?? UnnamedX(columns, values), One(columns, Role.Y));
        var (error, jx, jy) = (One(columns, Role.Error), One(columns, Role.CurrentX), One(columns, Role.CurrentY));
        var snapshots = contents.Array is null ? One(columns, Role.Snapshots) ?? One(columns, Role.Spin) : null;
        bool isNamed = contents.Named.Any(column => column.Name == values.Name);
        string[] roles = ["x", "y", "ρ", "error", "jx", "jy", "snapshots"];
        var uses = roles.Zip([x, y, values, error, jx, jy, snapshots]).Where(use => use.Second is not null);
        reading.Assume(
            isNamed
                ? string.Join(", ", uses.Select(use => $"{use.First} = {Reading.Quote(use.Second!.Name)}"))
                : $"the columns are {string.Join(", ", assigned.Select(column => column == values ? "ρ" : column.Name))}",
            "--columns");

        var sites = x is not null && values.Array.Rank == 1 && values.Array.Length == x.Array.Length
            ? SiteList.Of(x.Array, y?.Array, isNamed, reading)
            : null;
        var view = View(values)!;
        return new Dataset(view)
        {
            X = sites?.X ?? (x is not null && view.Grid.Ly == 1 ? throw Misfit(x) : null),
            IsNamedSpin = values.Role == Role.Spin && !view.All(value => value is 0 or 1),
            Error = Beside(error),
            CurrentX = Beside(jx),
            CurrentY = Beside(jy),
            Snapshots = snapshots is null ? null : orientation.Arrange(snapshots.Array),
        };

        GridView? View(Column? column) => column is null ? null
            : sites is null ? orientation.Arrange(column.Array)
            : column.Array.Shape.SequenceEqual(values.Array.Shape) ? sites.View(column.Array)
            : throw Misfit(column);

        GridView? Beside(Column? column) =>
            View(column) is not { } other ? null : other.Grid == view.Grid ? other : throw Misfit(column!);

        InputException Misfit(Column column) =>
            reading.Error($"{Reading.Quote(column.Name)} is {column.Array}, but {Reading.Quote(values.Name)} is {values.Array}.");
    }

    private Column ChooseValues(List<Column> columns)
    {
        Role[] preferred = wantsDensity
            ? [Role.Density, Role.Spin, Role.Snapshots]
            : [Role.Other, Role.Density, Role.Spin, Role.Snapshots];
        if (preferred.Select(role => One(columns, role)).FirstOrDefault(column => column is not null) is { } named)
        {
            return named;
        }

        var currents = columns.FindAll(column => column.Role is Role.CurrentX or Role.CurrentY);
        return columns.FindAll(column => column.Role == Role.Unknown && column.Name.Length > 0) switch
        {
            [var only] => only,

            // A plotting program calls any ordinate y.
            [] when columns is [{ Role: Role.X }, { Role: Role.Y } second, ..] && second.Array.Elements().Max() <= 1
                && columns.TrueForAll(column => column.Role is Role.X or Role.Y or Role.Error) => second,
            [] when !wantsDensity && currents is [var current] => current,
            _ => throw reading.Error(
                $"it is not clear which of {ColumnRoles.NamesOf(columns)} holds the {(wantsDensity ? "density" : "values")}.",
                "Name it with --columns rho=NAME."),
        };
    }

    private static Column? UnnamedX(List<Column> columns, Column values) => values.Array.Rank > 1 ? null : columns.Find(column =>
        column.Role == Role.Unknown && column.Array.Source == values.Array.Source && ColumnRoles.IsCoordinate(column.Array));

    private Column? One(List<Column> columns, Role role)
    {
        var found = columns.FindAll(column => column.Role == role);
        if (role is Role.X or Role.Y && found.FindAll(column => ColumnNames.Matches(column.Name, $"{role}")) is [var exact])
        {
            return exact;
        }

        return found.Count <= 1 ? found.FirstOrDefault() : throw reading.Error(
            $"{ColumnRoles.NamesOf(found)} could each be the same quantity.",
            "Choose with --columns, as in --columns rho=NAME, or by position, as in --columns x,skip,rho.");
    }

    /// <summary>Drops the row and the column of numbers 0, 1, 2, … with which pandas and spreadsheets frame a matrix.</summary>
    private NumericArray WithoutLabels(NumericArray array)
    {
        if (array is not { Shape: [> 3, > 3] })
        {
            return array;
        }

        // A field that is no density, such as a level set, may itself count up; it has labels only if they explain its size.
        var lattice = reading.Lattice;
        if (!wantsDensity && array.Shape.Order().SequenceEqual(new[] { lattice.Lx, lattice.Ly }.Order()))
        {
            return array;
        }

        bool top = Counts(array.At(0, 0).Skip(0, 1)), side = Counts(array.At(1, 0).Skip(0, 1));
        if (top || side)
        {
            reading.Assume($"the first {(top && side ? "row and column are" : top ? "row is" : "column is")} labels, not data");
        }

        return array.Skip(0, top ? 1 : 0).Skip(1, side ? 1 : 0);

        static bool Counts(NumericArray line) =>
            line[line.Length - 1] > 1 && line[1] > line[0] && line.Elements().All(double.IsInteger)
            && Enumerable.Range(0, line.Length).All(i => line[i] == line[0] + (i * (line[1] - line[0])));
    }
}
