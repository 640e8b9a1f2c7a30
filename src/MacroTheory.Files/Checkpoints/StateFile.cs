using System.IO.Compression;
using System.Security.Cryptography;
using MacroTheory.Files.Formats;
using MacroTheory.Model;

namespace MacroTheory.Files.Checkpoints;

/// <summary>What a state file says about itself.</summary>
/// <param name="Fingerprint">A hash of the case's keys that fix the trajectory and its measurement, in hexadecimal.</param>
/// <param name="Realization">The realization's number.</param>
/// <param name="PlannedSweeps">The length of the run that the state belongs to.</param>
/// <param name="SweepsDone">How far it has come; <paramref name="PlannedSweeps"/> exactly if it is finished.</param>
internal sealed record StateHeader(string Fingerprint, int Realization, long PlannedSweeps, long SweepsDone);

/// <summary>
/// A run's state on disk, little-endian. The header has a checksum of its own, so that it can be trusted without
/// reading the rest; later versions must keep its length.
/// <code>
/// "MTSTATE\0" | version: int32 | fingerprint: 32 bytes | realization: int32 | planned, done: int64 | SHA-256 of these
/// IRun.Save, compressed with Brotli | SHA-256 of all that precedes
/// </code>
/// </summary>
internal static class StateFile
{
    private const int HeaderLength = 64;
    private const int HashLength = SHA256.HashSizeInBytes;
    private const int BufferLength = 1 << 16;

    private static ReadOnlySpan<byte> Magic => "MTSTATE\0"u8;

    public static void Write(string path, int format, StateHeader header, IRun run) => AtomicFile.Write(path, file =>
    {
        var bytes = new byte[HeaderLength];
        using (var writer = new BinaryWriter(new MemoryStream(bytes)))
        {
            writer.Write(Magic);
            writer.Write(format);
            writer.Write(Convert.FromHexString(header.Fingerprint));
            writer.Write(header.Realization);
            writer.Write(header.PlannedSweeps);
            writer.Write(header.SweepsDone);
        }

        file.Write([.. bytes, .. SHA256.HashData(bytes)]);
        using (var body = new BufferedStream(new BrotliStream(file, CompressionLevel.Fastest, leaveOpen: true), BufferLength))
        {
            run.Save(body);
        }

        file.Write(HashOfStart(file, file.Length));
    });

    /// <summary>The header, or null if the file is missing or its header is damaged.</summary>
    public static StateHeader? ReadHeader(string path, int newestFormat)
    {
        var bytes = new byte[HeaderLength + HashLength];
        using (FileStream? file = Open(path))
        {
            file?.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        }

        if (!bytes.StartsWith(Magic) || !bytes.EndsWith(SHA256.HashData(bytes.AsSpan(..HeaderLength))))
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(bytes[Magic.Length..]));
        int version = reader.ReadInt32();
        return version >= 1 && version <= newestFormat
            ? new(
                Convert.ToHexStringLower(reader.ReadBytes(HashLength)),
                reader.ReadInt32(),
                reader.ReadInt64(),
                reader.ReadInt64())
            : throw new InputException(
                $"{path}: another macrotheory wrote this, in format {version}; this one reads formats 1 to {newestFormat}. "
                + "Use that version, or choose another folder with --out.");
    }

    /// <summary>Whether the file exists, and every byte of it is as it was written.</summary>
    public static bool IsIntact(string path)
    {
        using FileStream? file = Open(path);
        if (file is null || file.Length < HeaderLength + (2 * HashLength))
        {
            return false;
        }

        byte[] computed = HashOfStart(file, file.Length - HashLength), stored = new byte[HashLength];
        file.ReadExactly(stored);
        return stored.SequenceEqual(computed);
    }

    /// <summary>Reads an intact file.</summary>
    public static IRun Load(string path, RunPlan plan, RunSeat seat)
    {
        using FileStream file = Open(path) ?? throw new FileNotFoundException($"{path}: another process has removed this.");
        using var header = new BinaryReader(file);
        file.Position = Magic.Length;
        int version = header.ReadInt32();
        file.Position = HeaderLength + HashLength;
        using var body = new BufferedStream(new BrotliStream(file, CompressionMode.Decompress), BufferLength);
        return plan.Load(seat, body, version);
    }

    private static FileStream? Open(string path)
    {
        try
        {
            return File.Exists(path) ? new(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete) : null;
        }
        catch (FileNotFoundException)
        {
            // The process that runs this realization has just renamed it.
            return null;
        }
    }

    private static byte[] HashOfStart(Stream file, long length)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[BufferLength];
        for (file.Position = 0; file.Position < length;)
        {
            Span<byte> piece = buffer.AsSpan(0, (int)Math.Min(buffer.Length, length - file.Position));
            file.ReadExactly(piece);
            hash.AppendData(piece);
        }

        return hash.GetHashAndReset();
    }
}
