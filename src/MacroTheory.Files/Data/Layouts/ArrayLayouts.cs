using MacroTheory.Files.Data.Arrays;
using MacroTheory.Model;
using Reshape = System.Func<MacroTheory.Files.Data.Arrays.NumericArray, MacroTheory.Files.Data.Arrays.NumericArray>;

namespace MacroTheory.Files.Data;

/// <summary>Lists the ways in which the axes of an array may be x, y and time.</summary>
/// <param name="array">The array, without axes of length 1.</param>
/// <param name="contents">The file that holds it.</param>
/// <param name="inquiry">What is known and wanted.</param>
/// <param name="toLayout">Makes a layout from a function that reshapes the array to [t, y, x], and its grid.</param>
internal sealed class ArrayLayouts(
    NumericArray array, Contents contents, Inquiry inquiry, Func<Reshape, Lattice, GridLayout> toLayout)
{
    /// <summary>Programs that wrap their output put at most this many numbers on a line.</summary>
    private const int WidestWrapping = 20;

    /// <summary>Lines of up to this many numbers that fill the lattice exactly are no field of another shape.</summary>
    private const int UsualWrapping = 10;

    /// <summary>A matrix that is narrower, and not of the lattice's shape, is a table or was wrapped.</summary>
    private const int NarrowestField = 4;

    private Lattice Lattice => inquiry.Lattice;

    private int ProfileLength => inquiry.Upright.Lx;

    private bool WantsProfile => inquiry.Options.Kind == DataKind.Profile;

    /// <summary>The layouts of an array whose format states that it is indexed [y, x] or [t, y, x].</summary>
    public IEnumerable<GridLayout> AsStated() =>
        Oriented(array.Rank == 2 ? OneFrame : whole => whole, doubtOfTransposing: Doubt.AgainstNames).Select(Sized);

    public IEnumerable<GridLayout> All() => array.Rank switch
    {
        1 => OfRow(),
        2 => WithinEach(Margins.Of(array, inquiry)),
        3 => OfStack(),
        _ => [],
    };

    /// <summary>The layouts of a matrix without the given labels.</summary>
    public IEnumerable<GridLayout> Within(Margins margins, bool isOffByOne = false)
    {
        var layouts = OfMatrix(margins.Trim, margins);
        if (margins == default)
        {
            return layouts;
        }

        string[] columns = [.. Enumerable.Repeat("skip", margins.Left), "snapshots", .. Enumerable.Repeat("skip", margins.Right)];
        return layouts.Select(layout => layout.Assuming(margins.Describe(), isOffByOne ? "--columns" : null) with
        {
            Columns = isOffByOne ? columns : layout.Columns,
            IsOffByOne = isOffByOne,
        });
    }

    private static NumericArray OneFrame(NumericArray matrix) => matrix.Split(0, 1, matrix.Shape[0]);

    private static NumericArray Rows(NumericArray line, int length) => line.Split(0, line.Shape[0] / length, length);

    private static NumericArray AsProfiles(NumericArray matrix) => matrix.Split(1, 1, matrix.Shape[1]);

    private IEnumerable<GridLayout> WithinEach(List<Margins> choices) =>
        choices.SelectMany(margins => Within(margins, isOffByOne: choices.Count > 1));

    private GridLayout Make(Reshape reshape)
    {
        var grid = GridView.Of(reshape(array)).Grid;
        return toLayout(reshape, grid) with { Fits = inquiry.DoubtOfSize(grid) == 0 };
    }

    private GridLayout Sized(GridLayout layout) => layout.Doubted(inquiry.DoubtOfSize(layout.Grid));

    private IEnumerable<GridLayout> OfRow()
    {
        int length = array.Shape[0];
        yield return Sized(Make(line => AsProfiles(Rows(line, length))));
        foreach (var layout in Flattened(line => line).Concat(Successive(length)))
        {
            yield return layout;
        }

        // One number to a line, with a time or a size before each frame.
        foreach (int frame in new[] { Lattice.Sites, ProfileLength }.Where(frame => length % (frame + 1) == 0))
        {
            var rows = Rows(array, frame + 1);
            if (rows.At(1, 0).Elements().Max() > Math.Max(1, rows.At(0, 0).Skip(0, 1).Elements().Max()))
            {
                Reshape sites = line => Rows(line, frame + 1).Skip(1, 1);
                var layouts = frame == ProfileLength ? [Make(line => AsProfiles(sites(line)))] : Unflattened(sites, Lattice);
                foreach (var layout in layouts)
                {
                    yield return layout.Assuming("the number before each frame is not data");
                }
            }
        }
    }

    /// <summary>Profiles that follow one another in a single column.</summary>
    private IEnumerable<GridLayout> Successive(int length)
    {
        bool isMarked = contents.Blocks is [>= NarrowestField and var first, _, ..] && contents.Blocks.All(rows => rows == first)
            && contents.Blocks.Sum() == length;
        int points = isMarked ? contents.Blocks[0] : ProfileLength;
        bool areLattices = length % Lattice.Sites == 0 && !WantsProfile;
        if (length > points && length % points == 0 && !areLattices)
        {
            yield return Sized(Make(line => AsProfiles(Rows(line, points))))
                .Doubted(Doubt.If(!isMarked, Doubt.Contradicted + Doubt.Unusual))
                .Assuming($"profiles of {points} points follow one another", "--shape");
        }
    }

    /// <summary>Lattices in one row, of the case's size or else of its proportions.</summary>
    private IEnumerable<GridLayout> Flattened(Reshape toLine)
    {
        int length = toLine(array).Shape[0];
        if (WantsProfile || Lattice.Ly == 1)
        {
            return [];
        }

        if (length % Lattice.Sites == 0)
        {
            return Unflattened(whole => Rows(toLine(whole), Lattice.Sites), Lattice);
        }

        var bordered = Enumerable.Range(1, 3).Select(width => new Lattice(Lattice.Lx + (2 * width), Lattice.Ly + (2 * width)));
        int lx = bordered.Where(grid => grid.Sites == length).Select(grid => grid.Lx)
            .FirstOrDefault((int)Math.Round(Math.Sqrt((double)length * Lattice.Lx / Lattice.Ly)));
        if (lx < NarrowestField || length % lx != 0 || length <= ProfileLength || !inquiry.Log.HasFlags)
        {
            return [];
        }

        var grid = new Lattice(lx, length / lx);
        return Unflattened(whole => Rows(toLine(whole), length), grid)
            .Where(_ => inquiry.DoubtOfSize(grid) == Doubt.Unusual || bordered.Contains(grid))
            .Select(layout => layout.Doubted(Doubt.Contradicted + Doubt.Unusual) with
            {
                Obstacle = $"{length} values in a row are no whole number of {Lattice} lattices, but would fill one of {grid}.",
            });
    }

    /// <summary>The two orders of the sites within rows that each hold a frame.</summary>
    private IEnumerable<GridLayout> Unflattened(Reshape toRows, Lattice grid, bool framesAreLast = false)
    {
        yield return Named(Make(whole => toRows(whole).Split(1, grid.Ly, grid.Lx)), "yx", "x");
        yield return Named(Make(whole => toRows(whole).Split(1, grid.Lx, grid.Ly).Permute(0, 2, 1)), "xy", "y")
            .Doubted(Doubt.If(!contents.IsColumnMajor, Doubt.Unusual));

        GridLayout Named(GridLayout layout, string order, string fastest) =>
            layout.Assuming($"flattened {grid} lattices, {fastest} running fastest", "--shape, --axes") with
            {
                Axes = AxisOrder.Of(order, toRows(array).Shape[0], framesAreLast),
            };
    }

    /// <summary>The two ways round of frames indexed [t, row, column].</summary>
    private IEnumerable<GridLayout> Oriented(Reshape toFrames, bool framesAreLast = false, int doubtOfTransposing = Doubt.Unusual)
    {
        int frames = toFrames(array).Shape[0];
        yield return Named(Make(toFrames), "yx", "so x runs along a row");
        yield return Named(Make(whole => toFrames(whole).Permute(0, 2, 1)), "xy", "that is transposed")
            .Doubted(Doubt.If(!contents.IsColumnMajor, doubtOfTransposing));

        GridLayout Named(GridLayout layout, string order, string meaning)
        {
            string axes = AxisOrder.Of(order, frames, framesAreLast);
            return layout.Assuming($"{AxisOrder.Describe(axes)}, {meaning}", "--axes") with { Axes = axes };
        }
    }

    private List<GridLayout> OfStack()
    {
        var framesFirst = Oriented(stack => stack).ToList();
        var framesLast = Oriented(stack => stack.Permute(2, 0, 1), framesAreLast: true)
            .Select(layout => layout.Doubted(Doubt.Contradicted));
        List<GridLayout> all = [.. framesFirst, .. framesLast];
        if (inquiry.Options.Axes is { Length: 3 } given)
        {
            var layout = Make(stack => stack.Permute(given.IndexOf('t'), given.IndexOf('y'), given.IndexOf('x')));
            return [layout.Assuming(AxisOrder.Describe(given), "--axes") with { Axes = given }];
        }

        var fitting = all.FindAll(layout => layout.Fits && Obeys(layout));
        if (fitting.Count > 0)
        {
            return fitting;
        }

        var similar = all.FindAll(layout => inquiry.DoubtOfSize(layout.Grid) == Doubt.Unusual && Obeys(layout));
        return similar.Count > 0 ? similar : framesFirst.ConvertAll(Misfit);
    }

    private bool Obeys(GridLayout layout) => AxisOrder.Allows(inquiry.Options.Axes, layout.Axes);

    private List<GridLayout> OfMatrix(Reshape trim, Margins margins)
    {
        var matrix = trim(array);
        int rows = matrix.Shape[0], columns = matrix.Shape[1];
        bool hasIndexColumn = columns <= WidestWrapping
            && Enumerable.Range(0, columns).Select(column => inquiry.FactsOf(matrix.At(1, column)))
                .Any(column => column.IsIndex && (column.IsEven || !column.MayBeDensity));
        bool mayBeWrapped = margins == default && !hasIndexColumn && matrix.Flatten() is not null;
        List<GridLayout> layouts = [];
        if (mayBeWrapped && matrix.Length == ProfileLength)
        {
            layouts.Add(Wrapped(Make(whole => AsProfiles(Rows(whole.Flatten()!, ProfileLength)))).Doubted(Doubt.Unusual));
        }

        if (WantsProfile)
        {
            return [.. layouts, .. Profiles(trim)];
        }

        if (columns == Lattice.Sites)
        {
            return [.. Unflattened(trim, Lattice)];
        }

        var frames = Frames(trim, margins).ToList();
        var similar = frames.FindAll(layout => inquiry.DoubtOfSize(layout.Grid) <= Doubt.Unusual && Obeys(layout));
        layouts.AddRange(similar.Select(Sized));
        if (rows == Lattice.Sites && !hasIndexColumn)
        {
            layouts.AddRange(Unflattened(whole => trim(whole).Permute(1, 0), Lattice, framesAreLast: true)
                .Select(layout => layout.Doubted(Doubt.Unusual) with { HasFramesInColumns = true }));
        }

        bool isNarrow = columns <= WidestWrapping || columns < Math.Min(Lattice.Lx, Lattice.Ly);
        if (similar.Count == 0 && mayBeWrapped && isNarrow && rows != columns)
        {
            layouts.AddRange(Flattened(whole => whole.Flatten()!).Select(flat => Wrapped(flat).Doubted(Doubt.Contradicted)));
        }

        bool isSurelyWrapped = layouts.Exists(layout => layout.Fits) && columns <= UsualWrapping && inquiry.Log.HasFlags;
        bool mayBeSquare = rows == columns && similar.TrueForAll(layout => layout.Doubt >= Doubt.Contradicted);
        if ((similar.Count == 0 || mayBeSquare) && !isSurelyWrapped)
        {
            layouts.AddRange(frames.Except(similar)
                .Where(layout => Math.Min(layout.Grid.Lx, layout.Grid.Ly) >= NarrowestField).Select(Misfit));
        }

        if (!frames.Exists(layout => layout.Fits) && inquiry.WantsDensity)
        {
            layouts.AddRange(Profiles(trim).Where(layout => layout.Fits).Select(layout => Unasked(layout, margins)));
        }

        return layouts;

        GridLayout Wrapped(GridLayout layout) => layout.Assuming($"the numbers are wrapped onto lines of {columns}");
    }

    /// <summary>A matrix as one frame, or as frames that are set apart or simply follow one another.</summary>
    private IEnumerable<GridLayout> Frames(Reshape trim, Margins margins)
    {
        int rows = array.Shape[0] - margins.Top, columns = array.Shape[1] - margins.Left - margins.Right;
        bool hasBlocks = contents.Blocks.Count > 1 && contents.Blocks.Count < rows && contents.Blocks.Sum() == rows;
        int marked = hasBlocks && contents.Blocks.Distinct().Count() == 1 ? contents.Blocks[0] : rows;
        int border = columns - Lattice.Lx, bordered = border > 0 && GhostCells.MayAdd(border) ? Lattice.Ly + border : rows;
        int[] heights =
            [marked, rows, bordered, columns == Lattice.Lx ? Lattice.Ly : rows, columns == Lattice.Ly ? Lattice.Lx : rows];
        return heights.Distinct().Where(height => rows % height == 0).SelectMany(height =>
            Oriented(whole => trim(whole).Split(0, rows / height, height))
                .Where(layout => height == marked || height == rows || height == bordered || layout.Fits)
                .Select(layout => layout.Doubted(Doubt.If(height != marked, Doubt.Unusual))));
    }

    /// <summary>A matrix whose rows, or whose columns, are successive profiles.</summary>
    private IEnumerable<GridLayout> Profiles(Reshape trim)
    {
        yield return Named(Make(whole => AsProfiles(trim(whole))), "yx", "row").Doubted(Doubt.Unusual);
        yield return Named(Make(whole => AsProfiles(trim(whole).Permute(1, 0))), "xy", "column").Doubted(2 * Doubt.Unusual);

        GridLayout Named(GridLayout layout, string axes, string line) =>
            Sized(layout).Assuming($"each {line} is a profile", "--kind, --axes") with { Axes = axes };
    }

    /// <summary>Rows of Lx numbers may be profiles, or what is left of a field. Only times or an x can tell.</summary>
    private GridLayout Unasked(GridLayout profiles, Margins margins)
    {
        var labels = margins.Left > 0 ? inquiry.FactsOf(array.Skip(0, margins.Top).At(1, 0)) : null;
        bool countsRows = labels is { Step: 1, Min: <= 1, AreIntegers: true };
        bool hasTimes = labels is { IsSerial: true } && !countsRows && profiles.Axes == "yx";
        bool hasX = contents.Named.Any(column => column.Role == Role.X && column.Shape.SequenceEqual([ProfileLength]))
            && contents.Array is null && !contents.Named.Any(column => column.Role == Role.Y);
        return hasTimes || hasX
            ? profiles
            : profiles.Doubted(Doubt.Contradicted + Doubt.Unusual) with { Obstacle = MisfitCause() };
    }

    /// <summary>
    /// Frames of another shape than the lattice's are taken as they are if they are square, or where no flag can be given.
    /// </summary>
    private GridLayout Misfit(GridLayout layout)
    {
        if (!inquiry.Log.HasFlags)
        {
            return layout.Doubted(Doubt.Unusual);
        }

        return layout.Grid.Lx == layout.Grid.Ly || inquiry.Options.Axes is not null
            ? layout.Doubted(Doubt.Contradicted + Doubt.Unusual)
            : layout with { Doubt = 2 * Doubt.Contradicted, Obstacle = MisfitCause() };
    }

    private string MisfitCause()
    {
        string cause = $"an array of {array} has neither the size nor the proportions of the {Lattice} lattice.";
        if (contents.Blocks.Distinct().Take(3).ToList() is [_, _, ..] unequal)
        {
            cause += $" Blank lines divide it into unequal blocks, of {string.Join(", ", unequal)} rows.";
        }

        bool hasFullRows = array.Shape[^1] == Lattice.Lx || array.Shape[^1] == Lattice.Ly;
        return contents.IsRowsOfText && hasFullRows ? $"{cause} Its rows have the right length: was it cut short?" : cause;
    }
}
