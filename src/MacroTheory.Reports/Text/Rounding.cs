using System.Globalization;
using MacroTheory.Measurements;
using MacroTheory.Studies;
using static System.FormattableString;

namespace MacroTheory.Reports.Text;

/// <summary>Writes numbers for people, and a mean with no more digits than its error supports.</summary>
internal static class Rounding
{
    /// <summary>A number for a table; a dash if there is none.</summary>
    public static string Number(double? value, int digits = 6) =>
        value is { } number && double.IsFinite(number) ? number.ToString("g" + digits, CultureInfo.InvariantCulture) : "-";

    /// <summary>A mean and, if it is known, its error; a dash if there is no mean.</summary>
    public static string Number(Estimate estimate) => double.IsFinite(estimate.Value) ? Show(estimate) : "-";

    /// <summary>"250 sweeps" or "1.33e7 sweeps".</summary>
    public static string Sweeps(long sweeps, int digits = 3) => sweeps < 10_000
        ? Plural.Of((int)sweeps, "sweep")
        : ((double)sweeps).ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture) + " sweeps";

    /// <summary>A duration in its two largest units.</summary>
    public static string Duration(double seconds) => Math.Round(seconds) switch
    {
        < 10 => Invariant($"{seconds:0.#} s"),
        < 60 and var whole => Invariant($"{whole} s"),
        < 3600 and var whole => Invariant($"{Math.Floor(whole / 60)} min {whole % 60:00} s"),
        < 172_800 and var whole => Invariant($"{Math.Floor(whole / 3600)} h {Math.Floor(whole % 3600 / 60):00} min"),
        _ => Invariant($"{seconds / 86_400:0.#} days"),
    };

    /// <summary>"6.28 ± 0.36" or "(2.53 ± 0.25)e-4": two digits of the error, and the mean to the same place.</summary>
    public static string Show(Estimate estimate, int digitsWithoutError = 6)
    {
        (double value, double error) = estimate;
        if (!double.IsFinite(value + error) || error <= 1e-12 * Math.Abs(value))
        {
            return value.ToString("g" + digitsWithoutError, CultureInfo.InvariantCulture) + (error >= 0 ? " ± 0" : "");
        }

        int magnitude = (int)Math.Floor(Math.Log10(Math.Max(Math.Abs(value), error)));
        int exponent = magnitude is < -3 or > 5 ? magnitude : 0;
        string format = "F" + Math.Max(0, 1 + exponent - (int)Math.Floor(Math.Log10(error)));
        string both = $"{Digits(value)} ± {Digits(error)}";
        return exponent == 0 ? both : Invariant($"({both})e{exponent}");

        string Digits(double number) => (number / Math.Pow(10, exponent)).ToString(format, CultureInfo.InvariantCulture);
    }
}
