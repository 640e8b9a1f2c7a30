using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace MacroTheory.Tests.Cli;

/// <summary>Compares output folders byte for byte, timings apart.</summary>
internal static partial class FolderContents
{
    /// <summary>"path: hash" for every file. The report shows timings too, and is made from the other files.</summary>
    public static string[] Of(string folder) =>
    [
        .. Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .Where(path => Path.GetFileName(path) is not ("timing.json" or "report.html"))
            .Select(path => $"{Path.GetRelativePath(folder, path)}: {Convert.ToHexString(SHA256.HashData(WithoutTimings(path)))}")
            .Order(StringComparer.Ordinal),
    ];

    private static byte[] WithoutTimings(string path) => Path.GetFileName(path) == "summary.json"
        ? Encoding.UTF8.GetBytes(Timing().Replace(File.ReadAllText(path), ""))
        : File.ReadAllBytes(path);

    [GeneratedRegex("\"(ns_per_attempt|solve_seconds)\": .*")]
    private static partial Regex Timing();
}
