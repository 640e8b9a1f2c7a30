using System.IO.Compression;
using System.IO.Hashing;
using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Data.NumPy;

/// <summary>
/// Opens a <c>.npz</c> archive. An array is decoded only when it is used, so notes stored beside the data do no harm.
/// </summary>
internal static class NpzReader
{
    private const string Extension = ".npy";

    public static IReadOnlyList<Column> Read(InputFile file, ReadingLog log)
    {
        var archive = new ZipArchive(file.OpenContent(), ZipArchiveMode.Read, leaveOpen: true);
        var entries = archive.Entries.Where(entry => entry.Name.EndsWith(Extension, StringComparison.OrdinalIgnoreCase)).ToList();
        if (entries.Count == 0)
        {
            throw log.Error(OtherContents(archive));
        }

        if (entries.Sum(entry => (double)entry.Length) > NumberBuffer.StackLimit * sizeof(double))
        {
            throw log.Error($"the archive claims more than the limit of {NumberBuffer.StackLimit} numbers.");
        }

        return entries.ConvertAll(entry => ColumnOf(entry, log));
    }

    private static Column ColumnOf(ZipArchiveEntry entry, ReadingLog log)
    {
        string key = entry.FullName[..^Extension.Length], name = $"{log.Path}, array {ReadingLog.Quote(key)}";
        RequireChecksum(entry, name);
        return Column.InArchive(key, ShapeOf(entry, name), () =>
        {
            using var stream = entry.Open();
            return NpyReader.Read(stream, name);
        });
    }

    /// <summary>The shape of an array of numbers. Anything else counts as a scalar, and says what it is if it is used.</summary>
    private static int[] ShapeOf(ZipArchiveEntry entry, string name)
    {
        try
        {
            using var stream = entry.Open();
            return NpyHeader.Read(stream, name).Shape;
        }
        catch (InputException)
        {
            return [];
        }
    }

    /// <summary>.NET does not test a zip archive's checksums by itself.</summary>
    private static void RequireChecksum(ZipArchiveEntry entry, string name)
    {
        using var stream = entry.Open();
        var crc = new Crc32();
        crc.Append(stream);
        if (crc.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw new InputException($"{name}: the data does not match its checksum, so the file is damaged. Copy it again.");
        }
    }

    private static string OtherContents(ZipArchive archive)
    {
        if (archive.Entries.Any(entry => entry.FullName is "xl/workbook.xml" or "xl/workbook.bin" or "content.xml"))
        {
            return "this is an Excel or OpenDocument workbook, which is not read. Save the sheet as CSV.";
        }

        return archive.Entries.Any(entry => entry.Name == "data.pkl")
            ? "this is a PyTorch file, which is never loaded. Save the numbers with numpy.save."
            : "this zip archive holds no NumPy arrays. Unpack it.";
    }
}
