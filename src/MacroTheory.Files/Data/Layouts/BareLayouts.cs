using MacroTheory.Files.Data.Arrays;

namespace MacroTheory.Files.Data;

/// <summary>Lists the layouts of a file of one array: as a matrix, as a table, and with or without its header.</summary>
internal sealed class BareLayouts(Contents contents, Inquiry inquiry)
{
    /// <summary>A nameless matrix with more columns is no table. One on its side has a few rows.</summary>
    private const int WidestTable = 12, TallestOnItsSide = 5;

    /// <summary>A matrix of the lattice's shape is no table, unless it is as narrow as x, ρ and an error.</summary>
    private const int NarrowestMatrix = 4;

    private NumericArray Array => contents.Array!;

    public IEnumerable<GridLayout> All()
    {
        if (!StartsWithColumnNumbers())
        {
            return OfRows();
        }

        var below = new BareLayouts(WithoutFirstRow(contents), inquiry).OfRows().Select(layout =>
            layout.Doubted(Doubt.Unusual).Assuming("the first row numbers the columns, as pandas does", "--skip-lines") with
            {
                Arrange = (file, log) => layout.Arrange(WithoutFirstRow(file), log),
            });

        // Only a header starts with an empty cell.
        var whole = double.IsNaN(Array.At(0, 0)[0]) ? [] : OfRows().Select(layout => layout with { MayStartWithLabel = true });
        return whole.Concat(below);
    }

    private static Contents WithoutFirstRow(Contents file) => file with
    {
        Array = file.Array?.Skip(0, 1),
        Named = [.. file.Named.Select(column => Column.Of(column.Name, column.Array.Skip(0, 1)))],
        Blocks = [.. file.Blocks.Select((rows, block) => block == 0 ? rows - 1 : rows).Where(rows => rows > 0)],
    };

    /// <summary>Whether a narrow table of text starts with 0, 1, 2, …. A wide one is left to <see cref="Margins"/>.</summary>
    private bool StartsWithColumnNumbers()
    {
        bool hasHeader = contents.Named.Any(column => column.Role is Role.X or Role.Y);
        if (!contents.IsRowsOfText || hasHeader || Array.Shape[1] > WidestTable || Array.Shape[0] <= Array.Shape[1])
        {
            return false;
        }

        var cells = Array.At(0, 0).Elements().SkipWhile((cell, place) => place == 0 && double.IsNaN(cell)).ToList();
        return cells.Count > 0 && cells.Index().All(cell => cell.Item == cell.Index);
    }

    private IEnumerable<GridLayout> OfRows()
    {
        if (inquiry.Options.Columns.Count > 0)
        {
            return ColumnsFlag.IsByName(inquiry.Options.Columns) ? ByNames() : ByPlaces();
        }

        bool hasHeader = contents.Named.Any(column => column.Role != Role.Unknown);
        bool isSentence = contents.Named.Any(column => ColumnNames.IsProse(column.Name))
            && !contents.Named.Any(column => column.Name is "x" or "X" or "rho");
        if (hasHeader)
        {
            return isSentence ? UnderTitle() : WithHeader();
        }

        return Nameless();
    }

    private List<GridLayout> Nameless()
    {
        var layouts = AsArray().All().ToList();
        if (Array.Squeeze() is not { Shape: [var rows, var width] })
        {
            return layouts;
        }

        bool hasRowsOfSites = width >= NarrowestMatrix && (width == inquiry.Lattice.Lx || width == inquiry.Lattice.Ly);
        bool fits = layouts.Exists(layout => layout is { Fits: true, Grid.Ly: > 1, Doubt: <= Doubt.Unusual });
        bool isLattice = hasRowsOfSites && fits && (!inquiry.WantsDensity || IsInRange());
        if (isLattice || Array.Rank != 2)
        {
            return layouts;
        }

        if (width <= WidestTable && rows >= Math.Min(width, NarrowestMatrix))
        {
            layouts.AddRange(AsTable(isOnItsSide: false, Blank(width), Trust.Nameless));
        }
        else if (rows <= TallestOnItsSide)
        {
            layouts.AddRange(AsTable(isOnItsSide: true, Blank(rows), Trust.Nameless).Select(side => side.Doubted(Doubt.Unusual)));
        }

        return layouts;

        static (string, Role)[] Blank(int count) => [.. Enumerable.Repeat(("", Role.Unknown), count)];

        bool IsInRange() => width > WidestTable || Enumerable.Range(0, width).Select(place => inquiry.FactsOf(Array.At(1, place)))
            .All(column => column.MayBeSpin || column.TwoLevels is not null || column.IsConstant);
    }

    /// <summary>
    /// A line of words above the numbers may be a header or a title. It is believed as far as its words fit the columns.
    /// </summary>
    private IEnumerable<GridLayout> WithHeader()
    {
        var columns = contents.Named;
        var named = Sheet.ValuesAmong(columns, inquiry.WantsDensity).Select(place => columns[place])
            .Where(column => column.Role != Role.Unknown).ToList();
        bool namesX = columns.Any(column => column.Role == Role.X && Facts(column).IsIndex);
        bool isContradicted = !namesX && (named.Count > 1 || columns.Any(IsMisnamed));
        bool isFirm = !isContradicted && (namesX || columns.All(column => column.Role != Role.Unknown));
        var heads = columns.Select(column => (column.Name, column.Role)).ToList();
        var believing = AsTable(isOnItsSide: false, heads, isFirm ? Trust.Firm : Trust.Loose)
            .Select(layout => layout.Doubted(Doubt.If(isContradicted, Doubt.Contradicted)));
        if (columns.Any(column => column.Name.Equals("z", StringComparison.OrdinalIgnoreCase) && Facts(column).IsIndex))
        {
            throw inquiry.Log.Error(
                "z takes several values, but the lattice is a single plane.", "If z counts frames, say so with --columns.");
        }

        int doubt = isFirm ? Doubt.AgainstNames : Doubt.If(!isContradicted, Doubt.Unusual);
        string? caveat = isFirm && named.Exists(IsMisnamed) ? "the column that the header names is no density." : null;
        var doubting = UnderTitle().Select(layout => layout.Doubted(doubt) with { Caveat = layout.Caveat ?? caveat });
        return believing.Concat(doubting);
    }

    private IEnumerable<GridLayout> UnderTitle()
    {
        string title = ReadingLog.Quote(string.Join(' ', contents.Named.Select(column => column.Name)));
        return Nameless().Select(layout => layout.Assuming($"{title} is a title, not a header", "--columns"));
    }

    private ColumnFacts Facts(Column column) => inquiry.FactsOf(column.Array);

    private bool IsMisnamed(Column column) => column.Role switch
    {
        Role.X => !Facts(column).IsIndex,
        Role.Density or Role.Spin => inquiry.WantsDensity && Facts(column) is { MayBeSpin: false, TwoLevels: null },
        Role.Error => inquiry.Evidence.IsTemperature(Facts(column)),
        _ => false,
    };

    private IEnumerable<GridLayout> ByNames()
    {
        var heads = ColumnsFlag.Apply(contents.Named, inquiry).ConvertAll(column => (column.Name, column.Role));
        return AsTable(isOnItsSide: false, heads, Trust.Flag);
    }

    private IEnumerable<GridLayout> ByPlaces()
    {
        var roles = inquiry.Options.Columns.Select(word => ColumnsFlag.RoleOf(word, inquiry.Log)).ToList();
        var (rows, width) = (Array.Shape[0], Array.Rank == 1 ? 1 : Array.Shape[1]);

        // Among labels alone, "snapshots" stands for all the sites of a line.
        if (Array.Rank == 2 && width > roles.Count && roles.FindAll(role => role != Role.Ignored) is [Role.Snapshots])
        {
            int left = roles.IndexOf(Role.Snapshots);
            return AsArray(Array).Within(new Margins(0, left, roles.Count - 1 - left));
        }

        bool isOnItsSide = rows == roles.Count && width != rows;
        if (Array.Rank > 2 || (!isOnItsSide && width < roles.Count))
        {
            throw inquiry.Log.Error($"--columns lists {roles.Count} columns, but the file holds an array of {Array}.");
        }

        return AsTable(isOnItsSide, [.. roles.Select(role => ("", role))], Trust.Flag);
    }

    private IEnumerable<GridLayout> AsTable(bool isOnItsSide, IReadOnlyList<(string Name, Role Role)> heads, Trust trust) =>
        new TableLayouts(Sheet.Of(contents, isOnItsSide, heads, trust), contents, inquiry).All();

    private ArrayLayouts AsArray() => AsArray(IsLabelledLine() ? Array : Array.Squeeze());

    private bool IsLabelledLine() => Array is { Shape: [1, var width] } && width % inquiry.Lattice.Sites != 0
        && Margins.Of(Array, inquiry) is [var margins, ..] && width - margins.Left - margins.Right == inquiry.Lattice.Sites;

    private ArrayLayouts AsArray(NumericArray array) => new(array, contents, inquiry, (reshape, grid) => new GridLayout(
        (file, log) => file.Array is { } other && other.Shape.SequenceEqual(Array.Shape)
            ? new Dataset(GridView.Of(reshape(array.Rank == other.Rank ? other : other.Squeeze())))
            : throw log.Error($"it does not hold an array of {Array}, as the other files of the run do."),
        grid));
}
