using MathNet.Numerics.Statistics;

namespace MacroTheory.Files.Data;

/// <summary>
/// Where the size of the data allows either order of x and y, the documented one is taken. The data's look never changes that,
/// since stripes can mislead it, but it may earn a warning.
/// </summary>
internal static class AxisWarning
{
    /// <summary>Flattened in the wrong order, neighbours are distant sites. Noise alone does not make them this unlike.</summary>
    private const double Rougher = 1.15;

    /// <summary>Means of lines follow T if they correlate with it this well, and vary this much more than those across.</summary>
    private const double LeastCorrelation = 0.6, MoreVaried = 2;

    /// <summary>This near half filling the density is flat along x, and a single stripe makes it follow T along y.</summary>
    private const double NearHalfFilling = 0.03;

    /// <summary>The chosen reading, with a note if another order fits as well, and a warning if that one looks better.</summary>
    public static Reading Noted(Reading chosen, List<Reading> all, Evidence evidence)
    {
        var other = all.Find(reading => reading.HasTheValuesOf(chosen) && reading.Sample.Grid == chosen.Sample.Grid
            && reading.Layout.Axes != chosen.Layout.Axes && reading.Doubt == chosen.Doubt + Doubt.Unusual);
        if (other is null || chosen.Sample.Grid.Ly == 1)
        {
            return chosen;
        }

        string size = chosen.Sample.Grid.Lx == chosen.Sample.Grid.Ly ? "a square lattice" : "the size";
        var layout = chosen.Layout with { Guesses = chosen.Layout.Guesses.Add(($"{size} cannot confirm that order", "--axes")) };
        bool looksSwapped = Roughness(chosen.Sample) > Rougher * Roughness(other.Sample)
            || (Math.Abs(chosen.MeanDensity - 0.5) > NearHalfFilling && FollowsTBetter(other.Sample, chosen.Sample, evidence));
        string warning = $"the axes were taken in the usual order, {chosen.Layout.Axes}, but the data looks as if x and y were "
            + $"swapped. Give --axes {other.Layout.Axes} if they are, or --axes {chosen.Layout.Axes} if not.";
        return chosen with { Layout = layout, Warnings = looksSwapped ? chosen.Warnings.Add(warning) : chosen.Warnings };
    }

    private static double Roughness(Sample sample) => sample.Ys.Sum(y => sample.Xs.Sum(x =>
        Math.Abs(sample.Last(y, x + 1) - sample.Last(y, x)) + Math.Abs(sample.Last(y + 1, x) - sample.Last(y, x))));

    private static bool FollowsTBetter(Sample one, Sample other, Evidence evidence)
    {
        bool alongY = evidence.Orientation.IsTransposed;
        var betas = alongY
            ? one.Ys.Select(y => 1 / evidence.Temperature!.At(0, (double)y / one.Grid.Ly))
            : one.Xs.Select(x => 1 / evidence.Temperature!.At((double)x / one.Grid.Lx));
        return (alongY || evidence.HasGradientAlongX) && Profile(one).Variance() > MoreVaried * Profile(other).Variance()
            && Math.Abs(Correlation.Pearson(Profile(one), betas)) > LeastCorrelation;

        IEnumerable<double> Profile(Sample sample) => alongY
            ? sample.Ys.Select(y => sample.Xs.Average(x => sample.Last(y, x)))
            : sample.Xs.Select(x => sample.Ys.Average(y => sample.Last(y, x)));
    }
}
