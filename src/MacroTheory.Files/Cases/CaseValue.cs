using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace MacroTheory.Files.Cases;

/// <summary>
/// Conversions of a case's raw values, each a long, a double, a bool, a string or an array of these. A value that
/// does not fit throws a <see cref="FormatException"/> that completes "key = value …".
/// </summary>
internal static class CaseValue
{
    /// <summary>TOML's word for +∞. JSON has no such number, and holds it as this text.</summary>
    public const string Infinity = "inf";

    private const double LargestExactInteger = 1L << 53;

    public static double ToNumber(object value, double minimum = double.MinValue, double maximum = double.MaxValue)
    {
        double number = value switch
        {
            long whole => whole,
            double real => real,
            string text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double real) => real,
            object[] => throw new FormatException("must be one number; to run several values, list them under [scan]"),
            _ => throw new FormatException("must be a number, written with a decimal point"),
        };
        return !double.IsFinite(number) ? throw new FormatException("must be a finite number")
            : number < minimum || number > maximum ? throw OutOfRange(minimum, maximum, maximum == double.MaxValue)
            : number;
    }

    public static bool IsInfinity(object value) => value is double.PositiveInfinity
        || (value is string text && text.Trim().ToLowerInvariant() is Infinity or "infinity" or "∞");

    public static long ToInteger(object value, long minimum, long maximum)
    {
        if (value is not long whole)
        {
            double number = ToNumber(value);
            whole = !double.IsInteger(number) ? throw new FormatException("must be a whole number")
                : number < minimum || number > maximum ? throw OutOfRange(minimum, maximum, unbounded: false)
                : Math.Abs(number) > LargestExactInteger ? throw new FormatException("must be written out in digits")
                : (long)number;
        }

        return whole < minimum || whole > maximum ? throw OutOfRange(minimum, maximum, unbounded: false) : whole;
    }

    public static string ToText(object value) =>
        value as string ?? (value is Array ? throw new FormatException("must be text in quotes, not a list") : Show(value));

    public static T ToChoice<T>(object value, (string Word, T Value)[] choices)
    {
        string word = ToText(value).Trim().Replace('_', '-').Replace(' ', '-');
        int index = Array.FindIndex(choices, choice => choice.Word.Equals(word, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? choices[index].Value
            : throw new FormatException($"is not known; choose from {string.Join(", ", choices.Select(c => Show(c.Word)))}");
    }

    /// <summary>The items of a list. A shell strips the quotes from <c>--set a=["b","c"]</c>, so text is split too.</summary>
    public static object[] ToList(object value) => value switch
    {
        object[] items => items,
        string text => [.. text.Trim().Trim('[', ']')
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(TomlEntries.ParseValue)],
        _ => [value],
    };

    /// <summary>The raw form of a value that a script gives.</summary>
    public static object From(object value) => value switch
    {
        string or bool or long or double => value,
        int whole => (long)whole,
        Enum choice => CaseKey.Word(choice),
        System.Collections.IEnumerable items => items.Cast<object>().Select(From).ToArray(),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>The value as it is written in TOML.</summary>
    public static string Show(object value) => value switch
    {
        string text => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"",
        double.PositiveInfinity => Infinity,
        object[] items => $"[{string.Join(", ", items.Select(Show))}]",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!.ToLowerInvariant(),
    };

    public static JsonNode ToJson(object value) => value switch
    {
        long whole => whole,
        double real => real,
        bool truth => truth,
        object[] items => new JsonArray([.. items.Select(ToJson)]),
        _ => (string)value,
    };

    /// <summary>The same for a case that will be read back, whose infinity must not become null.</summary>
    public static JsonNode ToStoredJson(object value) => value switch
    {
        double.PositiveInfinity => Infinity,
        object[] items => new JsonArray([.. items.Select(ToStoredJson)]),
        _ => ToJson(value),
    };

    public static object FromJson(JsonNode? node) => node?.GetValueKind() switch
    {
        JsonValueKind.Array => node.AsArray().Select(FromJson).ToArray(),
        JsonValueKind.String => node.GetValue<string>(),
        JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => TomlEntries.ParseValue(node.ToJsonString()),
        _ => throw new FormatException("A value of the case is missing."),
    };

    private static FormatException OutOfRange(object minimum, object maximum, bool unbounded) =>
        new(unbounded ? $"must be at least {Show(minimum)}" : $"must be between {Show(minimum)} and {Show(maximum)}");
}
