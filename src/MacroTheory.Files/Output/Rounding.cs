using System.Globalization;
using MacroTheory.Measurements;

namespace MacroTheory.Files.Output;

/// <summary>Writes a mean for people, with no more digits than its error supports.</summary>
internal static class Rounding
{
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
        return exponent == 0 ? both : FormattableString.Invariant($"({both})e{exponent}");

        string Digits(double number) => (number / Math.Pow(10, exponent)).ToString(format, CultureInfo.InvariantCulture);
    }
}
