using MacroTheory.Checks;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Measurements;
using MacroTheory.Reports.Text;
using MacroTheory.Studies;

namespace MacroTheory.Reports.Briefings;

/// <summary>Small pieces of English that the briefings share.</summary>
internal static class Wording
{
    /// <summary>A mean within this many standard errors of zero is only noise.</summary>
    private const double Significance = 3;

    private const double LastDecimal = 1e-5;

    public static bool StandsOut(Estimate estimate) =>
        estimate.Error > 0 && Math.Abs(estimate.Value) > Significance * estimate.Error;

    /// <summary>"1 stripe" or "2 stripes", for a count as the summary holds it.</summary>
    public static string Count(double count, string noun) => Plural.Of((int)Math.Round(count), noun);

    /// <summary>"a", "a and b" or "a, b and c".</summary>
    public static string List(IEnumerable<string> items) => items.ToArray() switch
    {
        [.. { Length: > 0 } first, var last] => $"{string.Join(", ", first)} and {last}",
        var few => string.Concat(few),
    };

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A theory's name as the head of a column.</summary>
    public static string Heading(string theory) => theory switch
    {
        "uniform-mu" => "uniform μ",
        _ => BuiltIn(theory)?.Label ?? theory,
    };

    /// <summary>A theory's name in a sentence.</summary>
    public static string Subject(string theory) => theory switch
    {
        "fick" => "the paper's theory (fick)",
        "uniform-mu" => "the equilibrium theory (uniform μ)",
        _ => BuiltIn(theory) is null ? $"the closure {theory}" : theory,
    };

    /// <summary>A density to five decimals, which tell the closures apart even on a cold plateau.</summary>
    public static string Density(double value) => double.IsFinite(value) ? CheckRules.Density(value) : "left open";

    /// <summary>A measured density, rounded to its error, and to no more decimals than a predicted one.</summary>
    public static string Density(Estimate estimate) => estimate.Error switch
    {
        >= 10 * LastDecimal => Rounding.Show(estimate),
        > 0 => $"{Density(estimate.Value)} ± {Density(Math.Max(estimate.Error, LastDecimal))}",
        _ => Density(estimate.Value),
    };

    private static ClosureModel? BuiltIn(string name) =>
        Enum.TryParse(name, ignoreCase: true, out Closure closure) ? ClosureModel.Of(closure) : null;
}
