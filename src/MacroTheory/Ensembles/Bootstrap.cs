namespace MacroTheory.Ensembles;

/// <summary>Resampling, for the error of a quantity that is no plain mean.</summary>
internal static class Bootstrap
{
    /// <summary>
    /// Draws n − 1 of the n realizations, with replacement. With n, the variance of a mean would come out too small by the
    /// factor (n − 1)/n, which matters for small ensembles.
    /// </summary>
    public static T[] Sample<T>(IReadOnlyList<T> realizations, Random random) =>
        [.. Enumerable.Range(0, realizations.Count - 1).Select(_ => realizations[random.Next(realizations.Count)])];
}
