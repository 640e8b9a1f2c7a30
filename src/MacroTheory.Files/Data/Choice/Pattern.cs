using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace MacroTheory.Files.Data;

/// <summary>
/// How a reading's values vary over its grid. Under the right reading neighbours are alike, and averages over y are a function
/// of T, whatever function that is.
/// </summary>
internal sealed class Pattern
{
    /// <summary>A fit of three coefficients to fewer points than this says nothing.</summary>
    private const int FewestPoints = 8;

    /// <summary>Noise alone gives an F ratio above this about once in a thousand fits, and then explains little.</summary>
    private const double SignificantF = 10, LeastShare = 0.4;

    /// <summary>A direction is clearly x if T explains this many times more along it, and probably so at the lower.</summary>
    private const double ClearRatio = 2.5, ProbableRatio = 1.5;

    /// <summary>A line that averages below this, or above its complement, lies in one phase.</summary>
    private const double Vapour = 0.25;

    /// <summary>Lines in both phases, with less than this share between them, may run along stripes rather than across.</summary>
    private const double FewMixed = 0.15;

    /// <summary>A difference in roughness counts at this many standard errors.</summary>
    private const double StandardErrors = 4;

    private readonly Fit disorder, density, wave;
    private readonly RunningStatistics? roughness;

    public Pattern(Reading reading, Evidence evidence)
    {
        var (sample, coding) = (reading.Sample, reading.Coding);
        double[] densities = new double[sample.Xs.Length], disorders = new double[sample.Xs.Length];
        roughness = sample.Grid.Ly > 1 ? new RunningStatistics() : null;
        bool isSnapshot = reading.HasTwoLevels;
        var rows = Enumerable.Range(0, sample.Frames.Length).SelectMany(frame => sample.Ys.Select(y => (frame, y))).ToList();
        foreach (var (frame, y) in rows)
        {
            foreach (var (place, x) in sample.Xs.Index())
            {
                double here = At(frame, y, x);
                double steps = Math.Abs(At(frame, y, x + 1) - here) + Math.Abs(At(frame, y + 1, x) - here);
                roughness?.Push(steps);
                densities[place] += here / rows.Count;

                // Both are the same in either phase, so that stripes do not show in them.
                disorders[place] += (isSnapshot ? steps : Math.Abs((2 * here) - 1)) / rows.Count;
            }
        }

        if (!evidence.HasGradientAlongX || sample.Xs.Length < FewestPoints)
        {
            return;
        }

        double[] positions = Array.ConvertAll(sample.Xs, x => (double)x / sample.Grid.Lx);
        double[] temperatures = Array.ConvertAll(positions, evidence.Temperature!.At);
        double mean = temperatures.Mean();
        double[] centred = Array.ConvertAll(temperatures, t => t - mean);
        double[] squares = Array.ConvertAll(centred, t => t * t);
        disorder = Fit.Of(disorders, centred, squares);
        double[] phases = Array.ConvertAll(positions, u => 2 * Math.PI * u);
        density = Fit.Of(densities, centred, squares);
        wave = Fit.Of(densities, Array.ConvertAll(phases, Math.Sin), Array.ConvertAll(phases, Math.Cos));
        if (MayBeStripes(densities))
        {
            (density, wave) = (density with { IsSignificant = false }, wave with { IsSignificant = false });
        }

        double At(int frame, int y, int x) =>
            coding.DensityOf(sample[frame, y, x]) is var value && double.IsFinite(value) ? value : 0;
    }

    /// <summary>The doubt that this pattern casts on another reading of the same numbers.</summary>
    /// <param name="other">That reading's pattern.</param>
    /// <param name="otherIsUsual">Whether that reading would be taken if the patterns were silent.</param>
    public int DoubtOn(Pattern other, bool otherIsUsual)
    {
        // Profiles are what is left of a field when y is taken for time, so their pattern says nothing against it.
        if (roughness is null && other.roughness is not null)
        {
            return 0;
        }

        // Evidence that points both ways brings the usual reading level with the other, and so leaves the choice to the user.
        int divided = Doubt.If(otherIsUsual, Doubt.Unusual);
        if (disorder.IsClearlyBetter(other.disorder))
        {
            bool isOpposed = other.density.IsClearlyBetter(density);
            return isOpposed ? Doubt.If(disorder.Share > other.density.Share, divided) : Doubt.Contradicted;
        }

        if (other.disorder.IsClearlyBetter(disorder) || other.density.IsClearlyBetter(density))
        {
            return 0;
        }

        if (density.IsClearlyBetter(other.density))
        {
            return Doubt.Contradicted;
        }

        if (IsSmootherThan(other))
        {
            return other.VariesMoreThan(this) ? divided : Doubt.Contradicted;
        }

        return VariesMoreThan(other) ? divided : 0;
    }

    private static bool MayBeStripes(double[] densities) => densities.Min() < Vapour && densities.Max() > 1 - Vapour
        && densities.Count(mean => mean is > Vapour and < 1 - Vapour) < FewMixed * densities.Length;

    private bool VariesMoreThan(Pattern other) => wave.IsClearlyBetter(other.wave)
        || (density.IsSignificant && density.Explained > ProbableRatio * other.density.Explained);

    private bool IsSmootherThan(Pattern other) => roughness is { } mine && other.roughness is { } theirs
        && theirs.Mean - mine.Mean > StandardErrors * Math.Sqrt((mine.Variance / mine.Count) + (theirs.Variance / theirs.Count));

    /// <summary>The variance of a profile that two functions of x explain by least squares.</summary>
    private readonly record struct Fit(double Explained, double Share, bool IsSignificant)
    {
        /// <summary>A variance below this is rounding.</summary>
        private const double Negligible = 1e-14;

        public static Fit Of(double[] profile, double[] first, double[] second)
        {
            // Gram–Schmidt: with the part along the first function taken out of the second, their shares add.
            double slope = first.PopulationCovariance(second) / first.PopulationVariance();
            double[] rest = Generate.Map2(second, first, (b, a) => b - (slope * a));
            double explained = Along(first) + Along(rest), total = profile.PopulationVariance();
            double ratio = explained / 2 / (Math.Max(total - explained, 0) / (profile.Length - 3));
            double share = explained / total;
            return new Fit(explained, share, explained > Negligible && share >= LeastShare && ratio >= SignificantF);

            double Along(double[] function) => function.PopulationVariance() is > Negligible and var variance
                ? Math.Pow(profile.PopulationCovariance(function), 2) / variance
                : 0;
        }

        public bool IsClearlyBetter(Fit other) =>
            IsSignificant && Explained > (other.IsSignificant ? ClearRatio : 1) * other.Explained;
    }
}
