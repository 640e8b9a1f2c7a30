using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using MacroTheory.Files.Output;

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

    private static byte[] WithoutTimings(string path) => Path.GetFileName(path) is "summary.json" or Ledger.FileName
        ? Encoding.UTF8.GetBytes(Timing().Replace(File.ReadAllText(path), ""))
        : File.ReadAllBytes(path);

    /// <summary>A timing, or the ledger's mark of a file that shows one.</summary>
    [GeneratedRegex("\"(ns_per_attempt|solve_seconds|summary.json|report.html)\": .*")]
    private static partial Regex Timing();
}
