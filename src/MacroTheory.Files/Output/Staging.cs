using MacroTheory.Files.Formats;

namespace MacroTheory.Files.Output;

/// <summary>A hidden directory inside an output folder, where results are completed before they replace anything.</summary>
internal sealed class Staging : IDisposable
{
    private const string Prefix = ".staging-";

    private readonly string folder;
    private readonly IDisposable batch;

    /// <summary>Makes the directory, and removes what a killed process left. The caller holds the folder's lock.</summary>
    public Staging(string folder)
    {
        AtomicFile.RemoveLeftovers(folder);
        foreach (var left in new DirectoryInfo(folder).GetDirectories(Prefix + "*"))
        {
            if (Guid.TryParseExact(left.Name[Prefix.Length..], "N", out _))
            {
                left.Delete(recursive: true);
            }
        }

        (this.folder, Root) = (folder, Path.Combine(folder, $"{Prefix}{Guid.NewGuid():N}"));
        Directory.CreateDirectory(Root);
        batch = AtomicFile.DeferFlushes(Root, folder);
    }

    public string Root { get; }

    /// <summary>The files under a directory, relative to it, with / between names.</summary>
    public static string[] FilesIn(string directory) =>
    [
        .. Directory.EnumerateFiles(directory, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(directory, file).Replace(Path.DirectorySeparatorChar, '/'))
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>Returns once the system has stored every file.</summary>
    public void Flush() => Disk.FlushAll(
        Directory.GetFiles(Root, "*", SearchOption.AllDirectories),
        (file, error) => AtomicFile.Failure(Path.Combine(folder, Path.GetRelativePath(Root, file)), error.Message, error));

    public void Dispose()
    {
        batch.Dispose();
        try
        {
            Directory.Delete(Root, recursive: true);
        }
        catch (IOException)
        {
            // This must not hide the error that ended the write. The next command removes the directory.
        }
    }
}
