namespace MacroTheory.Observations;

/// <summary>How much densities may have lost when they were printed, as told from the values themselves.</summary>
internal static class PrintedPrecision
{
    /// <summary>Values with fewer decimals are more likely round by nature than printed so.</summary>
    private const int FewestDecimals = 2;

    /// <summary>More decimals hardly matter to any verdict.</summary>
    private const int MostDecimals = 6;

    /// <summary>A rounded density that was then stored in single precision moves by less than this.</summary>
    private const double SinglePrecision = 6e-8;

    /// <summary>Half the last decimal that any value uses.</summary>
    /// <param name="allValues">Says whether every value passes a test.</param>
    public static double Of(Func<Func<double, bool>, bool> allValues)
    {
        int decimals = Enumerable.Range(FewestDecimals, MostDecimals - FewestDecimals)
            .FirstOrDefault(digits => allValues(value => IsRound(value, digits)), MostDecimals);
        return 0.5 * Math.Pow(10, -decimals);
    }

    private static bool IsRound(double value, int digits) => Math.Abs(Math.Round(value, digits) - value) < SinglePrecision;
}
