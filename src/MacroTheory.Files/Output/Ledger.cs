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

    /// <summary>
    /// While files are being replaced, the ledger that will hold afterwards stands beside the old one under this name. So after
    /// a kill at any moment, each of our files has its mark in one of the two.
    /// </summary>
    public const string NextFileName = ".macrotheory-files.next.json";

    private const int FormatVersion = 1;

    private readonly string folder;
    private readonly HashSet<string> listed;

    /// <param name="folder">The folder, which need not have a ledger.</param>
    /// <param name="listed">Files that count as ours if they have no mark. The first release kept no ledger.</param>
    public Ledger(string folder, IEnumerable<string> listed)
    {
        (this.folder, this.listed) = (folder, [.. listed]);
        Dictionary<string, string> next = Read(Path.Combine(folder, NextFileName)), marks = Read(Path.Combine(folder, FileName));
        foreach (var (file, mark) in next.Where(entry => Matches(entry.Key, entry.Value)))
        {
            marks[file] = mark;
        }

        IsMidChange = next.Count > 0;
        Marks = marks.Where(entry => !HasLeft(entry.Key)).ToDictionary();

        bool HasLeft(string file) => IsMidChange && !next.ContainsKey(file) && !File.Exists(Path.Combine(folder, file));
    }

    /// <summary>Whether a change has begun and not ended, so that the folder may hold a mixture of old and new results.</summary>
    public bool IsMidChange { get; }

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

    public static void Write(string path, IEnumerable<KeyValuePair<string, string>> marks)
    {
        var files = new JsonObject();
        foreach (var (file, mark) in marks.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            files[file] = mark;
        }

        JsonObject json = JsonFile.Versioned(FormatVersion);
        json["files"] = files;
        JsonFile.Write(path, json);
    }

    /// <summary>Whether we wrote a file of this name, whatever has become of it.</summary>
    public bool Knows(string file) => Marks.ContainsKey(file) || listed.Contains(file);

    /// <summary>Whether the file is there, as we wrote it.</summary>
    public bool Owns(string file) => Marks.TryGetValue(file, out string? mark)
        ? Matches(file, mark)
        : listed.Contains(file) && File.Exists(Path.Combine(folder, file));

    private bool Matches(string file, string mark) =>
        File.Exists(Path.Combine(folder, file)) && MarkOf(Path.Combine(folder, file)) == mark;

    private static uint Checksum(uint checksum, ReadOnlySpan<ulong> words)
    {
        foreach (ulong word in words)
        {
            checksum = BitOperations.Crc32C(checksum, word);
        }

        return checksum;
    }

    private static Dictionary<string, string> Read(string path)
    {
        try
        {
            return !File.Exists(path) ? [] : JsonFile.Read(
                path,
                FormatVersion,
                "Delete it and repeat the command.",
                json => JsonFile.Member(json["files"]).AsObject()
                    .ToDictionary(file => file.Key, file => JsonFile.Member(file.Value).GetValue<string>()));
        }
        catch (FileNotFoundException)
        {
            // Another process has just ended its change, and the next ledger has become the ledger.
            return [];
        }
    }
}
