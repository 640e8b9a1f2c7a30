using MathNet.Numerics.Distributions;

namespace MacroTheory.Measurements;

/// <summary>
/// A function of counts that were taken in blocks of time. Its error is carried along to first order (the delta method), so
/// that quantities which fluctuate together keep their correlation.
/// </summary>
/// <param name="Value">The function of the total counts.</param>
/// <param name="Shares">How far each block's own fluctuation moves the value. They add up to zero.</param>
/// <param name="CountingVariance">The variance that the counts must have at least, however little the blocks differ.</param>
internal sealed record BlockMean(double Value, double[] Shares, double CountingVariance)
{
    /// <summary>With fewer blocks than this, their spread says little.</summary>
    private const int FewestBlocks = 5;

    public double Error => Math.Sqrt(Math.Max(CountingVariance, BlockVariance));

    public Estimate Estimate => new(Value, Error);

    private double BlockVariance =>
        Shares.Length < FewestBlocks ? 0 : Shares.Sum(share => share * share) * Shares.Length / (Shares.Length - 1);

    public BlockMean Over(double divisor) =>
        new(Value / divisor, Array.ConvertAll(Shares, share => share / divisor), CountingVariance / (divisor * divisor));

    /// <summary>A function of this and of a quantity from other counts, given its value and its two derivatives.</summary>
    public BlockMean Combined(BlockMean other, double value, double slope, double otherSlope) => new(
        value,
        [.. Shares.Zip(other.Shares, (own, others) => (slope * own) + (otherSlope * others))],
        (slope * slope * CountingVariance) + (otherSlope * otherSlope * other.CountingVariance));

    /// <summary>
    /// The deviation that is as rare, in any of several tries, as one of <paramref name="sigmas"/> in a normal distribution. An
    /// error from the blocks' spread is itself uncertain, and takes Student's t.
    /// </summary>
    public double Margin(double sigmas, int tries)
    {
        double chance = Normal.CDF(0, 1, -sigmas) / tries, normal = -Normal.InvCDF(0, 1, chance);
        double fromBlocks = BlockVariance > 0 ? -StudentT.InvCDF(0, 1, Shares.Length - 1, chance) * Math.Sqrt(BlockVariance) : 0;
        return Math.Max(fromBlocks, normal * Math.Sqrt(CountingVariance));
    }
}
