using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Data.Text;

/// <summary>Reads rows of numbers from text in one pass.</summary>
internal sealed class TextArrayReader
{
    private const int SampleRows = 200, SampleLines = 10_000, SampleCharacters = 1 << 18;

    private readonly ReadingLog log;
    private readonly TextLayout layout;
    private readonly TextSource source;
    private Line firstLabel;
    private long labels, rows;
    private string? withPoint, withComma;
    private int lastDecimals;

    private TextArrayReader(TextLayout layout, ReadingLog log) =>
        (this.layout, this.log, source) = (layout, log, new TextSource(log.Path));

    /// <summary>The rows and columns of a file, and the names of the columns if it has a header.</summary>
    public static Contents Read(InputFile file, TextOptions options, ReadingLog log)
    {
        using var lines = LineReader.Read(file, log).Skip(options.SkipLines).Select(WithoutBrackets).GetEnumerator();
        var sample = TakeSample(lines);
        string? symbols = SiteSymbols.PairIn(sample);
        sample = sample.ConvertAll(line => SiteSymbols.InDigits(line, symbols));
        var reader = new TextArrayReader(TextLayout.Detect(sample, options, log), log);
        sample.FindAll(line => line.Number >= reader.layout.FirstLine).ForEach(reader.ReadLine);
        while (lines.MoveNext())
        {
            reader.ReadLine(SiteSymbols.InDigits(lines.Current, symbols));
        }

        reader.Describe(symbols);
        return new RowAssembler(reader.source, reader.layout, log).Assemble();
    }

    /// <summary>A line that is one printed list is a row.</summary>
    private static Line WithoutBrackets(Line line) => line.Text.AsSpan().TrimStart().TrimStart('"') is ['[' or '{', ..]
        ? line with { Text = line.Text.Trim().Trim('[', ']', '{', '}', ',') }
        : line;

    private static List<Line> TakeSample(IEnumerator<Line> lines)
    {
        var sample = new List<Line>();
        long characters = 0;
        for (int rows = 0; rows < SampleRows && sample.Count < SampleLines && (characters < SampleCharacters || rows < 3)
            && lines.MoveNext();)
        {
            if (!lines.Current.IsBlank)
            {
                sample.Add(lines.Current);
                characters += lines.Current.IsComment ? 0 : lines.Current.Text.Length;
                rows += lines.Current.IsComment ? 0 : 1;
            }
        }

        return sample;
    }

    private void ReadLine(Line line)
    {
        if (line.IsComment || line.IsBlank)
        {
            return;
        }

        if (rows > 0 && IsLabel(line))
        {
            firstLabel = labels++ == 0 ? line : firstLabel;
            return;
        }

        int cells = ReadCells(line);
        if (cells == layout.Width)
        {
            RequireWholeLastNumber(line);
            rows++;
        }

        source.EndRow(line.Number, cells);
    }

    /// <summary>Adds a line's cells and counts them. Empty ones at its end count only if they complete a row.</summary>
    private int ReadCells(Line line)
    {
        int place = 0, cells = 0, empty = 0;
        bool intrudes = false;
        foreach (var cell in new CellSplitter(line.Text, layout.Separator))
        {
            bool isSpare = layout.BlankCells.Count > 0 && layout.BlankCells.Contains(place);
            place++;
            if (cell.IsEmpty)
            {
                empty += isSpare ? 0 : 1;
                continue;
            }

            for (; empty > 0; empty--, cells++)
            {
                source.AddOddCell([]);
            }

            intrudes |= isSpare;
            ReadCell(cell, line);
            cells++;
        }

        for (; cells < layout.Width && cells + empty >= layout.Width; empty--, cells++)
        {
            source.AddOddCell([]);
        }

        return intrudes && cells >= layout.Width ? throw layout.Ragged(line.Number, cells, log) : cells;
    }

    /// <summary>
    /// Where every row ends in the same number of decimals, fewer at the very end of the file mean that it was cut.
    /// </summary>
    private void RequireWholeLastNumber(Line line)
    {
        const int FewestRows = 8;
        var text = line.Text.AsSpan().TrimEnd();
        int mark = text.LastIndexOfAnyExceptInRange('0', '9');
        int decimals = mark >= 0 && text[mark] == (withComma is null ? '.' : ',') ? text.Length - mark - 1 : 0;
        if (line.IsUnterminated && rows >= FewestRows && decimals < lastDecimals)
        {
            throw log.ErrorAt(
                line.Number,
                "the file ends in the middle of a number: it was cut short. If it is whole, end it with a new line.");
        }

        lastDecimals = rows == 0 || decimals == lastDecimals ? decimals : -1;
    }

    /// <summary>Whether a line among the rows is words, such as "sweep 1000", a repeated header or a closing remark.</summary>
    private bool IsLabel(Line line)
    {
        if (line.Text.AsSpan().TrimStart(" \t,;\"-=*") is [var initial, ..] && !char.IsLetter(initial))
        {
            return false;
        }

        var cells = CellSplitter.Split(line.Text, Marks.ForWords(layout.Separator));
        cells.RemoveAll(cell => cell.Length == 0);
        if (cells.Count == 0 || TextLayout.IsNumber(cells[0]))
        {
            return false;
        }

        // A lone word in a file of one column may be a spoilt number, so it stays a row and is refused.
        bool isTime = ColumnNames.RoleOf(cells[0]) is Role.Ignored or Role.Other && cells.Count(TextLayout.IsNumber) == 1;
        return cells.Exists(TextLayout.IsNumber)
            ? isTime || (layout.Names.Count == 0 && cells.Count(TextLayout.IsNumber) < layout.Width - 1)
            : layout.Width > 1 || cells.Count > 1 || cells.SequenceEqual(layout.Names);
    }

    private void ReadCell(ReadOnlySpan<char> cell, Line line)
    {
        if (!NumberParser.TryParse(cell, out double value))
        {
            source.AddOddCell(cell);
            return;
        }

        source.Numbers.Add(value);
        if (cell.Length > 2)
        {
            withPoint ??= cell.Contains('.') ? ReadingLog.Quote(cell) : null;
            withComma ??= cell.Contains(',') ? ReadingLog.Quote(cell) : null;
            if (withPoint is not null && withComma is not null)
            {
                throw log.ErrorAt(
                    line.Number,
                    $"the file has both {withPoint} and {withComma}, so its decimal mark is ambiguous. "
                    + "Save it with one decimal mark and no thousands separators.");
            }
        }
    }

    private void Describe(string? symbols)
    {
        log.Assume(
            $"text, {ReadingLog.Count(rows, "row")} × {ReadingLog.Count(layout.Width, "column")}, "
            + $"{Marks.Describe(layout.Separator)}{(withComma is null ? "" : ", decimal commas")}",
            "--separator, --skip-lines");
        if (symbols is not null)
        {
            log.Assume($"\"{symbols[1]}\" is read as 1, and \"{symbols[0]}\" as 0", "--occupied");
        }

        if (labels > 0)
        {
            log.Assume($"{ReadingLog.Count(labels, "line")} of words passed over, "
                + $"from line {firstLabel.Number}: {ReadingLog.Quote(firstLabel.Text)}");
        }
    }
}
