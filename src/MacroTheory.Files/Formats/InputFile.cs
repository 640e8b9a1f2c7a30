using System.IO.Compression;
using System.Security.Cryptography;

namespace MacroTheory.Files.Formats;

/// <summary>A user's file, open for reading: plain or gzipped, on disk or from a pipe.</summary>
internal sealed class InputFile
{
    private const int HeadLength = 4096;

    private readonly Stream stored;

    // Without this switch a gzip file that was cut short reads as a shorter, valid one.
    static InputFile() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    private InputFile(string path, Stream stored)
    {
        Path = path;
        this.stored = stored;
        IsCompressed = ReadHead(stored) is [0x1f, 0x8b, ..];
        Head = ReadHead(OpenContent());
    }

    public string Path { get; }

    public bool IsCompressed { get; }

    /// <summary>The first bytes of the content, by which its format is recognised.</summary>
    public byte[] Head { get; }

    /// <summary>
    /// Hands the open file to <paramref name="read"/>. Any failure to read it is an <see cref="InputException"/>.
    /// </summary>
    public static T Read<T>(string path, Func<InputFile, T> read)
    {
        if (!File.Exists(path))
        {
            throw new InputException(
                Directory.Exists(path) ? $"{path}: this is a folder, not a file." : $"{path}: no such file.");
        }

        try
        {
            using var file = Disk.OpenToRead(path, bufferSize: 1 << 16);
            using var piped = new MemoryStream();
            if (!file.CanSeek)
            {
                file.CopyTo(piped);
                piped.Position = 0;
            }

            return read(new InputFile(path, file.CanSeek ? file : piped));
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"{path}: the compressed data is damaged or cut short.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: could not be read. {error.Message}", error);
        }
    }

    /// <summary>The content from its start, decompressed. Leave the stream open; it is void after the next call.</summary>
    public Stream OpenContent()
    {
        stored.Position = 0;
        return IsCompressed ? new GZipStream(stored, CompressionMode.Decompress, leaveOpen: true) : stored;
    }

    /// <summary>The content as a stream that can seek. Compressed content is unpacked into memory, up to 2 GB.</summary>
    public Stream OpenSeekable()
    {
        var content = OpenContent();
        if (content.CanSeek)
        {
            return content;
        }

        var unpacked = new MemoryStream();
        content.CopyTo(unpacked);
        unpacked.Position = 0;
        return unpacked;
    }

    /// <summary>The SHA-256 of the file as stored, as <c>sha256sum</c> prints it.</summary>
    public string Sha256()
    {
        stored.Position = 0;
        return Convert.ToHexStringLower(SHA256.HashData(stored));
    }

    private static byte[] ReadHead(Stream stream)
    {
        var head = new byte[HeadLength];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }
}
