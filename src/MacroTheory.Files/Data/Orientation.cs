using MacroTheory.Files.Data.Text;
using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>Decides which axis of a bare array is x, which is y and which counts frames, from the lattice's shape.</summary>
internal sealed class Orientation(Reading reading)
{
    private Lattice Lattice => reading.Lattice;

    public GridView Arrange(NumericArray array)
    {
        array = array.Squeeze();
        if (reading.Options.Kind == DataKind.Profile)
        {
            return Profiles(array);
        }

        if (array is { Rank: 2 } && array.Shape[1] == Lattice.Sites + 1)
        {
            reading.Assume("the first number of each line is a time, not data", "--shape");
            array = array.Skip(1, 1);
        }

        var view = array.Rank switch
        {
            1 or 2 when IsFlattened(array) => Unflatten(array),
            1 => GridView.Of(array),
            2 when FrameRows(array) is var rows && rows < array.Shape[0] =>
                Stack(array.Split(0, array.Shape[0] / rows, rows), "t"),
            2 => Stack(array.Split(0, 1, array.Shape[0]), "t"),
            3 => Stack(array, null),
            _ => throw reading.Error($"an array of {array} has too many axes for a profile, a field or a stack of snapshots."),
        };
        return reading.Options.Shape is not { } shape || view.Grid == shape || view.Grid.Ly == 1
            ? view
            : throw reading.Error($"an array of {array} does not fit --shape {shape.Lx}x{shape.Ly}.");
    }

    /// <summary>Whether x runs along the first of two axes. Null if their lengths do not tell.</summary>
    public bool? IsTransposed(int first, int second) =>
        (long)first * Lattice.Lx == (long)second * Lattice.Ly || first == second ? false
        : (long)first * Lattice.Ly == (long)second * Lattice.Lx ? true
        : null;

    private GridView Profiles(NumericArray array)
    {
        if (array.Rank > 2)
        {
            throw reading.Error($"an array of {array} is not a profile or a list of profiles.");
        }

        if (array.Rank == 2
            && (reading.Options.Axes?.StartsWith('x') ?? (array.Shape[0] == Lattice.Lx && array.Shape[1] != Lattice.Lx)))
        {
            array = array.Permute(1, 0);
        }

        return GridView.Of(array.Rank == 1 ? array : array.Split(1, 1, array.Shape[1]));
    }

    private bool IsFlattened(NumericArray array) => Lattice.Ly > 1
        && (array.Rank == 1 ? array.Length % Lattice.Sites == 0 : array.Shape.Contains(Lattice.Sites));

    private GridView Unflatten(NumericArray array)
    {
        array = array.Rank == 1 ? array.Split(0, array.Length / Lattice.Sites, Lattice.Sites)
            : array.Shape[1] == Lattice.Sites ? array
            : array.Permute(1, 0);

        bool yFastest = reading.Options.Axes is { } axes ? XComesFirst(axes) : LooksYFastest(array.At(0, array.Shape[0] - 1));
        reading.Assume($"flattened {Lattice} lattices, {(yFastest ? "y" : "x")} running fastest", "--shape, --axes");
        return GridView.Of(
            yFastest ? array.Split(1, Lattice.Lx, Lattice.Ly).Permute(0, 2, 1) : array.Split(1, Lattice.Ly, Lattice.Lx));
    }

    /// <summary>
    /// Neighbouring lines are alike, so the sequence differs least at a lag of one line. Five standard errors decide.
    /// </summary>
    private bool LooksYFastest(NumericArray frame)
    {
        var gains = Enumerable.Range(0, Lattice.Sites).Select(i => Difference(i, Lattice.Lx) - Difference(i, Lattice.Ly));
        return gains.Sum() > 5 * Math.Sqrt(gains.Sum(gain => gain * gain));

        double Difference(int i, int lag) => Math.Abs(frame[i] - frame[(i + lag) % Lattice.Sites]);
    }

    /// <summary>The number of rows in a frame of a matrix: blank lines tell, or else a multiple of the lattice's shape.</summary>
    private int FrameRows(NumericArray matrix)
    {
        int rows = matrix.Shape[0], columns = matrix.Shape[1];
        int expected = columns == Lattice.Lx ? Lattice.Ly : columns == Lattice.Ly ? Lattice.Lx : 0;
        int[] starts = matrix.Source is TextSource text && text.Rows == rows ? [.. text.BlockStarts, rows] : [0, rows];
        int[] blocks = [.. starts.Skip(1).Zip(starts, (end, start) => end - start)];
        if (rows == expected || blocks.Length == rows)
        {
            blocks = [rows];
        }

        if (blocks.Length > 1 && blocks.All(block => block == blocks[0]) && reading.Options.Shape is null)
        {
            return blocks[0];
        }

        // Twice the lattice, transposed, can look like a stack; a single field of the lattice's proportions comes first.
        bool isLargerLattice = (long)rows * Lattice.Lx == (long)columns * Lattice.Ly;
        if (expected > 0 && rows % expected == 0 && (!isLargerLattice || reading.Options.Shape is not null))
        {
            return expected;
        }

        return blocks.Length == 1 || isLargerLattice ? rows : throw reading.Error(
            $"blank lines divide the rows into frames of {string.Join(", ", blocks.Distinct().Take(3))} rows, "
            + $"which are unequal or do not fit the {Lattice} lattice: was the file cut short?",
            "If they mean nothing, give the lattice with --shape.");
    }

    /// <summary>
    /// Orders three axes as [frame, y, x]. <paramref name="leading"/> is "t" if the first is known to count frames.
    /// </summary>
    private GridView Stack(NumericArray array, string? leading)
    {
        string axes = reading.Options.Axes switch
        {
            { Length: 3 } given when leading is null => given,
            { } given => XComesFirst(given) ? "txy" : "tyx",
            null => GuessAxes(array.Shape, leading is null),
        };
        var view = GridView.Of(array.Permute(axes.IndexOf('t'), axes.IndexOf('y'), axes.IndexOf('x')));
        string order = view.Frames > 1 ? axes : axes.Replace("t", "", StringComparison.Ordinal);
        reading.Assume(
            $"indexed [{string.Join(", ", order.ToCharArray())}]"
            + (XComesFirst(axes) ? ", that is transposed" : ", so x runs along a row")
            + (view.Grid.Lx == view.Grid.Ly && reading.Options.Axes is null ? "; a square lattice cannot confirm this" : ""),
            "--axes");
        return view;
    }

    private string GuessAxes(int[] shape, bool framesMayBeLast)
    {
        if (framesMayBeLast && !IsLattice(shape[1], shape[2]) && IsLattice(shape[0], shape[1]))
        {
            return IsTransposed(shape[0], shape[1]) == true ? "xyt" : "yxt";
        }

        return IsTransposed(shape[1], shape[2]) switch
        {
            true => "txy",
            false => "tyx",
            null when !reading.HasFlags => "tyx",
            null => throw reading.Error(
                $"{shape[1]} rows of {shape[2]} have neither the size nor the proportions of the {Lattice} lattice, "
                + "so it is not clear which way x runs, or the file was cut short.",
                "Give --axes yx if x runs along a row, --axes xy if it runs down a column, or --shape for flattened lattices."),
        };

        bool IsLattice(int a, int b) => (a, b) == (Lattice.Lx, Lattice.Ly) || (b, a) == (Lattice.Lx, Lattice.Ly);
    }

    private static bool XComesFirst(string axes) => axes.IndexOf('x') < axes.IndexOf('y');
}
