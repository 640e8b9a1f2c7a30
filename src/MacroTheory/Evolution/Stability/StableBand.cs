namespace MacroTheory.Evolution;

/// <summary>Chooses the numbers of stripes to try, so that the edges of the band that survives are found.</summary>
internal static class StableBand
{
    /// <summary>A quench selects a period of about this many of the <see cref="Resolution.Scale"/>.</summary>
    private const double UsualPeriod = 5.7;

    /// <summary>The first counts lie this many factors of √2 on either side of the usual one.</summary>
    private const int Reach = 3;

    /// <summary>An edge is bracketed to this share of N, which is about the error that the grid leaves in it.</summary>
    private const double EdgeTolerance = 0.05;

    /// <summary>The most stripes that cells of the given spacing, or else of one site, can hold.</summary>
    public static int MostStripes(EvolutionSettings model) =>
        (int)(model.Lattice.Ly / (EvolutionSettings.FewestCells * (model.Spacing ?? 1)));

    public static IEnumerable<int> FirstCounts(EvolutionSettings model)
    {
        double usual = model.Lattice.Ly / (UsualPeriod * Resolution.Scale(model));
        return Enumerable.Range(-Reach, (2 * Reach) + 1)
            .Select(step => (int)Math.Clamp(Math.Round(usual * Math.Pow(2, step / 2.0)), 1, MostStripes(model)))
            .Distinct();
    }

    /// <summary>
    /// The counts that halve each gap across an edge, or go beyond a band that has no edge yet. None when all is done.
    /// </summary>
    /// <param name="tried">In ascending order.</param>
    /// <param name="most">See <see cref="MostStripes"/>.</param>
    public static IEnumerable<int> NextCounts(IReadOnlyList<StripeStability> tried, int most)
    {
        if (tried[0] is { Survives: true, Count: > 1 and var fewest })
        {
            yield return fewest / 2;
        }

        foreach (var (below, above) in tried.Zip(tried.Skip(1)))
        {
            bool isWide = above.Count - below.Count > Math.Max(1, EdgeTolerance * above.Count);
            if (below.Survives != above.Survives && isWide)
            {
                yield return (below.Count + above.Count) / 2;
            }
        }

        if (tried[^1] is { Survives: true, Count: var highest } && highest < most)
        {
            yield return Math.Min(most, 2 * highest);
        }
    }
}
