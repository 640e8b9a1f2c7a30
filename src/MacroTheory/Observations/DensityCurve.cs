using MacroTheory.Measurements;
using MacroTheory.Model;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;

namespace MacroTheory.Observations;

/// <summary>What a density is compared along.</summary>
internal enum CurveAxis
{
    /// <summary>u = x/Lx, averaging over y.</summary>
    X,

    /// <summary>The distance from the centre, in box lengths.</summary>
    Radius,
    Temperature,
}

/// <summary>One point of a <see cref="DensityCurve"/>: a column of the lattice, a ring, or a band of temperatures.</summary>
/// <param name="Index">Its place in the curve.</param>
/// <param name="Position">Its abscissa.</param>
/// <param name="Area">Its share of the box.</param>
/// <param name="Places">Points (u, v) spread over it, on which the theory is averaged.</param>
/// <param name="Temperature">Its mean temperature.</param>
/// <param name="Density">Its mean density in the data.</param>
internal sealed record Bin(
    int Index, double Position, double Area, (double U, double V)[] Places, double Temperature, double Density)
{
    /// <summary>The temperature of each place.</summary>
    public required double[] Temperatures { get; init; }

    /// <summary>The mean of a function of the temperature.</summary>
    public double Mean(Func<double, double> function) => Temperatures.Average(function);

    /// <summary>Joins neighbours in a list, so that at most <paramref name="most"/> bins are left.</summary>
    public static List<Bin> Merge(IReadOnlyList<Bin> bins, int most) =>
        [.. bins.Chunk(Math.Max(1, (bins.Count + most - 1) / most)).Select(group => new Bin(
            group[group.Length / 2].Index,
            DensityCurve.Mean(group, bin => bin.Position),
            group.Sum(bin => bin.Area),
            [.. group.SelectMany(bin => bin.Places)],
            DensityCurve.Mean(group, bin => bin.Temperature),
            DensityCurve.Mean(group, bin => bin.Density))
        {
            Temperatures = [.. group.SelectMany(bin => bin.Temperatures)],
        })];
}

/// <summary>The observed density along one axis, with the statistical error of any average over it.</summary>
/// <param name="Axis">The abscissa.</param>
/// <param name="Bins">The points, ascending.</param>
/// <param name="Errors">The standard error of each point, if known.</param>
/// <param name="Samples">Independent estimates of the whole curve, or none.</param>
internal sealed record DensityCurve(CurveAxis Axis, IReadOnlyList<Bin> Bins, double[]? Errors, IReadOnlyList<double[]> Samples)
{
    /// <summary>The share of the box that the data covers.</summary>
    public double Coverage => Bins.Sum(bin => bin.Area);

    public bool CoversTheBox => Coverage >= 0.99;

    /// <summary>The mean over some bins, weighted by area.</summary>
    public static double Mean(IReadOnlyList<Bin> bins, Func<Bin, double> value) =>
        bins.Sum(bin => bin.Area * value(bin)) / bins.Sum(bin => bin.Area);

    public static double Rms(IReadOnlyList<Bin> bins, Func<Bin, double> value) =>
        Math.Sqrt(Mean(bins, bin => Math.Pow(value(bin), 2)));

    /// <summary>A quantity of the bins as a periodic function of u, linear between them. The axis must be x.</summary>
    public Func<double, double> Interpolant(Func<Bin, double> value) => Interpolate.Linear(
        [Bins[^1].Position - 1, .. Bins.Select(bin => bin.Position), Bins[0].Position + 1],
        [value(Bins[^1]), .. Bins.Select(value), value(Bins[0])]).Interpolate;

    /// <summary>The hottest bins that together have the given share of the area. The last one counts in part.</summary>
    public List<Bin> Hottest(double share)
    {
        var hottest = new List<Bin>();
        double left = share * Coverage;
        foreach (var bin in Bins.OrderByDescending(bin => bin.Temperature).TakeWhile(_ => left > 1e-12))
        {
            hottest.Add(bin with { Area = Math.Min(bin.Area, left) });
            left -= bin.Area;
        }

        return hottest;
    }

    /// <summary>The mean density of some bins. Without samples, their errors are taken as fully correlated.</summary>
    public Estimate MeanDensity(IReadOnlyList<Bin> bins) => new(
        Mean(bins, bin => bin.Density),
        Samples.Count > 0
            ? Estimate.OfIndependent([.. Samples.Select(sample => Mean(bins, bin => sample[bin.Index]))]).Error
            : TypicalError(bins));

    /// <summary>
    /// The rms error of the bins about their mean. Samples show it without the noise that moves them all together.
    /// </summary>
    public double ShapeError(IReadOnlyList<Bin> bins)
    {
        if (Samples.Count == 0)
        {
            return TypicalError(bins);
        }

        double[] levels = [.. Samples.Select(sample => Mean(bins, bin => sample[bin.Index]))];
        return Rms(bins, bin => Estimate.OfIndependent([.. Samples.Zip(levels, (sample, at) => sample[bin.Index] - at)]).Error);
    }

    /// <summary>The root mean square of the errors of single bins.</summary>
    public double TypicalError(IReadOnlyList<Bin> bins) => Errors is null ? Roughness(bins) : Rms(bins, bin => Errors[bin.Index]);

    /// <summary>
    /// The multiple of a standard error that is as rare as <paramref name="sigmas"/>, by Student's t for few samples.
    /// </summary>
    public double Confidence(double sigmas) =>
        Samples.Count > 0 ? StudentT.InvCDF(0, 1, Samples.Count - 1, Normal.CDF(0, 1, sigmas)) : sigmas;

    /// <summary>
    /// <see cref="Confidence"/> for the rms over some bins. Noise with ν independent modes has a steadier rms than one mode has,
    /// so its square follows Fisher's F, with ν = (tr C)² / tr C² from the samples' covariance C. This is Box's correction,
    /// as in the Greenhouse-Geisser test.
    /// </summary>
    public double RmsConfidence(IReadOnlyList<Bin> bins, double sigmas)
    {
        const int MostSamples = 32;
        List<double[]> some = [.. Samples.Take(MostSamples)];
        if (some.Count == 0)
        {
            return sigmas;
        }

        double[] mean = Observation.Mean(some);
        double trace = some.Sum(sample => Overlap(sample, sample));
        double modes = trace * trace / some.Sum(first => some.Sum(second => Math.Pow(Overlap(first, second), 2)));
        return modes > 1
            ? Bisection.FindRoot(multiple => Rarity(multiple) - (2 * Normal.CDF(0, 1, -sigmas)), 0, 2 * Confidence(sigmas), 1e-9)
            : Confidence(sigmas);

        double Rarity(double multiple) => 1 - FisherSnedecor.CDF(modes, modes * (Samples.Count - 1), multiple * multiple);

        double Overlap(double[] first, double[] second) =>
            Mean(bins, bin => (first[bin.Index] - mean[bin.Index]) * (second[bin.Index] - mean[bin.Index]));
    }

    /// <summary>
    /// The error of data that states none. Mode k of a conserved density relaxes in a time ∝ 1/k², so the noise of a time
    /// average is a Brownian bridge along x: with steps s it has variance s² n / 12. Third differences, of variance 6 s², give s.
    /// </summary>
    private double Roughness(IReadOnlyList<Bin> bins)
    {
        const double MedianOfAbsoluteNormal = 0.6745;
        double median = bins.Select(bin => Math.Abs(At(bin, 2) - (3 * At(bin, 1)) + (3 * At(bin, 0)) - At(bin, -1))).Median();
        return median / MedianOfAbsoluteNormal * Math.Sqrt(Bins.Count / 72.0);

        double At(Bin bin, int offset) => Bins[Lattice.Wrap(bin.Index + offset, Bins.Count)].Density;
    }
}
