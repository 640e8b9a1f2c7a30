using System.Collections.Immutable;

namespace MacroTheory.Files.Data;

/// <summary>One complete way to read a file, with everything that speaks against it.</summary>
/// <param name="Layout">Where its numbers lie.</param>
/// <param name="Coding">What they stand for.</param>
/// <param name="Data">The file, laid out; of a run of files, the last.</param>
/// <param name="Sample">The values that were tested.</param>
internal sealed record Reading(GridLayout Layout, Coding Coding, Dataset Data, Sample Sample)
{
    public required int Doubt { get; init; }

    public double MeanDensity { get; init; }

    /// <summary>Why only a flag can choose it, given that it misses the case's filling.</summary>
    public string? Objection { get; init; }

    /// <summary>Why the user should confirm it, although it was taken.</summary>
    public ImmutableList<string> Warnings { get; init; } = [];

    /// <summary>Whether the values that were tested are all occupations, but for damage.</summary>
    public bool HasTwoLevels => Sample.Facts.TwoLevels is var (low, high)
        ? Coding.IsOccupation(low) && Coding.IsOccupation(high)
        : Sample.Facts.IsConstant && Coding.IsOccupation(Sample.Facts.Min);

    /// <summary>The order of x and y, for arrays that belong to this one and whose shape cannot tell it.</summary>
    /// <remarks>A list of sites with x first says nothing of the matrices beside it.</remarks>
    public string? AxesIfSquare => Sample.Grid.Lx == Sample.Grid.Ly && Layout.Axes is { } axes && (Data.X is null || axes == "yx")
        ? AxisOrder.WithoutTime(axes)
        : null;

    public IEnumerable<(string Text, string? Flag)> Guesses =>
        Coding.Describe() is { } coding ? Layout.Guesses.Add(coding) : Layout.Guesses;

    /// <summary>Whether both give the same numbers the same meaning, however they arrange them.</summary>
    public bool HasTheValuesOf(Reading other) => Layout.Source == other.Layout.Source && Coding == other.Coding;

    /// <summary>Whether it makes no difference which of the two is taken.</summary>
    public bool GivesTheSameAs(Reading other) =>
        Coding == other.Coding && Sample.Grid == other.Sample.Grid && Data.Values.Frames == other.Data.Values.Frames
        && Sample.Frames.Zip(other.Sample.Frames).All(pair => pair.First.SequenceEqual(pair.Second))
        && Data.Error?.IndexOf(0, 0, 0) == other.Data.Error?.IndexOf(0, 0, 0) && Data.Error?.Source == other.Data.Error?.Source;
}
