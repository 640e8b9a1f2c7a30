using System.Globalization;

namespace MacroTheory.Checks;

/// <summary>The constants of the verdicts, and the one rule that turns a deviation into a verdict.</summary>
internal sealed record CheckRules
{
    /// <summary>A test decides nothing if its tolerance is over this fraction of the effect that it looks for.</summary>
    public const double Resolution = 0.25;

    /// <summary>The statistical margin, in standard errors of a normal distribution.</summary>
    public double Sigmas { get; init; } = 3;

    /// <summary>The width of an interface in sites; by default it follows from the correlation length.</summary>
    public double? InterfaceWidth { get; init; }

    /// <summary>The number of stripes, for data that does not show it.</summary>
    public int? Stripes { get; init; }

    /// <summary>The relative error of the heat of transport. Static values lie up to 6% below measured ones.</summary>
    public double CoefficientError { get; init; } = 0.06;

    /// <param name="name">The check's name.</param>
    /// <param name="value">The deviation from the theory.</param>
    /// <param name="allowance">What a finite lattice may add to it.</param>
    /// <param name="margin">What chance may add to it.</param>
    /// <param name="effect">The size of the effect that the check looks for.</param>
    /// <param name="finding">What was found, as the start of a sentence.</param>
    public static CheckResult Judge(string name, double value, double allowance, double margin, double effect, string finding)
    {
        double tolerance = allowance + margin;
        string parts = Small(tolerance) + (margin > 0 ? $" ({Small(allowance)} systematic, {Small(margin)} statistical)" : "");
        var (verdict, conclusion) = value > tolerance ? (Verdict.Fail, $"beyond the tolerance of {parts}")
            : tolerance <= Resolution * effect ? (Verdict.Pass, $"within the tolerance of {parts}")
            : (Verdict.Inconclusive, $"but the tolerance of {parts} is too wide to decide: "
                + (allowance > margin ? "a larger lattice would narrow it" : "a longer average would narrow it"));
        return new CheckResult(name, verdict, value, tolerance, $"{finding}, {conclusion}.");
    }

    public static CheckResult NotApplicable(string name, string reason) => new(name, Verdict.NotApplicable, null, null, reason);

    public static CheckResult Undecided(string name, string reason) => new(name, Verdict.Inconclusive, null, null, reason);

    /// <summary>A deviation or a tolerance, to two digits.</summary>
    public static string Small(double value) => value.ToString(value >= 10 ? "0" : "g2", CultureInfo.InvariantCulture);

    public static string Density(double value) => value.ToString("0.00000", CultureInfo.InvariantCulture);
}
