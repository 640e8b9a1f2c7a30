using System.Text.Json;

namespace MacroTheory.Files.Cases;

/// <summary>
/// The declaration of one key of the case file. A section declares its keys as static fields, and is listed in
/// <see cref="CaseKeys"/>; hints, <c>--set</c>, <c>[scan]</c> and the resolved case all follow from that.
/// </summary>
internal abstract record CaseKey(string Name, string Description)
{
    /// <summary>A finite number in [minimum, maximum].</summary>
    public static CaseKey<double> Number(
        string name, string description, double minimum = double.MinValue, double maximum = double.MaxValue) =>
        new(name, description, value => CaseValue.ToNumber(value, minimum, maximum));

    /// <summary>A finite number in (0, maximum].</summary>
    public static CaseKey<double> Positive(string name, string description, double maximum = double.MaxValue) =>
        new(name, description, value => CaseValue.ToNumber(value) is var number and > 0 && number <= maximum
            ? number
            : throw new FormatException(
                maximum == double.MaxValue ? "must be positive" : $"must be above 0 and at most {CaseValue.Show(maximum)}"));

    /// <summary>A positive number, or <c>inf</c>. That is resolved to text, so that it is the same when read from JSON.</summary>
    public static CaseKey<double> PositiveOrInfinite(string name, string description) =>
        new(name, description, value => CaseValue.IsInfinity(value) ? double.PositiveInfinity : Positive(name, "").Parse(value))
        {
            Resolve = value => double.IsFinite(value) ? value : CaseValue.Infinity,
        };

    /// <summary>A whole number in [minimum, maximum], which may be written as 5e7.</summary>
    public static CaseKey<int> Integer(string name, string description, int minimum, int maximum) =>
        new(name, description, value => (int)CaseValue.ToInteger(value, minimum, maximum));

    public static CaseKey<long> LongInteger(string name, string description, long minimum, long maximum) =>
        new(name, description, value => CaseValue.ToInteger(value, minimum, maximum));

    /// <summary>Text, a formula or a path.</summary>
    public static CaseKey<string> Text(string name, string description) => new(name, description, CaseValue.ToText);

    /// <summary>A member of an enumeration, spelled in lower case with hyphens.</summary>
    public static CaseKey<T> Choice<T>(string name, string description)
        where T : struct, Enum => Choice(name, description, [.. Enum.GetValues<T>().Select(choice => (Word(choice), choice))]);

    /// <summary>One of the given words. Where two stand for one value, the first goes into the resolved case.</summary>
    public static CaseKey<T> Choice<T>(string name, string description, params (string Word, T Value)[] choices) =>
        new(name, description, value => CaseValue.ToChoice(value, choices))
        {
            Resolve = value => choices.First(choice => Equals(choice.Value, value)).Word,
        };

    /// <summary>How an enumeration's member is spelled in case files and summaries.</summary>
    public static string Word(Enum choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());
}

/// <summary>A key whose value is a <typeparamref name="T"/>.</summary>
/// <param name="Name">The full name, such as <c>lattice.lx</c>.</param>
/// <param name="Description">What it means, in a sentence or two.</param>
/// <param name="Parse">
/// Converts a <see cref="CaseValue"/>, or throws a <see cref="FormatException"/> that completes "key = value …".
/// </param>
internal sealed record CaseKey<T>(string Name, string Description, Func<object, T> Parse) : CaseKey(Name, Description)
{
    /// <summary>The <see cref="CaseValue"/> that stands for a value in the resolved case.</summary>
    public Func<T, object> Resolve { get; init; } = value => value is int whole ? (long)whole : value!;

    /// <summary>The key that takes a list of distinct such values. A single value is a list of one.</summary>
    public CaseKey<IReadOnlyList<T>> List() =>
        new(Name, Description, value => [.. CaseValue.ToList(value).Select(Parse).Distinct()])
        {
            Resolve = values => values.Select(Resolve).ToArray(),
        };
}
