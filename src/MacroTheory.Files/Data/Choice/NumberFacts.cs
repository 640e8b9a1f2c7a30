using System.Runtime.InteropServices;

namespace MacroTheory.Files.Data;

/// <summary>What some numbers look like, whatever their order. A few stray ones change nothing, and are reported later.</summary>
internal class NumberFacts
{
    /// <summary>A sum in single precision can overshoot a range by this much.</summary>
    public const double Slack = 1e-6;

    /// <summary>A phase field leaves [0, 1] by a few hundredths beside curved interfaces. More is no density.</summary>
    public const double LargestOvershoot = 0.05;

    /// <summary>Numbers with more distinct values than this are no side of a lattice.</summary>
    private const int MostLevels = 1 << 17;

    /// <summary>With this share in a range, the rest are damage. A column of sites in a table of three has a third.</summary>
    private const double MostInRange = 0.75;

    /// <summary>With this share at two values, the rest are damage.</summary>
    private const double MostAtTwoLevels = 0.9;

    /// <summary>A standard error above this would say nothing about a density, and temperatures of interest lie higher.</summary>
    private const double LargestError = 0.1;

    public NumberFacts(IEnumerable<double> numbers)
    {
        Dictionary<double, int> counts = [];
        long inUnitRange = 0, inSpinRange = 0;
        double sum = 0, sumOfSizes = 0;
        bool hasInfinity = false;
        foreach (double value in numbers)
        {
            hasInfinity |= value is double.PositiveInfinity;
            if (!double.IsFinite(value))
            {
                continue;
            }

            Count++;
            (Min, Max) = (Math.Min(Min, value), Math.Max(Max, value));
            (sum, sumOfSizes) = (sum + value, sumOfSizes + Math.Abs(value));
            AreIntegers &= double.IsInteger(value);
            inUnitRange += value is >= -Slack and <= 1 + Slack ? 1 : 0;
            inSpinRange += Math.Abs(value) <= 1 + Slack ? 1 : 0;
            if (counts.Count <= MostLevels)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(counts, value, out _)++;
            }
        }

        Mean = sum / Count;
        IsConstant = !(Max > Min) && !hasInfinity;
        IsSmall = sumOfSizes / Count <= LargestError;
        bool mayOvershoot = !IsSmall && Max <= 1 + (2 * LargestOvershoot);
        MayBeDensity = Count > 0 && (inUnitRange >= MostInRange * Count || (mayOvershoot && Min >= -LargestOvershoot));
        MayBeSpin = Count > 0 && (inSpinRange >= MostInRange * Count || (mayOvershoot && Min >= -1 - (2 * LargestOvershoot)));
        Levels = counts.Count <= MostLevels ? [.. counts.Keys.Order()] : [];
        AreEquallyFrequent = counts.Values.Distinct().Count() == 1;
        TwoLevels = TwoLevelsOf(counts, Count);
    }

    /// <summary>How many are finite.</summary>
    public long Count { get; }

    public double Min { get; } = double.PositiveInfinity;

    public double Max { get; } = double.NegativeInfinity;

    public double Mean { get; }

    public bool AreIntegers { get; } = true;

    /// <summary>The distinct values, ascending; none if they are very many.</summary>
    public double[] Levels { get; }

    public bool AreEquallyFrequent { get; }

    /// <summary>The two codes of an empty and an occupied site, such as 1 and 2, if nearly all are one or the other.</summary>
    public (double Low, double High)? TwoLevels { get; }

    public bool MayBeDensity { get; }

    public bool MayBeSpin { get; }

    /// <summary>Whether they are of the size of a density's errors.</summary>
    public bool IsSmall { get; }

    public bool IsConstant { get; }

    private static (double, double)? TwoLevelsOf(Dictionary<double, int> counts, long total)
    {
        var commonest = counts.OrderByDescending(level => level.Value).Take(2).OrderBy(level => level.Key).ToList();
        if (commonest is not [var low, var high] || low.Value + high.Value < MostAtTwoLevels * total)
        {
            return null;
        }

        bool areCodes = (double.IsInteger(low.Key) && double.IsInteger(high.Key)) || (low.Key, high.Key) == (-0.5, 0.5);
        return areCodes ? (low.Key, high.Key) : null;
    }
}
