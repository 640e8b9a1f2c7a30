using System.IO.Compression;
using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Data.NumPy;

/// <summary>
/// Opens a <c>.npz</c> archive. An array is read only when it is used, so notes stored beside the data do no harm.
/// </summary>
internal static class NpzReader
{
    public static IReadOnlyList<Column> Read(InputFile file, Reading reading)
    {
        var archive = new ZipArchive(file.OpenContent(), ZipArchiveMode.Read, leaveOpen: true);
        var arrays = archive.Entries.Where(entry => entry.Name.EndsWith(".npy", StringComparison.OrdinalIgnoreCase)).ToList();
        if (arrays.Count == 0)
        {
            throw reading.Error(
                "this zip archive holds no NumPy arrays. Unpack it, or if it is a workbook, save the sheet as CSV.");
        }

        return arrays.ConvertAll(entry => new Column(entry.Name[..^4], new Lazy<NumericArray>(() => ReadEntry(entry, reading))));
    }

    private static NumericArray ReadEntry(ZipArchiveEntry entry, Reading reading)
    {
        using var stream = entry.Open();
        return NpyReader.Read(stream, $"{reading.Path}, array {Reading.Quote(entry.Name.AsSpan(..^4))}").Squeeze();
    }
}
