using System.Text;
using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Data.Text;
using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Data.Dumps;

/// <summary>
/// Reads a plane of values from a legacy VTK file ("Simple Legacy Formats" in the VTK manual). On an implicit grid x runs
/// fastest. Values at explicit points become a table beside their x and y.
/// </summary>
internal sealed class VtkReader(VtkScanner scanner, ReadingLog log)
{
    /// <summary>The first words stand within this many bytes.</summary>
    private const int Preamble = 40;

    private readonly List<Column> columns = [];
    private double[] dimensions = [];
    private NumericArray? points;
    private double tuples;
    private bool isOnCells, hasOffsets;

    /// <summary>Zero bytes are left out, so that text in UTF-16 is known too.</summary>
    public static bool IsVtk(byte[] head) =>
        head.Take(Preamble).Where(b => b != 0).ToArray().AsSpan().IndexOf("vtk DataFile"u8) >= 0;

    public static Contents Read(InputFile file, ReadingLog log)
    {
        var content = file.OpenContent();
        if (file.Head is [0xff, 0xfe, ..] or [_, 0, ..])
        {
            content = Encoding.CreateTranscodingStream(content, Encoding.Unicode, Encoding.UTF8, leaveOpen: true);
        }

        return new VtkReader(new VtkScanner(new BufferedStream(content), log), log).ReadFile();
    }

    private Contents ReadFile()
    {
        // The version, then the title.
        hasOffsets = scanner.ReadLine() is [.., var version] && NumberParser.ParseOrNaN(version) >= 5;
        scanner.ReadLine();
        while (scanner.ReadKeywords() is { } words)
        {
            ReadSection([words[0].ToUpperInvariant(), .. words[1..]]);
        }

        if (columns.Count == 0 && points is null)
        {
            throw log.Error("the VTK file holds no values: it has no POINT_DATA or CELL_DATA, or was cut short.");
        }

        log.Assume($"legacy VTK, {(scanner.IsBinary ? "binary" : "text")}");
        return new Contents(null, [.. Coordinates(), .. columns]);
    }

    private void ReadSection(string[] words)
    {
        switch (words)
        {
            case ["ASCII" or "BINARY"]:
                scanner.IsBinary = words[0] == "BINARY";
                break;
            case ["DATASET" or "ORIGIN" or "SPACING" or "ASPECT_RATIO", ..]:
                break;
            case ["DIMENSIONS", _, _, _]:
                dimensions = Array.ConvertAll(words[1..], Count);
                break;
            case ["POINTS", var count, var type]:
                points = scanner.ReadArray("POINTS", Count(count), 3, type);
                break;
            case ["X_COORDINATES" or "Y_COORDINATES" or "Z_COORDINATES", var count, var type]:
                scanner.ReadArray(words[0], Count(count), 1, type);
                break;
            case ["VERTICES" or "CELLS" or "POLYGONS" or "LINES", var offsets, var size] when hasOffsets:
                scanner.ReadArray("OFFSETS", Count(offsets), 1, scanner.ReadOptional("OFFSETS") ?? "int");
                scanner.ReadArray("CONNECTIVITY", Count(size), 1, scanner.ReadOptional("CONNECTIVITY") ?? "int");
                break;
            case ["VERTICES" or "CELLS" or "POLYGONS" or "LINES" or "CELL_TYPES", .., var size]:
                scanner.ReadArray(words[0], Count(size), 1, "int");
                break;
            case ["LOOKUP_TABLE", var name, var size]:
                scanner.ReadArray(name, Count(size), 4, "unsigned_char");
                break;
            case ["POINT_DATA" or "CELL_DATA", var count]:
                (tuples, isOnCells) = (Count(count), words[0] == "CELL_DATA");
                break;
            case ["SCALARS", var name, var type, .. var components]:
                scanner.ReadOptional("LOOKUP_TABLE");
                Add(name, scanner.ReadArray(name, tuples, components is [var given] ? Count(given) : 1, type));
                break;
            case ["COLOR_SCALARS", var name, "1"]:
                Add(name, AsBytes(scanner.ReadArray(name, tuples, 1, "unsigned_char")));
                break;
            case ["VECTORS" or "NORMALS" or "TENSORS", var name, var type]:
                Add(name, scanner.ReadArray(name, tuples, words[0] == "TENSORS" ? 9 : 3, type));
                break;
            case ["FIELD", _, var count]:
                ReadFields(Count(count));
                break;
            case ["METADATA"]:
                SkipMetadata();
                break;
            default:
                throw Unexpected(words);
        }
    }

    /// <summary>VTK takes bytes for colours, and in a text file it divides them by 255.</summary>
    private NumericArray AsBytes(NumericArray colours)
    {
        var bytes = new ArraySource(colours.Source.Name);
        bytes.Numbers.Add([.. colours.At(1, 0).Elements().Select(value => scanner.IsBinary ? value : Math.Round(255 * value))]);
        return bytes.Shaped(colours.Shape);
    }

    private void ReadFields(double count)
    {
        for (int done = 0; done < count;)
        {
            switch (scanner.ReadKeywords())
            {
                case ["METADATA"]:
                    SkipMetadata();
                    break;
                case [var name, var components, var length, var type]:
                    Add(name, scanner.ReadArray(name, Count(length), Count(components), type));
                    done++;
                    break;
                case var words:
                    throw words is null ? log.Error("the file ends within a FIELD: it was cut short.") : Unexpected(words);
            }
        }
    }

    private void SkipMetadata()
    {
        while (scanner.ReadLine() is [_, ..])
        {
            // It ends with an empty line.
        }
    }

    /// <summary>Adds a scalar, or a vector's components along x and y, unless it describes the file as a whole.</summary>
    private void Add(string name, NumericArray array)
    {
        if (array.Shape[0] != tuples)
        {
            return;
        }

        if (array.Shape[1] == 1)
        {
            columns.Add(ColumnOf(name, array.At(1, 0)));
            return;
        }

        columns.Add(ColumnOf($"{name}_x", array.At(1, 0)));
        columns.Add(ColumnOf($"{name}_y", array.At(1, 1)));
    }

    private Column ColumnOf(string name, NumericArray values)
    {
        if (points is not null && !isOnCells)
        {
            return Column.Of(name, values);
        }

        // A grid has one cell fewer than points along each axis.
        double[] sides = [.. dimensions.Select(side => isOnCells ? side - 1 : side).Where(side => side > 1).Reverse()];
        if (sides.Length > 2 || sides.Aggregate(1.0, (product, side) => product * side) != values.Length)
        {
            throw log.Error(
                $"the {values.Length} values of {ReadingLog.Quote(name)} do not fill a single plane of the file's DIMENSIONS.");
        }

        var array = values.Split(0, Array.ConvertAll(sides, side => (int)side));
        return Column.Of(name, array) with { HasStatedAxes = points is null };
    }

    /// <summary>The first two coordinates that vary among the points, as x and y.</summary>
    private IEnumerable<Column> Coordinates()
    {
        if (points is null)
        {
            return [];
        }

        var varying = Enumerable.Range(0, 3).Select(axis => points.At(1, axis))
            .Where(axis => axis.Elements().Any(position => position != axis[0])).ToList();
        return varying.Count <= 2
            ? varying.Select((axis, place) => Column.Of(place == 0 ? "x" : "y", axis))
            : throw log.Error("the points do not lie in one plane.");
    }

    private double Count(string word) => NumberParser.TryParse(word, out double count) && double.IsInteger(count) && count > 0
        ? count
        : throw log.Error($"{ReadingLog.Quote(word)} stands where the VTK format has a count.");

    private InputException Unexpected(string[] words) => log.Error(
        $"{ReadingLog.Quote(string.Join(' ', words))} is not a part of a VTK file that is read, "
        + "or a section holds more values than it announces.");
}
