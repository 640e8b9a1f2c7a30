using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Data.Text;

/// <summary>Reads rows of numbers from text in one pass.</summary>
internal sealed class TextArrayReader
{
    private const int SampleRows = 200, SampleLines = 10_000, SampleCharacters = 1 << 18;

    private readonly Reading reading;
    private readonly TextLayout layout;
    private readonly TextSource source;
    private readonly List<Line> labels = [];
    private string? withPoint, withComma;
    private int lastDecimals;

    private TextArrayReader(TextLayout layout, Reading reading)
    {
        this.reading = reading;
        this.layout = layout;
        source = new TextSource(reading.Path) { Columns = layout.Names.Count };
    }

    /// <summary>The rows and columns of a file, and the names of the columns if it has a header.</summary>
    public static (NumericArray Array, IReadOnlyList<string> Names) Read(InputFile file, Reading reading)
    {
        using var text = TextFile.Open(file);
        using var lines = LineReader.Read(text, reading).Skip(reading.Options.SkipLines).GetEnumerator();
        var sample = TakeSample(lines);
        var reader = new TextArrayReader(TextLayout.Detect(sample, reading), reading);
        int[] sizes = reader.SizesOnFirstLine();
        long firstLine = reader.layout.FirstLine + (sizes.Length > 0 ? 1 : 0);
        sample.FindAll(line => line.Number >= firstLine).ForEach(reader.ReadLine);
        while (lines.MoveNext())
        {
            reader.ReadLine(lines.Current);
        }

        reader.Finish(sizes);
        return (NumericArray.RowMajor(reader.source, reader.source.Rows, reader.source.Columns), reader.layout.Names);
    }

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

    /// <summary>Programs often print the array's sizes, or its number of rows, on a line of their own before it.</summary>
    private int[] SizesOnFirstLine()
    {
        if (layout.Rows is not [var first, var second, ..]
            || layout.Separator == Separator.None && first.Text.Length == second.Text.Length)
        {
            return [];
        }

        var cells = CellSplitter.Split(first.Text, layout.Separator == Separator.None ? Separator.Space : layout.Separator);
        int[] sizes = [.. cells.Where(cell => cell.Length > 0).Select(cell => int.TryParse(cell, out int size) ? size : 0)];
        return sizes.Length <= 3 && sizes.All(size => size > 1) && sizes.Length != FilledCells(second) ? sizes : [];
    }

    private int FilledCells(Line line)
    {
        int count = 0;
        foreach (var cell in new CellSplitter(line.Text, layout.Separator))
        {
            count += cell.IsEmpty ? 0 : 1;
        }

        return count;
    }

    private void ReadLine(Line line)
    {
        if (line.IsComment || line.IsBlank)
        {
            return;
        }

        if (source.Rows > 0 && IsLabel(line))
        {
            labels.Add(labels.Count == 0 ? line : default);
            return;
        }

        int place = 0, columns = 0;
        foreach (var cell in new CellSplitter(line.Text, layout.Separator))
        {
            bool isSpare = (source.Columns > 0 && columns == source.Columns)
                || (layout.BlankCells.Count > 0 && layout.BlankCells.Contains(place));
            place++;
            if (!isSpare)
            {
                columns++;
                ReadCell(cell, line);
            }
            else if (!cell.IsEmpty)
            {
                throw Ragged(line);
            }
        }

        source.Columns = source.Columns > 0 ? source.Columns : columns;
        if (columns != source.Columns)
        {
            throw Ragged(line);
        }

        RequireWholeLastNumber(line);
        source.EndRow(line.Number);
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
        if (line.IsUnterminated && source.Rows >= FewestRows && decimals < lastDecimals)
        {
            throw Error(
                line, "the file ends in the middle of a number: it was cut short. If it is whole, end it with a new line.");
        }

        lastDecimals = source.Rows == 0 || decimals == lastDecimals ? decimals : -1;
    }

    /// <summary>Whether a line among the rows is words, such as "sweep 1000", a repeated header or a closing remark.</summary>
    private bool IsLabel(Line line)
    {
        if (line.Text.AsSpan().TrimStart(" \t,;\"-=*") is [var initial, ..] && !char.IsLetter(initial))
        {
            return false;
        }

        var cells = CellSplitter.Split(line.Text, layout.Separator == Separator.None ? Separator.Space : layout.Separator);
        cells.RemoveAll(cell => cell.Length == 0);
        if (cells.Count == 0 || TextLayout.IsNumber(cells[0]))
        {
            return false;
        }

        // A lone word in a file of one column may be a spoilt number, so it stays a row and is refused.
        return cells.Exists(TextLayout.IsNumber)
            ? layout.Names.Count == 0 && cells.Count(TextLayout.IsNumber) < source.Columns - 1
            : source.Columns > 1 || cells.Count > 1 || cells.SequenceEqual(layout.Names);
    }

    private void ReadCell(ReadOnlySpan<char> cell, Line line)
    {
        if (source.Numbers.Count == NumberBuffer.Limit)
        {
            throw Error(line, $"the file is over the limit of {NumberBuffer.Limit} numbers.");
        }

        if (!NumberParser.TryParse(cell, out double value))
        {
            source.AddOddCell(cell);
            return;
        }

        source.Numbers.Add(value);
        if (cell.Length > 2)
        {
            withPoint ??= cell.Contains('.') ? Reading.Quote(cell) : null;
            withComma ??= cell.Contains(',') ? Reading.Quote(cell) : null;
            if (withPoint is not null && withComma is not null)
            {
                throw Error(line, $"the file has both {withPoint} and {withComma}, so its decimal mark is ambiguous. "
                    + "Save it with one decimal mark and no thousands separators.");
            }
        }
    }

    private void Finish(int[] sizes)
    {
        string separator = layout.Separator == Separator.None
            ? "one digit a site"
            : $"{layout.Separator}-separated".ToLowerInvariant();
        reading.Assume(
            $"text, {source.Rows} rows × {source.Columns} columns, {separator}{(withComma is null ? "" : ", decimal commas")}",
            "--separator, --skip-lines");
        if (labels.Count > 0)
        {
            reading.Assume(
                $"{labels.Count} line(s) of words passed over, from line {labels[0].Number}: {Reading.Quote(labels[0].Text)}");
        }

        if (sizes.Length == 0)
        {
            return;
        }

        double claimed = sizes.Aggregate(1.0, (product, size) => product * size);
        if (source.Numbers.Count % claimed != 0 && source.Rows % claimed != 0)
        {
            throw Error(
                layout.Rows[0],
                $"this line announces {string.Join(" × ", sizes)} values, but {source.Rows} rows of {source.Columns} follow.",
                "If it means something else, pass over it with --skip-lines.");
        }

        reading.Assume($"line {layout.FirstLine} gives the sizes, {string.Join(" × ", sizes)}");
    }

    private InputException Ragged(Line line) => Error(
        line,
        $"this row has {FilledCells(line)} value(s), but {(layout.Names.Count > 0 ? "the header" : "the first row")} has "
        + $"{source.Columns}: the rows are ragged, or the file was cut short.",
        source.Rows == 1 ? "If the first row is not data, pass over it with --skip-lines." : null);

    private InputException Error(Line line, string cause, string? remedy = null) =>
        reading.ErrorAt($"{reading.Path}:{line.Number}:", cause, remedy);
}
