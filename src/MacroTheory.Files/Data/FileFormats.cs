using MacroTheory.Files.Data.Arrays;
using MacroTheory.Files.Data.Dumps;
using MacroTheory.Files.Data.Hdf5;
using MacroTheory.Files.Data.NumPy;
using MacroTheory.Files.Data.Text;
using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Data;

/// <summary>Knows a file's format by its first bytes, and hands it to that format's reader.</summary>
internal static class FileFormats
{
    /// <summary>The file's contents. An archive's arrays can be read for as long as the file is open.</summary>
    public static Contents Read(InputFile file, DataOptions options, ReadingLog log)
    {
        switch (file.Head)
        {
            case []:
                throw log.Error("the file is empty.");
            case [0x93, (byte)'N', ..]:
                var array = NpyReader.Read(file.OpenContent(), file.Path);
                log.Assume($"NumPy array, {array}");
                return new Contents(array, []);
            case [(byte)'P', (byte)'K', 3 or 5, ..]:
                return new Contents(null, NpzReader.Read(file, log));
            case var head when Hdf5Reader.SuperblockIn(head) >= 0:
                return new Contents(null, Hdf5Reader.Read(file, log)) { IsColumnMajor = head.AsSpan().StartsWith("MATLAB"u8) };
            case var head when VtkReader.IsVtk(head) && options.SkipLines == 0:
                return VtkReader.Read(file, log);
            case var head when DumpReader.IsDump(head) && options.SkipLines == 0:
                return DumpReader.Read(file, log);
            default:
                RequireText(file, log);
                var text = new TextOptions(MarkOf(options.Separator), options.SkipLines, options.Columns.Count > 0);
                return ListReader.Read(file, options.SkipLines, log) ?? TextArrayReader.Read(file, text, log);
        }
    }

    private static void RequireText(InputFile file, ReadingLog log)
    {
        if (OtherFormats.Refusal(file) is { } refusal)
        {
            throw log.Error(refusal);
        }

        try
        {
            TextFile.Open(file).Dispose();
        }
        catch (InputException)
        {
            throw log.Error(OtherFormats.RawBinary);
        }
    }

    private static char? MarkOf(Separator? separator) => separator switch
    {
        null => null,
        Separator.Semicolon => ';',
        Separator.Tab => '\t',
        Separator.Bar => '|',
        Separator.Comma => ',',
        Separator.Space => Marks.Space,
        _ => Marks.None,
    };
}
