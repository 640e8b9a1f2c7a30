using MacroTheory.Files.Data.Arrays;

namespace MacroTheory.Files.Data.Text;

/// <summary>
/// Makes a matrix of lines of unequal length. Short lines that open blocks give times or sizes, and short lines that close
/// equal stretches end rows that were wrapped. Anything else is ragged.
/// </summary>
internal sealed class RowAssembler(TextSource source, TextLayout layout, ReadingLog log)
{
    /// <summary>A line that opens a block holds a few numbers, or the digits of one, and there are few such lines.</summary>
    private const int LongestOpening = 12, MostOpeningLines = 4;

    /// <summary>A header with more names than this labels the columns of a matrix.</summary>
    private const int MostNamedColumns = 64;

    private readonly int width = layout.Width;
    private InputException? suspicion;

    public Contents Assemble()
    {
        var body = source.Runs[0].Width == width ? source : WithoutOpenings();
        bool isWrapped = body.Runs.Any(run => run.Width != width);
        long rowLength = isWrapped ? WrappedLength(body.Runs) : width;
        long rows = body.Numbers.Count / rowLength;
        if (Math.Max(rows, rowLength) > NumberBuffer.Limit)
        {
            throw log.Error($"the file is over the limit of {NumberBuffer.Limit} rows, or numbers in a row.");
        }

        var matrix = NumericArray.RowMajor(body, (int)rows, (int)rowLength);
        bool hasNames = !isWrapped && layout.Names.Count <= MostNamedColumns;
        matrix = hasNames || isWrapped ? matrix : WithoutNamedLabels(matrix);
        return new Contents(matrix, hasNames ? Column.OfTable(matrix, layout.Names) : [])
        {
            IsText = true,
            IsRowsOfText = true,
            Blocks = BlocksOf(body.Runs, rowLength),
            Suspicion = suspicion,
        };
    }

    private static List<int> BlocksOf(IReadOnlyList<Run> runs, long rowLength)
    {
        List<int> blocks = [];
        long start = 0;
        for (int i = 0; i < runs.Count; i++)
        {
            bool endsBlock = i + 1 == runs.Count || runs[i + 1].Line != runs[i].NextLine;
            if (endsBlock && runs[i].End % rowLength == 0)
            {
                blocks.Add((int)((runs[i].End - start) / rowLength));
                start = runs[i].End;
            }
        }

        return blocks;
    }

    /// <summary>Under a header such as s0, s1, s2, …, label, the columns of other names at either end are no sites.</summary>
    private NumericArray WithoutNamedLabels(NumericArray matrix)
    {
        var patterns = layout.Names.Select(NumberedNames.Pattern).ToList();
        string site = patterns[patterns.Count / 2];
        int first = patterns.IndexOf(site), count = patterns.LastIndexOf(site) + 1 - first;
        if (count == patterns.Count || count <= MostNamedColumns || !site.Contains('*'))
        {
            return matrix;
        }

        log.Assume($"passed over as labels: {ReadingLog.QuoteAll(layout.Names.Where((_, place) => patterns[place] != site))}");
        return matrix.Skip(1, first).Take(1, count);
    }

    private TextSource WithoutOpenings()
    {
        var first = source.Runs.TakeWhile(run => run.Width != width).ToList();
        if (first.Count == source.Runs.Count || first.Sum(run => run.Rows) > MostOpeningLines
            || first.Exists(run => run.Width > LongestOpening))
        {
            throw Ragged(first[0]);
        }

        var runs = Classified(first).ToList();

        // The opening of each block, and the numbers in it.
        List<(Run Opening, Run Last, long Length)> blocks = [];
        foreach (var (run, isOpening) in runs)
        {
            if (!isOpening)
            {
                blocks[^1] = (blocks[^1].Opening, run, blocks[^1].Length + run.Length);
            }
            else if (blocks.Count == 0 || blocks[^1].Length > 0)
            {
                blocks.Add((run, run, 0));
            }
        }

        if (blocks.Find(block => block.Length != blocks[0].Length) is { Opening.Rows: > 0 } odd)
        {
            suspicion = log.ErrorAt(
                odd.Last.NextLine - 1,
                $"the block that ends here has {ReadingLog.Count(odd.Length, "value")}, but the first has {blocks[0].Length}: "
                + "the rows are ragged, or the file was cut short.");
        }

        RequireAnnouncedRows(first[0], blocks[0].Length / width);
        DescribeOpenings(first[0], blocks.Count, blocks[0].Length);
        return source.Only(runs.Where(part => !part.IsOpening).Select(part => part.Run));
    }

    /// <summary>The file's lines, and whether each is like those that it starts with.</summary>
    private IEnumerable<(Run Run, bool IsOpening)> Classified(List<Run> first)
    {
        // A file that also ends on such a line has wrapped rows, whose last lines are as short as the openings.
        bool endsRowsAlike = IsLikeFirst(source.Runs[^1]) && layout.Separator != Marks.None;
        bool followsFullLine = false;
        foreach (var run in source.Runs)
        {
            bool endsRow = endsRowsAlike && followsFullLine && IsLikeFirst(run);
            yield return endsRow ? (run.FirstLine, false) : (run, IsLikeFirst(run));
            if (endsRow && run.Rows > 1)
            {
                yield return (run.OtherLines, true);
            }

            followsFullLine = run.Width == width;
        }

        bool IsLikeFirst(Run run) => layout.Separator == Marks.None
            ? run.Width != width && run.Width <= LongestOpening
            : first.Exists(opening => opening.Width == run.Width);
    }

    /// <summary>LAMMPS's <c>fix ave/chunk</c> opens each block with the time step and the number of rows.</summary>
    private void RequireAnnouncedRows(Run opening, long rows)
    {
        if (layout.OpeningsCountRows && opening.Width > 1 && source.Numbers[1] != rows)
        {
            throw log.ErrorAt(
                opening.Line,
                FormattableString.Invariant($"this line announces {source.Numbers[1]} chunks, but {rows} follow: ")
                + "the file was cut short.");
        }
    }

    private void DescribeOpenings(Run opening, int blocks, long length)
    {
        int[] sizes = layout.SizesOnFirstLine();
        double claimed = sizes.Aggregate(1.0, (product, size) => product * size);
        if (blocks == 1 && sizes.Length > 0 && (length % claimed == 0 || length / width % claimed == 0))
        {
            log.Assume($"line {opening.Line} gives the sizes, {string.Join(" × ", sizes)}");
            return;
        }

        log.Assume($"line {opening.Line}{(blocks > 1 ? " and those like it open blocks, and are" : " is")} not data");
        if (blocks > 1 || layout.OpeningsCountRows)
        {
            return;
        }

        suspicion = sizes.Length == 0 ? Ragged(opening) : log.ErrorAt(
            opening.Line,
            $"this line announces {string.Join(" × ", sizes)} values, but {length / width} rows of {width} follow.",
            "If it means something else, pass over it with --skip-lines.");
    }

    /// <summary>The length of rows that fill some lines and end on a shorter one.</summary>
    private long WrappedLength(IReadOnlyList<Run> runs)
    {
        var ends = runs.Where(run => run.Width != width).ToList();
        long length = ends[0].Start + ends[0].Width;
        foreach (var (row, end) in ends.Index())
        {
            if (end.Width > width || end.Rows > 1 || end.End != (row + 1) * length)
            {
                throw Ragged(row > 1 ? end : ends[0]);
            }
        }

        if (ends[^1] != runs[^1])
        {
            throw ends.Count == 1
                ? Ragged(ends[0])
                : log.ErrorAt(runs[^1].NextLine - 1, $"the last of the rows of {length} is not whole: the file was cut short.");
        }

        suspicion ??= ends.Count == 1 ? Ragged(ends[0]) : null;
        log.Assume($"each row of {length} numbers is wrapped onto lines of {width}");
        return length;
    }

    private InputException Ragged(Run run) => layout.Ragged(run.Line, run.Width, log);
}
