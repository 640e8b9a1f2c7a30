using System.Text.RegularExpressions;

namespace MacroTheory.Reports.Drawing;

/// <summary>Whether a piece of a label sits on the baseline.</summary>
internal enum Script
{
    Normal,
    Sub,
    Super,
}

/// <summary>
/// The markup of labels and captions: <c>ρ_c</c> and <c>T_{max}</c> are subscripts, <c>L^2</c> and <c>N^{−2}</c> superscripts.
/// Text from a user goes through <see cref="Literal"/> first.
/// </summary>
internal static partial class Label
{
    // Unicode's noncharacters are reserved for such internal use, so no real text holds them.
    private const char LiteralUnderscore = '\uFDD0', LiteralCaret = '\uFDD1', Veil = '\uFDD2';

    /// <summary>A label that shows <paramref name="text"/> as it is, on one line.</summary>
    public static string Literal(string text) => string.Concat(text.Select(letter => letter switch
    {
        '_' => LiteralUnderscore,
        '^' => LiteralCaret,
        _ => char.IsControl(letter) ? ' ' : letter,
    }));

    /// <summary>The label for a place without formatting, such as a CSV file.</summary>
    public static string Plain(string label) => label.Replace(LiteralUnderscore, '_').Replace(LiteralCaret, '^');

    public static IEnumerable<(string Text, Script Script)> Parse(string label)
    {
        int position = 0;
        foreach (Match match in Markup().Matches(label))
        {
            yield return (Plain(label[position..match.Index]), Script.Normal);
            yield return (Plain(match.Groups["text"].Value), match.Value[0] == '_' ? Script.Sub : Script.Super);
            position = match.Index + match.Length;
        }

        yield return (Plain(label[position..]), Script.Normal);
    }

    /// <summary>The same label in a form whose markup OxyPlot does not act on. Its scripts would be too small to print.</summary>
    public static string HiddenFromOxyPlot(string label) => label.Replace("_{", $"_{Veil}{{").Replace("^{", $"^{Veil}{{");

    /// <summary>The pieces between which a line may break. A script and an equation such as N = 2 stay whole.</summary>
    public static string[] Words(string label) => Space().Split(label);

    /// <summary>The pieces into which a word may break: whole characters with their accents, and whole scripts.</summary>
    public static IEnumerable<string> Letters(string word) => Letter().Matches(word).Select(match => match.Value);

    [GeneratedRegex(@"[_^](\uFDD2?\{(?<text>[^}]*)\}|(?<text>[\p{L}\p{N}]))")]
    private static partial Regex Markup();

    [GeneratedRegex(@"(?<![_^]\{[^}]*|=) (?!=)")]
    private static partial Regex Space();

    [GeneratedRegex(@"[_^]\{[^}]*\}|[_^]?.[\p{M}\uDC00-\uDFFF]*")]
    private static partial Regex Letter();
}
