using MacroTheory.Files.Data.Arrays;

namespace MacroTheory.Files.Data;

/// <summary>What a column looks like, in the order of its rows.</summary>
internal sealed class ColumnFacts : NumberFacts
{
    /// <summary>Coordinates rounded in print stray from their even places by less than this share of a step.</summary>
    public const double Unevenness = 0.3;

    /// <summary>A coordinate within [0, 1] comes this near to either side of the box, or within a step or two.</summary>
    private const double NearSide = 0.05;

    public ColumnFacts(NumericArray column)
        : base(column.Elements())
    {
        IsSorted = Enumerable.Range(1, column.Shape[0] - 1).All(row => column[row] >= column[row - 1]);
        IsSerial = IsSorted && (Levels.Length == Count || Levels.Length == 0);
        IsEven = Levels.Length > 1
            && Levels.Index().All(level => Math.Abs(level.Item - Min - (level.Index * Step)) <= Unevenness * Step);
        IsRegular = IsEven || IsSerial || RisesOrFallsInPeriods(column);
        IsIndex = TwoLevels is null && Count > 2 && (Levels.Length > 2 || IsSerial) && LooksLikeIndex();
    }

    /// <summary>Whether it never falls, as a time does not.</summary>
    public bool IsSorted { get; }

    /// <summary>Whether it rises from each row to the next.</summary>
    public bool IsSerial { get; }

    /// <summary>Whether its distinct values are equally spaced.</summary>
    public bool IsEven { get; }

    /// <summary>Whether it has a pattern that no measured quantity has.</summary>
    public bool IsRegular { get; }

    /// <summary>Whether it could say where, or when, its row belongs.</summary>
    public bool IsIndex { get; }

    public double Step => (Max - Min) / (Levels.Length - 1);

    public bool SpansUnitBox =>
        Min >= 0 && Min <= Math.Max(NearSide, Step * (1 + Unevenness)) && Max + (2 * Step) >= 1 - NearSide;

    /// <summary>Whether two columns count in the same way, as x and y do, but not x and a time.</summary>
    public bool CountsLike(ColumnFacts other)
    {
        bool areScaled = Max <= 1 && other.Max <= 1;
        bool startAlike = Math.Abs(Min - other.Min) <= Step || (Min < 0 && other.Min < 0);
        return areScaled || (startAlike && Math.Abs(Step - other.Step) <= Unevenness * Step);
    }

    /// <summary>Whether it rises or falls throughout, or does so and starts again at equal intervals.</summary>
    private static bool RisesOrFallsInPeriods(NumericArray column)
    {
        int period = 1, length = column.Shape[0];
        while (period < length && column[period] != column[0])
        {
            period++;
        }

        double direction = period > 1 ? Math.Sign(column[1].CompareTo(column[0])) : 0;
        return period > 2 && length % period == 0 && Enumerable.Range(1, length - 1)
            .All(i => i < period ? direction * (column[i] - column[i - 1]) > 0 : column[i] == column[i - period]);
    }

    private bool LooksLikeIndex()
    {
        if (!MayBeSpin || Max > 2)
        {
            return IsRegular || AreIntegers;
        }

        // Within the range of a density, only a clear pattern makes a coordinate.
        return Max > 0.5 && IsRegular && ((IsEven && IsSerial) || (SpansUnitBox && AreEquallyFrequent));
    }
}
