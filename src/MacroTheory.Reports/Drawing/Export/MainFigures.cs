namespace MacroTheory.Reports.Drawing;

/// <summary>Picks the figures that answer a command's question.</summary>
internal static class MainFigures
{
    /// <summary>
    /// The main figures of one result, in the order of <paramref name="names"/>. Those in subfolders, of single solutions or
    /// realizations, count only if they are more important than all of the result's own.
    /// </summary>
    public static IEnumerable<T> Pick<T>(
        IReadOnlyList<string> names, IEnumerable<T> figures, Func<T, string> name, Func<T, bool> isInSubfolder)
    {
        var main = names.SelectMany(wanted => figures.Where(one => Matches(wanted, name(one))).OrderBy(isInSubfolder)).ToList();
        return main.TakeWhile(isInSubfolder).Concat(main.Where(figure => !isInSubfolder(figure)));
    }

    private static bool Matches(string wanted, string name) =>
        wanted.EndsWith('*') ? name.StartsWith(wanted[..^1], StringComparison.Ordinal) : name == wanted;
}
