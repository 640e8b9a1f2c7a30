using MacroTheory.Files.Data.Arrays;

namespace MacroTheory.Files.Data;

/// <summary>Lists the layouts of a file of named arrays. Scalars and short lists of parameters are passed over.</summary>
internal sealed class ArchiveLayouts(Contents contents, Inquiry inquiry)
{
    /// <summary>Each candidate is read in order to test it, so with more than this a flag must choose.</summary>
    private const int MostCandidates = 16;

    /// <summary>An array with fewer numbers is a parameter, such as the lattice's size.</summary>
    private const int FewestNumbers = 4;

    private bool IsFlagged => inquiry.Options.Columns.Count > 0;

    public IEnumerable<GridLayout> All()
    {
        var all = ArraysOf(contents, inquiry.Log);
        var arrays = all.FindAll(array => !array.IsHidden && Length(array) >= FewestNumbers);
        bool hasNamedValues = arrays.Exists(IsValue);
        bool IsMissed(Column array) => all.Count == 1 || (IsFlagged && IsAskedFor(array))
            || (array.IsUnreadable && (array.Role == Role.Unknown ? !hasNamedValues && !IsFlagged : IsValue(array)));
        if (all.Except(arrays).FirstOrDefault(IsMissed) is { } unusable)
        {
            // Reading something that is no array of numbers fails with a better message.
            string count = ReadingLog.Count(unusable.Array.Length, "number");
            throw inquiry.Log.Error($"{ReadingLog.Quote(unusable.Name)} holds only {count}.");
        }

        if (!IsFlagged && arrays.Exists(array => array.Shape.Length > 1))
        {
            arrays = arrays.FindAll(array => !IsTimeSeries(array, arrays));
        }

        if (arrays is [{ HasStatedAxes: false } only])
        {
            return AsBareArray(only);
        }

        var values = Sheet.ValuesAmong(arrays, inquiry.WantsDensity).ConvertAll(place => arrays[place]);
        values = values.Count > 0 ? values : arrays.FindAll(array => array.Role == Role.Y && array.Shape.Length == 1);
        if (values.Count is 0 or > MostCandidates)
        {
            throw inquiry.Log.Error(
                $"it is not clear which of {ReadingLog.QuoteAll(all.Select(array => array.Name))} holds the data.",
                "Name it with --columns rho=NAME. A name with a * stacks the numbered arrays as one run.");
        }

        // A field says more than the profile that is stored beside it.
        var fields = values.FindAll(array => array.Shape.Length > 1);
        var tables = values.Except(fields).DistinctBy(array => (array.Group, Length(array)))
            .SelectMany(array => OfTable(array, arrays))
            .Select(layout => layout.Doubted(Doubt.If(fields.Count > 0, Doubt.Unusual)));
        return fields.SelectMany(array => OfField(array, arrays)).Concat(tables).Select(layout => WithSnapshots(layout, arrays));
    }

    private static double Length(Column array) => array.Shape.Aggregate(1.0, (product, size) => product * size);

    private bool IsAskedFor(Column array) => array.Role != Role.Ignored
        && inquiry.Options.Columns.Any(entry => entry.Split('=', 2)[^1].TrimStart('/') == array.Name);

    /// <summary>Beside a stack, a list that is no profile has a number for each frame, such as its magnetisation.</summary>
    private bool IsTimeSeries(Column array, List<Column> arrays) => array.Shape is [var length]
        && length != inquiry.Upright.Lx && length % inquiry.Lattice.Sites != 0
        && !arrays.Exists(x => x.Role == Role.X && x.Shape.SequenceEqual(array.Shape))
        && arrays.Exists(stack => stack.Shape.Length > 1 && (IsValue(stack) || stack.Role == Role.Unknown));

    private static bool IsValue(Column array) => array.Role is Role.Density or Role.Spin or Role.Snapshots;

    /// <summary>The arrays, with the stacks that numbered ones form and the roles that a flag gives.</summary>
    private List<Column> ArraysOf(Contents file, ReadingLog log)
    {
        var arrays = NumberedNames.WithStacks(file.Named, inquiry.Lattice.Sites, log.Path);
        return ColumnsFlag.IsByName(inquiry.Options.Columns) ? ColumnsFlag.Apply(arrays, inquiry with { Log = log }) : arrays;
    }

    /// <summary>The same array in another file of the run, where its name may bear another number.</summary>
    private Column Counterpart(Column array, Contents file, ReadingLog log)
    {
        if (ReferenceEquals(file, contents))
        {
            return array;
        }

        var arrays = ArraysOf(file, log);
        var found = arrays.Find(other => other.Name == array.Name)
            ?? arrays.Find(other => NumberedNames.Pattern(other.Name) == NumberedNames.Pattern(array.Name));
        return found is not null && found.Shape.SequenceEqual(array.Shape)
            ? found with { Role = array.Role }
            : throw log.Error($"it has no {ReadingLog.Quote(array.Name)} of {string.Join(" × ", array.Shape)}, "
                + "as the other files of the run do.");
    }

    /// <summary>A file's only array may be anything that a file without names may be, such as a table.</summary>
    private IEnumerable<GridLayout> AsBareArray(Column array)
    {
        var options = ColumnsFlag.IsByName(inquiry.Options.Columns) ? inquiry.Options with { Columns = [] } : inquiry.Options;
        string name = array.Name.Length > 0 ? $"{ReadingLog.Quote(array.Name)}, " : "";
        return new BareLayouts(Bare(contents, inquiry.Log), inquiry with { Options = options }).All().Select(layout =>
            layout.Assuming($"the array is {name}{array.Array}") with
            {
                Arrange = (file, log) => layout.Arrange(Bare(file, log), log),
                NamedRole = layout.NamedRole == Role.Unknown ? array.Role : layout.NamedRole,
            });

        Contents Bare(Contents file, ReadingLog log) => file with { Array = Counterpart(array, file, log).Array, Named = [] };
    }

    private IEnumerable<GridLayout> OfTable(Column values, List<Column> arrays)
    {
        var columns = arrays.FindAll(array => array.Shape.SequenceEqual(values.Shape) && BelongsTo(values, array));
        if (arrays.Find(array => array.Role == Role.X && array.Group == values.Group) is { } x && !columns.Contains(x)
            && !columns.Exists(column => column.Role == Role.X) && Length(values) % inquiry.Lattice.Sites != 0)
        {
            throw inquiry.Log.Error(
                $"{ReadingLog.Quote(x.Name)} is {x.Array}, but {ReadingLog.Quote(values.Name)} is {values.Array}.");
        }

        bool isNameless = columns.TrueForAll(column => column.Role == Role.Unknown);
        var trust = IsFlagged ? Trust.Flag : Trust.Firm;
        var sheet = new Sheet(columns, Find, isNameless ? Trust.Nameless : trust) { IsInArchive = true };
        return new TableLayouts(sheet, contents, inquiry).All();

        List<Column> Find(Contents file, ReadingLog log) => columns.ConvertAll(column => Counterpart(column, file, log));
    }

    /// <summary>Arrays go with those of their own group, but coordinates may stand in a group above.</summary>
    private bool BelongsTo(Column values, Column array)
    {
        bool isCoordinateAbove = array.Role is Role.X or Role.Y && values.Group.StartsWith(array.Group, StringComparison.Ordinal);
        return array.Group == values.Group || isCoordinateAbove || (IsFlagged && IsAskedFor(array));
    }

    private IEnumerable<GridLayout> OfField(Column values, List<Column> arrays)
    {
        var (error, jx, jy) = (Beside(Role.Error), Beside(Role.CurrentX), Beside(Role.CurrentY));
        var x = arrays.Find(array => array.Role == Role.X && array.Shape.Length == 1);
        var layouts = new ArrayLayouts(values.Array, contents, inquiry, (reshape, grid) => new GridLayout(
            (file, log) => new Dataset(View(values, reshape, file, log)!)
            {
                X = grid.Ly == 1 && x?.Shape[0] == grid.Lx ? Ascending(Counterpart(x, file, log), log) : null,
                Error = View(error, reshape, file, log),
                CurrentX = View(jx, reshape, file, log),
                CurrentY = View(jy, reshape, file, log),
            },
            grid));
        (string Role, Column? Array)[] uses = [("ρ", values), ("error", error), ("jx", jx), ("jy", jy)];
        string guess = string.Join(
            ", ", uses.Where(use => use.Array is not null).Select(use => $"{use.Role} = {ReadingLog.Quote(use.Array!.Name)}"));
        var found = values.HasStatedAxes ? layouts.AsStated() : layouts.All();
        return found.Select(layout => layout.Assuming(guess, "--columns") with
        {
            Source = values.Name,
            NamedRole = values.Role,
            Columns = [$"{(values.Role == Role.Spin ? "spin" : "rho")}={values.Name}"],
        });

        Column? Beside(Role role)
        {
            var named = arrays.FindAll(array => array.Role == role && array != values && BelongsTo(values, array));
            named.RemoveAll(array => ColumnNames.IsSigma(array.Name) && !array.Shape.SequenceEqual(values.Shape));
            var fitting = named.FindAll(array => array.Shape.SequenceEqual(values.Shape));
            if (fitting.Count > 1 || (fitting.Count == 0 && named.Count > 0))
            {
                throw inquiry.Log.Error(
                    $"{ReadingLog.QuoteAll(named.Select(array => array.Name))} cannot belong to {ReadingLog.Quote(values.Name)}: "
                    + $"that takes one array of {values.Array}.",
                    $"Pass over it with --columns skip={named[^1].Name}.");
            }

            return fitting.FirstOrDefault();
        }

        GridView? View(Column? array, Func<NumericArray, NumericArray> reshape, Contents file, ReadingLog log) =>
            array is null ? null : GridView.Of(reshape(Counterpart(array, file, log).Array));

        static double[] Ascending(Column x, ReadingLog log) => new ColumnFacts(x.Array).IsSerial
            ? x.Array.ToFiniteArray()
            : throw log.Error($"{ReadingLog.Quote(x.Name)} does not rise from each point to the next.");
    }

    private GridLayout WithSnapshots(GridLayout layout, List<Column> arrays)
    {
        var snapshots = arrays.Find(array => array.Role == Role.Snapshots)
            ?? arrays.Find(array => array is { Role: Role.Spin, Shape.Length: > 1 }
                && !ColumnNames.IsMagnetisation(array.Name));
        if (layout.NamedRole != Role.Density || snapshots is null)
        {
            return layout;
        }

        return layout.Assuming($"snapshots = {ReadingLog.Quote(snapshots.Name)}", "--columns") with
        {
            Arrange = (file, log) => layout.Arrange(file, log) with { Snapshots = Counterpart(snapshots, file, log) },
        };
    }
}
