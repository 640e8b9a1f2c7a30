namespace MacroTheory.Reports.Drawing;

/// <summary>The figures that answer a command's question, in the order of their importance.</summary>
internal static class MainFigures
{
    private static readonly string[] Names =
    [
        "overlay", "shape", "phases", "overlay-mu", "stripe-profiles", "scan-theory", "scan-stripe-count", "scan-current",
        "scan-structure-peak", "scan-start-stripes", "scan-measurements", "density", "prediction",
    ];

    /// <summary>The figure's place among the main ones; null if it is not one.</summary>
    public static int? Rank(string name)
    {
        // The overview of a closure other than fick adds that closure's name.
        string stem = name.StartsWith("stripe-profiles", StringComparison.Ordinal) ? "stripe-profiles" : name;
        return Array.IndexOf(Names, stem) is >= 0 and var rank ? rank : null;
    }

    /// <summary>
    /// Picks the main figures of one result. Those in subfolders, of single solutions or realizations, count only if they are
    /// more important than all of the result's own.
    /// </summary>
    public static IEnumerable<T> Pick<T>(IEnumerable<T> figures, Func<T, string> name, Func<T, bool> isInSubfolder)
    {
        var main = figures.Where(figure => Rank(name(figure)) is not null)
            .OrderBy(figure => (Rank(name(figure)), isInSubfolder(figure))).ToList();
        return main.TakeWhile(isInSubfolder).Concat(main.Where(figure => !isInSubfolder(figure)));
    }
}
