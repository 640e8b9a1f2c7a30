using System.Text;

namespace MacroTheory.Files.Formats;

/// <summary>
/// Writes a file beside its place and renames it, so that a reader or a crash finds the old file or the new one.
/// </summary>
internal static class AtomicFile
{
    private const string TemporaryEnding = ".tmp";

    private static readonly AsyncLocal<Batch?> CurrentBatch = new();

    /// <summary>Replaces the file at <paramref name="path"/>, making its folder if need be.</summary>
    /// <exception cref="IOException">The write failed. The message names the file, and the old file is whole.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string temporary = Path.Combine(folder, $".{Guid.NewGuid():N}{TemporaryEnding}");
        string? destination = CurrentBatch.Value?.DestinationOf(path);
        string shown = destination ?? path;
        try
        {
            Directory.CreateDirectory(folder);
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16))
            {
                write(stream);
                stream.Flush();
                if (destination is null)
                {
                    Disk.Flush(stream.SafeFileHandle);
                }

                Disk.CheckClose(stream.SafeFileHandle);
            }

            Disk.Rename(temporary, path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failure(shown, error.Message.Replace(temporary, shown, StringComparison.Ordinal), error);
        }
        catch (ArgumentOutOfRangeException error) when (error.TargetSite?.DeclaringType?.Assembly == typeof(File).Assembly
            && error.ParamName == "value")
        {
            // This is how the runtime reports EFBIG.
            throw Failure(shown, "It exceeds the limit on the size of a file.", error);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    public static void WriteBytes(string path, ReadOnlyMemory<byte> bytes) => Write(path, stream => stream.Write(bytes.Span));

    /// <summary>Writes UTF-8 without a byte-order mark.</summary>
    public static void WriteText(string path, string text) => WriteBytes(path, Encoding.UTF8.GetBytes(text));

    public static IOException Failure(string path, string cause, Exception error) =>
        new($"{path}: could not be written. {cause}", error);

    /// <summary>Deletes the temporary files that a killed process has left in a folder.</summary>
    public static void RemoveLeftovers(string folder)
    {
        foreach (string file in Directory.GetFiles(folder, ".*" + TemporaryEnding))
        {
            if (Guid.TryParseExact(Path.GetFileNameWithoutExtension(file).TrimStart('.'), "N", out _))
            {
                File.Delete(file);
            }
        }
    }

    /// <summary>
    /// Until the result is disposed of, the caller and the threads that it starts do not wait for the disk when they write
    /// under <paramref name="directory"/>. The caller flushes those files together, and moves them to
    /// <paramref name="destination"/>.
    /// </summary>
    public static IDisposable DeferFlushes(string directory, string destination) =>
        CurrentBatch.Value = new Batch(directory + Path.DirectorySeparatorChar, destination);

    private sealed class Batch(string prefix, string destination) : IDisposable
    {
        public string? DestinationOf(string path) =>
            path.StartsWith(prefix, StringComparison.Ordinal) ? Path.Combine(destination, path[prefix.Length..]) : null;

        public void Dispose() => CurrentBatch.Value = null;
    }
}
