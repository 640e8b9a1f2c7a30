using System.Globalization;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MathNet.Numerics.Distributions;

namespace MacroTheory.Checks;

/// <summary>The constants of the verdicts, and the one rule that turns a deviation into a verdict.</summary>
internal sealed record CheckRules
{
    /// <summary>A test decides nothing if its tolerance is over this fraction of the effect that it looks for.</summary>
    public const double Resolution = 0.25;

    /// <summary>A pass that is further off than this many standard errors says so, since chance hardly explains it.</summary>
    private const double ManyErrors = 3;

    /// <summary>The statistical margin, in standard errors of a normal distribution.</summary>
    public double Sigmas { get; init; } = 3;

    /// <summary>The width of an interface in sites; by default it follows from the correlation length.</summary>
    public double? InterfaceWidth { get; init; }

    /// <summary>The number of stripes, for data that does not show it.</summary>
    public int? Stripes { get; init; }

    /// <summary>The steady shape to judge against; null to judge against the macroscopic theory alone.</summary>
    public InterfaceModel? InterfaceModel { get; init; } = Continuum.Shapes.InterfaceModel.FiniteWidth;

    /// <summary>Whether the rates carry the factor T/T_max, which changes the steady shape.</summary>
    public bool RateFollowsTemperature { get; init; }

    /// <summary>The rule of the dynamics, which sets how fast it diffuses and its heat of transport.</summary>
    public AcceptanceRule Acceptance { get; init; }

    /// <summary>
    /// The relative error of the heat of transport where it is largest: at T = 0.6, ρ = 0.8 the measured Q is 8% above the
    /// static one.
    /// </summary>
    public double CoefficientError { get; init; } = 0.08;

    /// <param name="check">The check.</param>
    /// <param name="value">The deviation from the theory.</param>
    /// <param name="allowance">What a finite lattice may add to it.</param>
    /// <param name="margin">What chance may add to it.</param>
    /// <param name="effect">The size of the effect that the check looks for.</param>
    /// <param name="finding">What was found, as the start of a sentence.</param>
    /// <param name="standardError">The standard error of the value, if the data has one.</param>
    public static CheckResult Judge(
        Check check, double value, double allowance, double margin, double effect, string finding, double? standardError = null)
    {
        double tolerance = allowance + margin;
        if (double.IsNaN(value) || !double.IsFinite(tolerance))
        {
            return check.Inconclusive("The data gives no number for the deviation or for its tolerance.");
        }

        double? errors = standardError > 0 ? value / standardError : null;
        string parts = Small(tolerance) + (margin > 0 ? $" ({Small(allowance)} systematic, {Small(margin)} statistical)" : "");
        if (value > tolerance)
        {
            return Result(Verdict.Fail, $"beyond the tolerance of {parts}.");
        }

        if (tolerance <= Resolution * effect)
        {
            string caveat = errors > ManyErrors ? $" It passes although it is {Small(errors.Value)} standard errors off." : "";
            return Result(Verdict.Pass, $"within the tolerance of {parts}.{caveat}");
        }

        string remedy = allowance > margin ? "a larger lattice" : "a longer average";
        return Result(Verdict.Inconclusive, $"but the tolerance of {parts} is too wide to decide: {remedy} would narrow it.");

        CheckResult Result(Verdict verdict, string conclusion) =>
            check.Result(verdict, value, tolerance, $"{finding}, {conclusion}") with { StandardErrors = errors };
    }

    /// <summary>These rules, for the dynamics of some settings.</summary>
    public CheckRules For(SimulationSettings settings) =>
        this with { RateFollowsTemperature = settings.RateFollowsTemperature, Acceptance = settings.Acceptance };

    /// <summary>The margin in standard errors for which chance fails any of several tries as rarely as it fails one.</summary>
    public double SigmasOver(int tries) => -Normal.InvCDF(0, 1, Normal.CDF(0, 1, -Sigmas) / tries);

    public static string Times(Estimate ratio) => $"{Ratio(ratio)} times";

    /// <summary>"1.19 ± 0.04", to the decimals that the error supports.</summary>
    public static string Ratio(Estimate ratio)
    {
        int decimals = ratio.Error > 0 ? Math.Clamp((int)Math.Ceiling(-Math.Log10(ratio.Error / 2)), 0, 4) : 3;
        return $"{Digits(ratio.Value)} ± {Digits(ratio.Error)}";

        string Digits(double number) => number.ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }

    /// <summary>A deviation or a tolerance, to two digits.</summary>
    public static string Small(double value) => value.ToString(value >= 10 ? "0" : "g2", CultureInfo.InvariantCulture);

    public static string Temperature(double value) =>
        double.IsFinite(value) ? value.ToString("g3", CultureInfo.InvariantCulture) : "∞";

    /// <summary>Five decimals tell the closures apart, except on a very cold plateau.</summary>
    public static string Density(double value) =>
        value.ToString(Math.Min(value, 1 - value) is > 0 and < 1e-4 ? "F8" : "F5", CultureInfo.InvariantCulture);
}
