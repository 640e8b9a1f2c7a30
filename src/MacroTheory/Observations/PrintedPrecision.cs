namespace MacroTheory.Observations;

/// <summary>How much densities may have lost when they were printed, as told from the values themselves.</summary>
internal static class PrintedPrecision
{
    /// <summary>Fewer decimals are more likely exact than rounded.</summary>
    private const int FewestDecimals = 3;

    /// <summary>More decimals hardly matter to any verdict.</summary>
    private const int MostDecimals = 6;

    /// <summary>Half the last decimal that any value uses.</summary>
    /// <param name="allValues">Says whether every value passes a test.</param>
    public static double Of(Func<Func<double, bool>, bool> allValues)
    {
        int decimals = Enumerable.Range(FewestDecimals, MostDecimals - FewestDecimals)
            .FirstOrDefault(digits => allValues(value => Math.Round(value, digits) == value), MostDecimals);
        return 0.5 * Math.Pow(10, -decimals);
    }
}
