using System.CommandLine;
using System.Globalization;
using MacroTheory.Cli.Frame;

namespace MacroTheory.Cli.Commands;

/// <summary>An option that takes numbers, as in <c>0.4 0.5</c>, and ranges FROM:TO:COUNT, as in <c>0.4:0.8:5</c>.</summary>
internal sealed class NumberList : Option<string[]>
{
    private const int MostInRange = 100_000;

    public NumberList(string name, string helpName, string description)
        : base(name)
    {
        (HelpName, Description) = (helpName, description + " One value, several, or a range FROM:TO:COUNT.");
        AllowMultipleArgumentsPerToken = true;
    }

    /// <summary>The distinct numbers given; none if the option is absent.</summary>
    /// <param name="context">The command line.</param>
    /// <param name="allowed">Which numbers make sense.</param>
    /// <param name="rule">Completes "it must be …" for the others.</param>
    public double[] Read(CommandContext context, Predicate<double> allowed, string rule) =>
    [
        .. (context.Arguments.GetValue(this) ?? [])
            .SelectMany(text => Expand(text).Select(value => allowed(value) ? value : throw Error(text, $"it must be {rule}")))
            .Distinct(),
    ];

    private IEnumerable<double> Expand(string text) => Array.ConvertAll(text.Split(':'), part => Number(part, text)) switch
    {
        [var single] => [single],

        // Rounding gives 0.6 where the arithmetic gives 0.6000000000000001.
        [var from, var to, var count and >= 2 and <= MostInRange] when double.IsInteger(count) => Enumerable.Range(0, (int)count)
            .Select(
                index => Number(double.Lerp(from, to, index / (count - 1)).ToString("g14", CultureInfo.InvariantCulture), text)),
        _ => throw Error(text, $"a range is FROM:TO:COUNT, with a whole COUNT from 2 to {MostInRange}"),
    };

    private double Number(string part, string text) =>
        part.Equals("inf", StringComparison.OrdinalIgnoreCase) ? double.PositiveInfinity
        : double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && !double.IsNaN(value)
            ? value
        : throw Error(text, "this is not a number. Use a decimal point, and spaces between several values");

    private InputException Error(string text, string problem) => new($"{Name} {text}: {problem}.");
}
