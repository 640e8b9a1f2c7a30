using MacroTheory.Measurements;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace MacroTheory.Ensembles;

/// <summary>One point of a power law.</summary>
/// <param name="Size">The system's size L.</param>
/// <param name="Mean">The value of y.</param>
/// <param name="Resample">Its value in a bootstrap sample of the realizations; null if there is only one.</param>
internal sealed record SizedMean(double Size, double Mean, Func<Random, double>? Resample);

/// <summary>y = prefactor · L^exponent, by least squares on the logarithms of the ensembles' means.</summary>
/// <param name="Sizes">The sizes that were fitted, in ascending order: those with a positive mean.</param>
/// <param name="Prefactor">The fitted y at L = 1.</param>
/// <param name="Exponent">The fitted exponent.</param>
/// <param name="LocalSlope">The exponent between the two largest sizes alone, which shows a curve that bends.</param>
internal sealed record PowerLaw(IReadOnlyList<double> Sizes, double Prefactor, Estimate Exponent, Estimate LocalSlope)
{
    /// <summary>Any two points lie on a power law, so an exponent needs a third.</summary>
    public const int FewestPointsToTest = 3;

    private const int Resamples = 1000;

    /// <summary>
    /// Fits a quantity, or returns null with fewer than two sizes. The errors are the spread over bootstrap samples of each
    /// size's realizations. They are NaN if a size has just one, or if over 5% of the samples have a mean that is not positive.
    /// </summary>
    public static PowerLaw? Of(IEnumerable<SizedMean> points)
    {
        var used = points.Where(point => point.Mean > 0).OrderBy(point => point.Size).ToArray();
        if (used.Length < 2 || used[^1].Size == used[^2].Size)
        {
            return null;
        }

        double[] logSizes = [.. used.Select(point => Math.Log(point.Size))];
        var random = new Random(1);
        var best = Slopes(point => point.Mean);
        var samples = Enumerable.Range(0, used.All(point => point.Resample is not null) ? Resamples : 0)
            .Select(_ => Slopes(point => point.Resample!(random)))
            .Where(sample => double.IsFinite(sample.Overall))
            .ToArray();
        bool enough = samples.Length >= 0.95 * Resamples;
        return new PowerLaw(
            [.. used.Select(point => point.Size)],
            Math.Exp(best.Intercept),
            new Estimate(best.Overall, enough ? samples.Select(sample => sample.Overall).StandardDeviation() : double.NaN),
            new Estimate(best.Local, enough ? samples.Select(sample => sample.Local).StandardDeviation() : double.NaN));

        (double Intercept, double Overall, double Local) Slopes(Func<SizedMean, double> draw)
        {
            double[] logs = [.. used.Select(point => Math.Log(draw(point)))];
            (double intercept, double slope) = Fit.Line(logSizes, logs);
            return (intercept, slope, (logs[^1] - logs[^2]) / (logSizes[^1] - logSizes[^2]));
        }
    }

    public double At(double size) => Prefactor * Math.Pow(size, Exponent.Value);
}
