namespace MacroTheory.Files.Output;

/// <summary>
/// Locks that the operating system holds on an open file, so a killed process leaves none behind. The empty file stays:
/// deleting it would let two processes lock two different files of the same name.
/// </summary>
internal static class FileLock
{
    // EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
    private static readonly int[] BusyCodes = [11, 35, unchecked((int)0x80070020)];

    /// <summary>Takes the lock, or returns null if somebody else has it. Shared locks only exclude exclusive ones.</summary>
    public static IDisposable? TryTake(string path, bool shared = false)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            return shared
                ? File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read)
                : File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (BusyCodes.Contains(error.HResult))
        {
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"{Path.GetDirectoryName(path)}: this folder cannot be written. {error.Message.TrimEnd('.')}. "
                + "Choose another with --out.",
                error);
        }
    }

    /// <summary>Takes the lock, waiting as long as somebody else has it.</summary>
    public static IDisposable Take(string path, Action onWaiting)
    {
        for (int attempt = 0; ; attempt++)
        {
            if (TryTake(path) is { } taken)
            {
                return taken;
            }

            if (attempt == 20)
            {
                onWaiting();
            }

            Thread.Sleep(50);
        }
    }
}
