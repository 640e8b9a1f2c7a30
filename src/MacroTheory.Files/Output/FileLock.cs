using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace MacroTheory.Files.Output;

/// <summary>
/// A lock that the operating system holds on an open file, so a killed process leaves none behind. The empty file stays:
/// deleting it would let two processes lock two different files of the same name.
/// </summary>
internal sealed class FileLock : IDisposable
{
    // The operations of flock: LOCK_SH, LOCK_EX and LOCK_NB.
    private const int Shared = 1, Exclusive = 2, WithoutWaiting = 4;

    /// <summary>A second of waiting, which is longer than most writes of results take.</summary>
    private const int SilentAttempts = 20, PauseMilliseconds = 50;

    /// <summary>EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.</summary>
    private static readonly int[] BusyCodes = [11, 35, unchecked((int)0x80070020)];

    private readonly SafeFileHandle file;

    private FileLock(SafeFileHandle file, string? refusal) => (this.file, Refusal) = (file, refusal);

    /// <summary>The system's words if this file system has no locks, so that nobody is kept out; otherwise null.</summary>
    public string? Refusal { get; }

    /// <summary>Takes the lock, or returns null if somebody else has it. Shared locks only exclude exclusive ones.</summary>
    public static FileLock? TryTake(string path, bool shared = false)
    {
        if (Open(path, shared) is not { } file)
        {
            return null;
        }

        // On Unix, .NET has asked for this lock already, but it hides every refusal other than "busy".
        int operation = (shared ? Shared : Exclusive) | WithoutWaiting;
        if (OperatingSystem.IsWindows() || Flock((int)file.DangerousGetHandle(), operation) == 0)
        {
            return new FileLock(file, refusal: null);
        }

        int error = Marshal.GetLastPInvokeError();
        if (BusyCodes.Contains(error))
        {
            file.Dispose();
            return null;
        }

        return new FileLock(file, Marshal.GetPInvokeErrorMessage(error));
    }

    /// <summary>Takes the lock, waiting as long as somebody else has it.</summary>
    public static FileLock Take(string path, Action onWaiting)
    {
        for (int attempt = 0; ; attempt++)
        {
            if (TryTake(path) is { } taken)
            {
                return taken;
            }

            if (attempt == SilentAttempts)
            {
                onWaiting();
            }

            Thread.Sleep(PauseMilliseconds);
        }
    }

    public void Dispose() => file.Dispose();

    private static SafeFileHandle? Open(string path, bool shared)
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

    [DllImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static extern int Flock(int descriptor, int operation);
}
