using MacroTheory.Model;
using MacroTheory.Observations;
using static System.FormattableString;

namespace MacroTheory.Files.Data;

/// <summary>Turns a file's values, densities or spins, into densities that have been checked to lie in [0, 1].</summary>
/// <param name="IsSpin">Whether ρ = (1 + value) / 2.</param>
/// <param name="Rounding">Half the last printed decimal.</param>
/// <param name="Reading">The reading in progress.</param>
internal sealed record DensityScale(bool IsSpin, double Rounding, Reading Reading)
{
    /// <summary>A sum in single precision can overshoot the range by this much.</summary>
    private const double Slack = 1e-6;

    public static DensityScale Of(Dataset data, Reading reading)
    {
        var values = data.Values;
        bool isSpin = reading.Options.Values is { } given
            ? given == ValueKind.Spin
            : data.IsNamedSpin || (values.All(value => value is 1 or -1) && !values.All(value => value == 1));
        RequireRange(values, isSpin, reading);
        if (isSpin)
        {
            reading.Assume("the values are spins s, and ρ = (1 + s)/2", "--values");
        }

        return new DensityScale(isSpin, PrintedPrecision.Of(test => values.All(value => test(value))), reading);
    }

    private static void RequireRange(GridView values, bool isSpin, Reading reading)
    {
        int index = values.Find(value => !(value >= (isSpin ? -1 : 0) - Slack && value <= 1 + Slack));
        if (index < 0)
        {
            return;
        }

        // Among spins it is the stray value that is wrong, not the first −1.
        if (values.Source.Numbers[index] == -1 && values.Find(value => !(Math.Abs(value) <= 1 + Slack)) is >= 0 and var stray)
        {
            (index, isSpin) = (stray, true);
        }

        double wrong = values.Source.Finite(index);
        throw reading.ErrorAt(
            values.Source.Place(index),
            Invariant($"is {wrong:G6}, but {(isSpin ? "a spin lies in [−1, 1]" : "a density lies in [0, 1]")}."),
            wrong is < 0 and >= -1
                ? "If the file holds the magnetisation 2ρ − 1, give --values spin."
                : "If this column is not the density, name the columns with --columns.");
    }

    /// <summary>The mean density over the frames.</summary>
    public Field Density(GridView values)
    {
        var field = values.Mean();
        foreach (ref double value in field.Values.AsSpan())
        {
            value = Math.Clamp(IsSpin ? (1 + value) / 2 : value, 0, 1);
        }

        return field;
    }

    /// <summary>
    /// The error of ρ̃, taking errors in a column as fully correlated. Null if there are none, or only zeros and gaps.
    /// </summary>
    public double[]? Errors(GridView? errors)
    {
        if (errors is null)
        {
            return null;
        }

        if (errors.All(error => error == 0 || double.IsNaN(error)))
        {
            Reading.Assume("the error column is empty or zero, and is not used");
            return null;
        }

        if (errors.Find(error => !(error is >= 0 and <= 1)) is >= 0 and var index)
        {
            throw Reading.ErrorAt(
                errors.Source.Place(index),
                Invariant($"is {errors.Source.Finite(index):G6}, but the error of a density lies in [0, 1]."),
                "If this column is not an error, name the columns with --columns, as in --columns x,rho,skip.");
        }

        return Array.ConvertAll(errors.Mean().AverageOverY(), error => IsSpin ? error / 2 : error);
    }
}
