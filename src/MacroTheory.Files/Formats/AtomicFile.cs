using System.Text;

namespace MacroTheory.Files.Formats;

/// <summary>
/// Writes a file beside its place and renames it, so that a reader or a crash finds the old file or the new one.
/// </summary>
internal static class AtomicFile
{
    /// <summary>Replaces the file at <paramref name="path"/>, making its folder if need be.</summary>
    /// <exception cref="IOException">The write failed. The message names the file, and the old file is whole.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string temporary = Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
        try
        {
            Directory.CreateDirectory(folder);
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error.Message.Replace(temporary, path, StringComparison.Ordinal);
            throw new IOException($"{path}: could not be written. {cause}", error);
        }
        catch (ArgumentOutOfRangeException error) when (error.TargetSite?.DeclaringType?.Assembly == typeof(File).Assembly
            && error.ParamName == "value")
        {
            // This is how the runtime reports EFBIG.
            throw new IOException($"{path}: could not be written. It exceeds the limit on the size of a file.", error);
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
}
