using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace MacroTheory.Files.Cases;

/// <summary>One assignment in a case.</summary>
/// <param name="Name">The key's full name, in lower case.</param>
/// <param name="Value">A <see cref="CaseValue"/>.</param>
/// <param name="Place">Where it was written, as an error's prefix: <c>a.toml:9</c> or <c>--set</c>.</param>
/// <param name="IsOverride">Whether it comes from the command line or a scan, rather than from the file's body.</param>
internal sealed record CaseEntry(string Name, object Value, string Place, bool IsOverride = false);

/// <summary>Flattens TOML into assignments that know their lines, which a deserializer would forget.</summary>
internal static partial class TomlEntries
{
    public static List<CaseEntry> Parse(string text, string path)
    {
        DocumentSyntax document = ParseDocument(text, path);
        var entries = new List<CaseEntry>();
        foreach (KeyValueSyntax pair in document.KeyValues)
        {
            Add(pair, prefix: "");
        }

        foreach (TableSyntaxBase table in document.Tables)
        {
            string name = NameOf(table.Name!);
            if (table is TableArraySyntax)
            {
                throw new InputException($"{PlaceOf(table.Name!)}: write [{name}] with single brackets.");
            }

            if (!table.Items.Any())
            {
                CaseKeys.CheckSection(name, PlaceOf(table.Name!));
                AddEmpty(name, PlaceOf(table.Name!));
            }

            foreach (KeyValueSyntax pair in table.Items)
            {
                Add(pair, name + ".");
            }
        }

        return entries;

        string PlaceOf(SyntaxNode node) => $"{path}:{node.Span.Start.Line + 1}";

        void Add(KeyValueSyntax pair, string prefix)
        {
            string name = prefix + NameOf(pair.Key!);
            if (pair.Value is not InlineTableSyntax inline)
            {
                entries.Add(new CaseEntry(name, ValueOf(pair.Value), PlaceOf(pair.Key!)));
                return;
            }

            if (!inline.Items.Any())
            {
                AddEmpty(name, PlaceOf(pair.Key!));
            }

            foreach (InlineTableItemSyntax item in inline.Items)
            {
                Add(item.KeyValue!, name + ".");
            }
        }

        // Every key of an evolution has a default, so its heading alone asks for one. Other empty sections ask for nothing.
        void AddEmpty(string heading, string place)
        {
            if (heading == EvolutionSection.Heading)
            {
                entries.Add(new CaseEntry(EvolutionSection.RealizationsKey.Name, 1L, place));
            }
        }
    }

    /// <summary>A value from the command line: TOML if it is that, and otherwise text that needs no quotes.</summary>
    public static object ParseValue(string text)
    {
        try
        {
            bool plain = !text.Contains('\n') && (!text.Contains('#') || text.StartsWith('"'));
            return plain ? ValueOf(ParseDocument("value = " + text, "").KeyValues.First().Value) : text;
        }
        catch (InputException)
        {
            return text;
        }
    }

    /// <summary>The one spelling of a key's name.</summary>
    public static string Normalize(string name) => name.Trim().ToLowerInvariant().Replace('-', '_').Replace("\"", "");

    private static DocumentSyntax ParseDocument(string text, string path)
    {
        text = text.Replace("\r\n", "\n").Replace('\r', '\n');
        try
        {
            DocumentSyntax document = SyntaxParser.Parse(text, path);
            return document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error
                ? throw SyntaxError(text, path, error.Span.Start.Line, error.Message)
                : document;
        }
        catch (TomlException error)
        {
            throw SyntaxError(text, path, error.Span?.Start.Line ?? 0, error.Message);
        }
    }

    private static InputException SyntaxError(string text, string path, int lineIndex, string message)
    {
        string line = text.Split('\n').ElementAtOrDefault(lineIndex)?.Trim() ?? "";
        string code = line.Split('#')[0].Trim();
        string cause = code.AsSpan().ContainsAny("“”„‘’") ? "use straight quotes, \"like these\""
            : code.AsSpan().ContainsAny("\u00a0\u202f") ? "it holds a non-breaking space; use a plain one"
            : code.Contains('−') ? "use a plain hyphen as the minus sign"
            : code.Contains('\\') ? "write a path with / or put it in 'single quotes'"
            : CommaInNumber().IsMatch(code) ? "write a number with a decimal point and no comma, and a list in [brackets]"
            : BarePoint().IsMatch(code) ? "a decimal point needs a digit on each side, as in 0.5"
            : BareWord().IsMatch(code) ? "put text and formulas in \"quotes\""
            : message.Trim().TrimEnd('.');
        return new InputException($"{path}:{lineIndex + 1}: `{Excerpt.Of(line)}` is not valid TOML: {cause}.");
    }

    private static string NameOf(KeySyntax key) =>
        string.Join('.', key.DotKeys.Select(item => item.Key).Prepend(key.Key).Select(part =>
            Normalize((part is BareKeySyntax bare ? bare.Key?.Text : (part as StringValueSyntax)?.Value) ?? "")));

    private static object ValueOf(ValueSyntax? value) => value switch
    {
        IntegerValueSyntax whole => whole.Value,
        FloatValueSyntax real => real.Value,
        BooleanValueSyntax truth => truth.Value,
        StringValueSyntax text => text.Value ?? "",
        ArraySyntax list => list.Items.Select(item => ValueOf(item.Value)).ToArray(),
        _ => value?.ToString().Trim() ?? "",
    };

    [GeneratedRegex(@"=\s*[-+]?\d+\s*,\s*\d")]
    private static partial Regex CommaInNumber();

    [GeneratedRegex(@"=\s*[-+]?(\.\d|\d+\.(\D|$))")]
    private static partial Regex BarePoint();

    [GeneratedRegex(@"=\s*\[?\s*\p{L}|=[^""']*[*(^]")]
    private static partial Regex BareWord();
}
