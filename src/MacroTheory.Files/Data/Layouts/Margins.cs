using MacroTheory.Files.Data.Arrays;

namespace MacroTheory.Files.Data;

/// <summary>The rows and columns round a matrix that are labels, such as the numbers of pandas or the time of a frame.</summary>
internal readonly record struct Margins(int Top, int Left, int Right)
{
    /// <summary>A line has at most this many labels beside its sites.</summary>
    private const int MostLabels = 4;

    /// <summary>Fewer numbers that count up may do so by chance.</summary>
    private const int FewestCounting = 3;

    /// <summary>The ways in which a matrix may be framed. There are several only if the labels look like sites.</summary>
    public static List<Margins> Of(NumericArray matrix, Inquiry inquiry)
    {
        var lattice = inquiry.Lattice;
        bool hasLatticeSize = matrix.Shape.Order().SequenceEqual(new[] { lattice.Lx, lattice.Ly }.Order());

        // A field that is no density, such as a level set, may itself count up; it has labels only if they explain its size.
        int border = matrix.Shape.Min() - Math.Min(lattice.Lx, lattice.Ly);
        bool hasGhostCells = border is 2 or 4 && matrix.Shape.Max() - Math.Max(lattice.Lx, lattice.Ly) == border;
        if ((hasLatticeSize && !inquiry.WantsDensity) || (hasGhostCells && !NumbersColumns(matrix.At(0, 0))))
        {
            return [default];
        }

        int top = matrix.Shape[0] > 1 && NumbersColumns(matrix.At(0, 0)) ? 1 : 0;
        int width = matrix.Shape[1];
        int[] targets = inquiry.WantsDensity ? [lattice.Sites, lattice.Lx, lattice.Ly] : [lattice.Sites];
        foreach (int target in targets.Where(target => width - target is > 0 and <= MostLabels && target > width - target))
        {
            var splits = Enumerable.Range(0, width - target + 1).Select(left => new Margins(top, left, width - target - left))
                .GroupBy(split => split.ForeignLabels(matrix)).MaxBy(group => group.Key)!;
            if (splits.Key == width - target || target == lattice.Sites)
            {
                return [.. splits];
            }
        }

        bool hasRowNumbers = width > FewestCounting && Counts(matrix.At(1, 0).Skip(0, 1));
        return [new Margins(top, hasRowNumbers ? 1 : 0, 0)];
    }

    public NumericArray Trim(NumericArray matrix) => matrix.Skip(0, Top).Skip(1, Left).Take(1, matrix.Shape[1] - Left - Right);

    public string Describe()
    {
        string?[] parts =
        [
            Top > 0 ? "the first row" : null,
            Left > 0 ? $"the first {ReadingLog.Count(Left, "number")} of each line" : null,
            Right > 0 ? $"the last {ReadingLog.Count(Right, "number")} of each line" : null,
        ];
        return $"passed over as labels: {string.Join(", and ", parts.OfType<string>())}".Replace(" 1 number", " number");
    }

    /// <summary>Whether a row counts up, between the names of labels at its ends.</summary>
    private static bool NumbersColumns(NumericArray row)
    {
        int names = row.Elements().TakeWhile(double.IsNaN).Count();
        var numbers = row.Skip(0, Math.Max(1, names));
        int count = numbers.Elements().TakeWhile(double.IsFinite).Count();
        return numbers.Shape[0] - count <= MostLabels && Counts(numbers.Take(0, count));
    }

    private static bool Counts(NumericArray line)
    {
        int length = line.Shape[0];
        return length >= FewestCounting && line[length - 1] > 1 && line[1] > line[0] && line.Elements().All(double.IsInteger)
            && Enumerable.Range(0, length).All(i => line[i] == line[0] + (i * (line[1] - line[0])));
    }

    /// <summary>How many of the columns that these margins drop hold something that the sites do not.</summary>
    private int ForeignLabels(NumericArray matrix)
    {
        var rows = matrix.Skip(0, Top);
        bool hasHeader = Top > 0;
        int width = rows.Shape[1];
        var sites = new NumberFacts(rows.At(0, 0).Skip(0, Left).Take(0, width - Left - Right).Elements());
        return Enumerable.Range(0, Left).Concat(Enumerable.Range(width - Right, Right))
            .Count(column => IsNamed(column) || IsForeign(new NumberFacts(rows.At(1, column).Elements())));

        bool IsNamed(int column) => hasHeader && double.IsNaN(matrix.At(0, 0)[column]);

        bool IsForeign(NumberFacts label)
        {
            if (sites.TwoLevels is var (low, high))
            {
                return label.Count < rows.Shape[0] || label.Levels.Any(level => level != low && level != high);
            }

            bool isOutside = label.Count < rows.Shape[0] || label.Max > 1 || label.Min < -1;
            bool isRepeated = label is { IsConstant: true, Count: > 1 } && width > rows.Shape[0];
            return isOutside || isRepeated || (label.AreIntegers && !sites.AreIntegers);
        }
    }
}
