using MacroTheory.Files.Data.NumPy;
using MacroTheory.Files.Data.Text;
using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Data;

/// <summary>A column of a table, or an array of an archive.</summary>
internal sealed record Column(string Name, Lazy<NumericArray> Content)
{
    public Role Role { get; init; } = ColumnNames.RoleOf(Name);

    public NumericArray Array => Content.Value;
}

/// <summary>
/// What a file holds, whatever its format, before any meaning is given to it. The format is known by its first bytes.
/// </summary>
/// <param name="Array">The file's one array; null for an archive of several.</param>
/// <param name="Named">The columns that a header names, or the arrays of an archive.</param>
internal sealed record Contents(NumericArray? Array, IReadOnlyList<Column> Named)
{
    /// <summary>A header with more names than this labels the columns of a matrix.</summary>
    public const int MostColumns = 64;

    public static Contents Read(InputFile file, Reading reading)
    {
        switch (file.Head)
        {
            case []:
                throw reading.Error("the file is empty.");
            case [0x93, (byte)'N', ..]:
                return Bare(NpyReader.Read(file.OpenContent(), file.Path), reading);
            case [(byte)'P', (byte)'K', 3 or 5, ..]:
                var arrays = NpzReader.Read(file, reading);
                return arrays is [var only] ? Bare(only.Array, reading) : new Contents(null, arrays);
            case [0x80, >= 2 and <= 5, ..]:
                throw reading.Error("this is a Python pickle, which is never loaded. Save the numbers with numpy.save.");
            case [0x89, (byte)'H', (byte)'D', (byte)'F', ..]:
                throw reading.Error("HDF5 is not read. Save the array as .npy or as text.");
            default:
                var (array, names) = TextArrayReader.Read(file, reading);
                return new Contents(array, names.Count > MostColumns ? [] : ColumnsOf(array, names));
        }
    }

    public static List<Column> ColumnsOf(NumericArray table, IEnumerable<string> names) =>
        [.. names.Select((name, place) => new Column(name, new Lazy<NumericArray>(table.At(1, place))))];

    private static Contents Bare(NumericArray array, Reading reading)
    {
        reading.Assume($"NumPy array, {array}");
        return new Contents(array, []);
    }
}
