using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace MacroTheory.Files.Formats;

/// <summary>
/// The system's own calls, where .NET's will not do on Unix. It locks every file that it opens, and it ignores what fsync and
/// close return, which is where a network file system reports a full quota.
/// </summary>
internal static class Disk
{
    private const int Interrupted = 4;

    /// <summary>O_RDONLY with O_CLOEXEC, so that no child process inherits the file.</summary>
    private static readonly int ReadOnly = OperatingSystem.IsMacOS() ? 0x1000000 : 0x80000;

    /// <summary>F_FULLFSYNC. On macOS, fsync alone leaves the data in the drive's cache.</summary>
    private const int FullSync = 51;

    /// <summary>Waiting needs no processor, and a file system serves requests that wait together in one commit.</summary>
    private const int SimultaneousFlushes = 16;

    /// <summary>On Windows a virus scanner or a reader blocks a rename for a moment.</summary>
    private const int RenameAttempts = 20, RenamePauseMilliseconds = 50;

    /// <summary>EINVAL, ENOTSUP and ENOSYS: the file system has no fsync.</summary>
    private static readonly int[] Unsupported = OperatingSystem.IsMacOS() ? [22, 45, 78] : [22, 95, 38];

    /// <summary>Opens a file without locking it, so that a program that is still writing it, as with h5py, goes on.</summary>
    public static FileStream OpenToRead(string path, int bufferSize)
    {
        if (OperatingSystem.IsWindows())
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize);
        }

        int descriptor, error;
        do
        {
            descriptor = Open(Encoding.UTF8.GetBytes(path + '\0'), ReadOnly);
            error = descriptor >= 0 ? 0 : Marshal.GetLastPInvokeError();
        }
        while (error == Interrupted);
        return error == 0
            ? new FileStream(new SafeFileHandle(descriptor, ownsHandle: true), FileAccess.Read, bufferSize)
            : throw Failure(error);
    }

    /// <summary>Returns once the file's contents are stored.</summary>
    /// <exception cref="IOException">They could not be.</exception>
    public static void Flush(SafeFileHandle file)
    {
        if (OperatingSystem.IsWindows())
        {
            RandomAccess.FlushToDisk(file);
            return;
        }

        int descriptor = (int)file.DangerousGetHandle();
        if (OperatingSystem.IsMacOS() && Control(descriptor, FullSync) == 0)
        {
            return;
        }

        int error;
        do
        {
            error = Sync(descriptor) == 0 ? 0 : Marshal.GetLastPInvokeError();
        }
        while (error == Interrupted);
        if (error != 0 && !Unsupported.Contains(error))
        {
            throw Failure(error);
        }
    }

    /// <summary>Flushes closed files side by side.</summary>
    /// <param name="paths">The files.</param>
    /// <param name="failure">Words the error for one of them.</param>
    public static void FlushAll(IReadOnlyList<string> paths, Func<string, IOException, Exception> failure)
    {
        int threads = Math.Min(paths.Count, SimultaneousFlushes);
        var shares = Enumerable.Range(0, threads).Select(first => Task.Factory.StartNew(
            () => FlushShare(first), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        Task.WhenAll(shares).GetAwaiter().GetResult();

        void FlushShare(int first)
        {
            for (int index = first; index < paths.Count; index += threads)
            {
                try
                {
                    using SafeFileHandle file = File.OpenHandle(paths[index], FileMode.Open, FileAccess.Write);
                    Flush(file);
                }
                catch (IOException error)
                {
                    throw failure(paths[index], error);
                }
            }
        }
    }

    /// <summary>Returns once the renames in a folder are stored. Windows has no such call, and journals them.</summary>
    public static void FlushFolder(string path)
    {
        if (!OperatingSystem.IsWindows() && Open(Encoding.UTF8.GetBytes(path + '\0'), ReadOnly) is >= 0 and var descriptor)
        {
            using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
            Flush(folder);
        }
    }

    /// <summary>Raises the error that closing the file would report, by closing a second descriptor of it.</summary>
    public static void CheckClose(SafeFileHandle file)
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        int second = Duplicate((int)file.DangerousGetHandle());
        int error = second >= 0 && Close(second) == 0 ? 0 : Marshal.GetLastPInvokeError();
        if (error is not (0 or Interrupted))
        {
            throw Failure(error);
        }
    }

    /// <summary>Renames a file, in place of any that has the new name.</summary>
    public static void Rename(string from, string to)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                File.Move(from, to, overwrite: true);
                return;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException
                && OperatingSystem.IsWindows() && attempt < RenameAttempts)
            {
                Thread.Sleep(RenamePauseMilliseconds);
            }
        }
    }

    private static IOException Failure(int error) => new($"{Marshal.GetPInvokeErrorMessage(error)}.", error);

    [DllImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static extern int Sync(int descriptor);

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "dup", SetLastError = true)]
    private static extern int Duplicate(int descriptor);

    [DllImport("libc", EntryPoint = "close", SetLastError = true)]
    private static extern int Close(int descriptor);
}
