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
            case [(byte)'P', (byte)'5', <= (byte)' ', ..]:
                return new Contents(PgmReader.Read(file, log), []);
            case var head when Hdf5Reader.SuperblockIn(head) >= 0:
                var datasets = Hdf5Reader.Read(file, options.Occupied is not null, log);
                return new Contents(null, datasets) { IsColumnMajor = head.AsSpan().StartsWith("MATLAB"u8) };
            case var head when VtkReader.IsVtk(head) && options.SkipLines == 0:
                return VtkReader.Read(file, log);
            default:
                return ReadText(file, options, log);
        }
    }

    private static Contents ReadText(InputFile file, DataOptions options, ReadingLog log)
    {
        RequireText(file, log);
        var lines = LineReader.Read(file, log).Skip(options.SkipLines);
        var content = lines.Where(line => !line.IsComment && !line.IsBlank);
        if (content.Take(1).Any(DumpReader.IsDump))
        {
            return DumpReader.Read(content, log) with { IsText = true };
        }

        if (options.Columns.Count == 0 && XyzReader.IsXyz(lines))
        {
            return XyzReader.Read(lines, log);
        }

        int skipLines = Math.Max(options.SkipLines, DumpReader.HeaderOfSites(content));
        var text = new TextOptions(MarkOf(options.Separator), skipLines, options.Columns.Count > 0);
        return ListReader.Read(content, log) ?? TextArrayReader.Read(file, text, log);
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
