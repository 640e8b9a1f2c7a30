using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace MacroTheory.Files.Output;

/// <summary>
/// The length and checksum of every result that the program has written into a folder. It tells our files, which may be
/// replaced, from the user's own and from those that the user has edited, which may not.
/// </summary>
internal sealed class Ledger
{
    public const string FileName = ".macrotheory-files.json";

    private const int FormatVersion = 1;

    private readonly string folder;
    private readonly HashSet<string> listed;

    /// <param name="folder">The folder, which need not have a ledger.</param>
    /// <param name="listed">Files that count as ours if they have no mark. The first release kept no ledger.</param>
    public Ledger(string folder, IEnumerable<string> listed) =>
        (this.folder, this.listed, Marks) = (folder, [.. listed], Read(Path.Combine(folder, FileName)));

    /// <summary>The <see cref="MarkOf"/> each file, under its path relative to the folder.</summary>
    public IReadOnlyDictionary<string, string> Marks { get; }

    /// <summary>"length:CRC-32C". It guards against accidents only, and costs far less than writing the file did.</summary>
    public static string MarkOf(string path)
    {
        // Windows cannot replace a file that a spreadsheet has open. That shows here, before anything has moved.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
        Span<byte> buffer = stackalloc byte[1 << 16];
        uint checksum = 0;
        for (int count; (count = file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)) > 0;)
        {
            buffer[count..].Clear();
            checksum = Checksum(checksum, MemoryMarshal.Cast<byte, ulong>(buffer)[..((count + 7) / 8)]);
        }

        return FormattableString.Invariant($"{file.Length}:{checksum:x8}");
    }

    public static void Write(string folder, IEnumerable<KeyValuePair<string, string>> marks)
    {
        var files = new JsonObject();
        foreach (var (file, mark) in marks.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            files[file] = mark;
        }

        JsonObject json = JsonFile.Versioned(FormatVersion);
        json["files"] = files;
        JsonFile.Write(Path.Combine(folder, FileName), json);
    }

    /// <summary>Whether we wrote a file of this name, whatever has become of it.</summary>
    public bool Knows(string file) => Marks.ContainsKey(file) || listed.Contains(file);

    /// <summary>Whether the file is there, as we wrote it.</summary>
    public bool Owns(string file)
    {
        string path = Path.Combine(folder, file);
        return File.Exists(path) && (Marks.TryGetValue(file, out string? mark) ? mark == MarkOf(path) : listed.Contains(file));
    }

    private static uint Checksum(uint checksum, ReadOnlySpan<ulong> words)
    {
        foreach (ulong word in words)
        {
            checksum = BitOperations.Crc32C(checksum, word);
        }

        return checksum;
    }

    private static Dictionary<string, string> Read(string path) => !File.Exists(path) ? [] : JsonFile.Read(
        path,
        FormatVersion,
        "Delete it and repeat the command.",
        json => JsonFile.Member(json["files"]).AsObject()
            .ToDictionary(file => file.Key, file => JsonFile.Member(file.Value).GetValue<string>()));
}
