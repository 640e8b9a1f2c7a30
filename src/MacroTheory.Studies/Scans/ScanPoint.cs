using System.Security.Cryptography;
using System.Text;
using MacroTheory.Files.Cases;

namespace MacroTheory.Studies.Scans;

/// <summary>One combination of a scan's values.</summary>
/// <param name="Keys">The names of the scanned keys.</param>
/// <param name="Case">The case with those values.</param>
internal sealed record ScanPoint(IReadOnlyList<string> Keys, CaseFile Case)
{
    private const int LongestPlainName = 100;

    /// <summary>
    /// The name of the point's folder. It follows from the values, so a longer list finds the finished points again.
    /// Values that are no safe file name are shortened, and told apart by a hash.
    /// </summary>
    public string Name
    {
        get
        {
            string full =
                string.Join(',', Keys.Order(StringComparer.Ordinal).Select(key => $"{CaseKeys.LastWord(key)}={Text(key)}"));
            string safe = string.Concat(full.Take(LongestPlainName).Select(
                letter => char.IsAsciiDigit(letter) || char.IsAsciiLetterLower(letter) || "=,.+-_".Contains(letter)
                    ? letter
                    : '_'));
            return full == "" ? "base"
                : safe == full ? full
                : $"{safe}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(full)))[..8]}";
        }
    }

    /// <summary>The <see cref="CaseValue"/> of a scanned key; null if this point does not use the key.</summary>
    public object? Value(string key) => Case.Resolved.Values.GetValueOrDefault(key);

    public string Text(string key) => Value(key) is { } value ? value as string ?? CaseValue.Show(value) : "none";

    /// <summary>"lx = 50, amplitude = 0.2" for the given keys.</summary>
    public string Describe(IEnumerable<string> keys) =>
        string.Join(", ", keys.Select(key => $"{CaseKeys.LastWord(key)} = {Text(key)}"));
}
