using System.Globalization;
using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MacroTheory.Reports.Drawing;

namespace MacroTheory.Reports.Html;

/// <summary>Turns text and numbers into HTML. Nothing reaches the report except through this class.</summary>
internal static partial class Markup
{
    public static string Text(string? text) => WebUtility.HtmlEncode(text ?? "");

    /// <summary>One of our sentences, in which ρ_c, T_c and T_b get their subscripts, and powers are raised.</summary>
    public static string Sentence(string? text) =>
        Power().Replace(Symbol().Replace(Text(text), "$1<sub>$2</sub>"), "N<sup>$1</sup>");

    /// <summary>Text with the markup of <see cref="Label"/>.</summary>
    public static string Caption(string label) => string.Concat(Label.Parse(label).Select(piece => piece.Script switch
    {
        Script.Sub => $"<sub>{Text(piece.Text)}</sub>",
        Script.Super => $"<sup>{Text(piece.Text)}</sup>",
        _ => Text(piece.Text),
    }));

    /// <summary>A value of the summary, with fractions rounded to this many digits.</summary>
    public static string Value(JsonNode? node, int digits = 6) => node?.GetValueKind() switch
    {
        null => "–",
        JsonValueKind.True => "yes",
        JsonValueKind.False => "no",
        JsonValueKind.Number => Number(node.ToJsonString(), digits).Replace('-', '−'),
        JsonValueKind.Array when node.AsArray().Count == 0 => "none",
        JsonValueKind.Array => string.Join(", ", node.AsArray().Select(item => Value(item, digits))),
        _ => Text(node.ToString()),
    };

    /// <summary>A table whose cells are HTML already. It scrolls sideways where the screen is too narrow.</summary>
    public static string Table(IEnumerable<string>? header, IEnumerable<IEnumerable<string>> rows) =>
        "<div class=\"scroll\"><table>\n"
        + (header is null ? "" : $"<tr>{string.Concat(header.Select(cell => $"<th>{cell}</th>"))}</tr>\n")
        + string.Concat(rows.Select(row => $"<tr>{string.Concat(row.Select(cell => $"<td>{cell}</td>"))}</tr>\n"))
        + "</table></div>\n";

    /// <summary>A figure with text beside it, or below it on a narrow screen. Both are HTML already.</summary>
    public static string Beside(string figure, string text) =>
        figure.Length == 0 ? text : $"<div class=\"beside\"><div>{figure}</div><div>{text}</div></div>\n";

    /// <summary>An entry of the contents that unfolds; nothing if there is nothing in it.</summary>
    public static string Folded(string title, string html) =>
        html.Length == 0 ? "" : $"<details><summary>{Text(title)}</summary>\n{html}</details>\n";

    /// <summary>Whole numbers stay as they are, since a seed needs every digit.</summary>
    private static string Number(string json, int digits) => long.TryParse(json, CultureInfo.InvariantCulture, out _)
        ? json
        : double.Parse(json, CultureInfo.InvariantCulture).ToString("g" + digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\b([ρT])_([cb])\b(?!\.\w)")]
    private static partial Regex Symbol();

    [GeneratedRegex(@"\bN\^(-?[0-9]+\.[0-9]+)")]
    private static partial Regex Power();
}
