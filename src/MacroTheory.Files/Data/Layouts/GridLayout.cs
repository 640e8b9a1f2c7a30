using System.Collections.Immutable;
using MacroTheory.Files.Data.Arrays;
using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>One way in which a file's numbers may lie on a grid.</summary>
/// <param name="Arrange">Lays out this file, or another of the same run.</param>
/// <param name="Grid">The grid of one frame. A profile has one row.</param>
internal sealed record GridLayout(Func<Contents, ReadingLog, Dataset> Arrange, Lattice Grid)
{
    /// <summary>What speaks against it before its values are looked at.</summary>
    public int Doubt { get; init; }

    /// <summary>What it assumes, each with the flags that override it.</summary>
    public ImmutableList<(string Text, string? Flag)> Guesses { get; init; } = [];

    /// <summary>Layouts with the same source arrange the same numbers.</summary>
    public string Source { get; init; } = "";

    /// <summary>The role that the values have by their name.</summary>
    public Role NamedRole { get; init; }

    /// <summary>The order of its axes, as <c>--axes</c> gives it; null if there is no choice.</summary>
    public string? Axes { get; init; }

    /// <summary>The value of <c>--columns</c> that selects it.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>Whether it has the lattice's own size.</summary>
    public bool Fits { get; init; }

    /// <summary>Why only a flag can choose it, if so.</summary>
    public string? Obstacle { get; init; }

    /// <summary>Why it is taken only if it gives the case's filling, if so.</summary>
    public string? Caveat { get; init; }

    /// <summary>Whether another column could hold the density, if these values turn out to look like its errors.</summary>
    public bool HasOtherCandidate { get; init; }

    /// <summary>Whether a rival differs from it by a single site, so that only the exact number of particles can tell.</summary>
    public bool IsOffByOne { get; init; }

    /// <summary>Whether each column is taken for a frame. The same table may be successive frames, wrapped.</summary>
    public bool HasFramesInColumns { get; init; }

    /// <summary>Whether its first value may be the label that pandas gives a column.</summary>
    public bool MayStartWithLabel { get; init; }

    public GridLayout Assuming(string text, string? flag = null) => this with { Guesses = Guesses.Insert(0, (text, flag)) };

    public GridLayout Doubted(int doubt) => this with { Doubt = Doubt + doubt };
}

/// <summary>A file's numbers with their meaning.</summary>
/// <param name="Values">The density, the spins, or whatever quantity the file is for.</param>
internal sealed record Dataset(GridView Values)
{
    /// <summary>The x of each column of the grid, ascending, if the file gives it.</summary>
    public double[]? X { get; init; }

    /// <summary>Whether <see cref="X"/> holds the centres of bins that start at the side of the box.</summary>
    public bool HasBinCentres { get; init; }

    public GridView? Error { get; init; }

    public GridView? CurrentX { get; init; }

    public GridView? CurrentY { get; init; }

    /// <summary>Snapshots that an archive holds beside a density.</summary>
    public Column? Snapshots { get; init; }
}
