using MacroTheory.Files.Data.Arrays;
using static System.FormattableString;

namespace MacroTheory.Files.Data;

/// <summary>What a file's values stand for: ρ = (value − Empty) / (Full − Empty).</summary>
/// <param name="Empty">The value of an empty site.</param>
/// <param name="Full">The value of an occupied site.</param>
internal readonly record struct Coding(double Empty, double Full)
{
    public static Coding Density => new(0, 1);

    public static Coding Spin => new(-1, 1);

    /// <summary>Whether it is for snapshots alone, as 1 and 2 are, so that nothing lies between its two values.</summary>
    public bool IsCode => this != Density && this != Spin;

    public double DensityOf(double value) => (value - Empty) / (Full - Empty);

    /// <summary>How far the value's density lies outside [0, 1]; negative inside.</summary>
    public double Overshoot(double value) => Math.Abs(DensityOf(value) - 0.5) - 0.5;

    public bool IsInRange(double value) => Overshoot(value) <= NumberFacts.LargestOvershoot;

    public bool IsOccupation(double value) => value == Empty || value == Full;

    public (string Text, string Flag)? Describe()
    {
        if (IsCode)
        {
            return (Invariant($"{Full} is a particle, and {Empty} an empty site"), "--occupied");
        }

        return this == Spin ? ("the values are spins s, and ρ = (1 + s)/2", "--values") : null;
    }

    /// <summary>The error for a value that is no density or spin.</summary>
    public InputException OutOfRange(NumberSource source, long index, ReadingLog log)
    {
        double wrong = source.Finite(index);
        return log.ErrorAt(
            source.Place(index),
            Invariant($"is {wrong:G6}, but {(this == Spin ? "a spin lies in [−1, 1]" : "a density lies in [0, 1]")}."),
            wrong is < 0 and >= -1
                ? "If the file holds the magnetisation 2ρ − 1, give --values spin."
                : "If this is not the density, name that with --columns. If it is, rescale or clip it to that range.");
    }

    /// <summary>The error for a value that is neither of the two.</summary>
    public InputException NoOccupation(NumberSource source, long index, ReadingLog log) => log.ErrorAt(
        source.Place(index),
        Invariant($"is {source.Finite(index):G6}, but a snapshot holds only two values, here {Empty} and {Full}."));
}
