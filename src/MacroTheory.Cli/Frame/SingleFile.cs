using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace MacroTheory.Cli.Frame;

/// <summary>
/// What the program does as one file on Linux. .NET would unpack the native libraries into the home folder, and refuse to
/// start where that is read-only. So the publish profile embeds them as resources, and they are loaded from memory.
/// </summary>
internal static class SingleFile
{
    /// <summary>MFD_CLOEXEC, so that sbatch does not inherit the file.</summary>
    private const uint CloseOnExec = 1;

    /// <summary>The names under which .NET looks for OpenSSL, which computes SHA-256.</summary>
    private static readonly string[] OpenSslNames =
        ["libssl.so.3", "libssl.so.1.1", "libssl.so.1.0.2", "libssl.so.1.0.0", "libssl.so.10"];

    private static readonly Dictionary<string, nint> Loaded = [];

    /// <summary>Whether this process is the published file, rather than an assembly that <c>dotnet</c> runs.</summary>
    public static bool IsRunning => AppContext.TryGetSwitch("MacroTheory.SingleFile", out bool isSet) && isSet;

    public static void LoadLibrariesFromMemory() => AssemblyLoadContext.Default.ResolvingUnmanagedDll += Load;

    /// <summary>Fails with a message, before any work. Left alone, .NET aborts at the first checksum.</summary>
    public static void RequireOpenSsl()
    {
        if (IsRunning && OperatingSystem.IsLinux() && !OpenSslNames.Any(name => NativeLibrary.TryLoad(name, out _)))
        {
            throw new IOException(
                "OpenSSL is needed for checksums, but there is no libssl.so.3 or libssl.so.1.1. "
                + "Install it, load its module, or put its folder on LD_LIBRARY_PATH.");
        }
    }

    private static nint Load(Assembly caller, string name)
    {
        lock (Loaded)
        {
            return Loaded.TryGetValue(name, out nint library) ? library : Loaded[name] = LoadResource($"{name}.so");
        }
    }

    private static nint LoadResource(string name)
    {
        using Stream? image = typeof(SingleFile).Assembly.GetManifestResourceStream(name);
        if (image is null)
        {
            return 0;
        }

        int descriptor = CreateMemoryFile(Encoding.UTF8.GetBytes(name + '\0'), CloseOnExec);
        if (descriptor < 0)
        {
            throw new IOException(
                $"{name} could not be loaded: {Marshal.GetLastPInvokeErrorMessage()}. With --figures none it is not needed.");
        }

        // The descriptor stays open: the loader tells libraries apart by their paths, so its number must not be used again.
        using (var file = new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write, bufferSize: 0))
        {
            image.CopyTo(file);
        }

        return NativeLibrary.Load(FormattableString.Invariant($"/proc/self/fd/{descriptor}"));
    }

    [DllImport("libc", EntryPoint = "memfd_create", SetLastError = true)]
    private static extern int CreateMemoryFile(byte[] name, uint flags);
}
