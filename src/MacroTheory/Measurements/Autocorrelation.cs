using MathNet.Numerics;

namespace MacroTheory.Measurements;

/// <summary>Errors of time averages, from the means of consecutive blocks that may still be correlated.</summary>
internal static class Autocorrelation
{
    /// <summary>
    /// The standard error of the series' mean. Its variance is (γ₀ + 2 Σ γ_k)/n, summed over the lags for which
    /// γ_2j + γ_2j+1 stays positive (Geyer's rule), and is never taken smaller than for independent blocks.
    /// </summary>
    public static double ErrorOfMean(IReadOnlyList<double> series)
    {
        int n = series.Count;
        if (n < 2)
        {
            return double.NaN;
        }

        double mean = series.Average(), variance = Covariance(0), sum = -variance;
        int lags = 0;
        for (; lags + 1 < n / 2 && Covariance(lags) + Covariance(lags + 1) is > 0 and var pair; lags += 2)
        {
            sum += 2 * pair;
        }

        // Subtracting the sample's own mean lowers each of the 2 · lags − 1 terms by the variance that is sought.
        return Math.Sqrt(Math.Max(variance / (n - 1), sum / Math.Max(n - ((2 * lags) - 1), n / 4.0)));

        double Covariance(int lag)
        {
            double products = 0;
            for (int i = lag; i < n; i++)
            {
                products += (series[i] - mean) * (series[i - lag] - mean);
            }

            return products / n;
        }
    }

    /// <summary>The change over the whole series along a fitted line. Its error allows for correlated residuals.</summary>
    public static Estimate Drift(IReadOnlyList<double> series)
    {
        double[] times = [.. series.Select((_, i) => (i + 0.5) / series.Count)];
        var (start, change) = Fit.Line(times, [.. series]);
        double[] residuals = [.. series.Select((value, i) => value - start - (change * times[i]))];
        return new Estimate(change, Math.Sqrt(12) * ErrorOfMean(residuals));
    }
}
