using MathNet.Numerics.Interpolation;

namespace MacroTheory.Continuum;

/// <summary>
/// D(T, ρ) from samples: linear in ρ at each sampled T, then linear in T, and constant beyond the samples. A table that lies
/// on one side of ρ = 1/2 serves the other as its mirror image.
/// </summary>
internal sealed class DiffusivityTable
{
    private readonly double[] temperatures;
    private readonly Func<double, double>[] isotherms;

    /// <summary>No two samples may share both T and ρ.</summary>
    public DiffusivityTable(IReadOnlyList<(double Temperature, double Density, double Diffusivity)> samples)
    {
        bool oneSided = samples.All(sample => sample.Density >= 0.5) || samples.All(sample => sample.Density <= 0.5);
        var groups = samples.GroupBy(sample => sample.Temperature).OrderBy(group => group.Key).ToList();
        temperatures = [.. groups.Select(group => group.Key)];
        isotherms = [.. groups.Select(group => Isotherm([.. group.Select(sample => (Key(sample.Density), sample.Diffusivity))]))];

        double Key(double density) => oneSided ? Math.Abs(density - 0.5) : density;

        Func<double, double> Isotherm((double Key, double Value)[] points)
        {
            if (points.Length == 1)
            {
                return _ => points[0].Value;
            }

            var line = LinearSpline.Interpolate(points.Select(point => point.Key), points.Select(point => point.Value));
            double lowest = points.Min(point => point.Key), highest = points.Max(point => point.Key);
            return density => line.Interpolate(Math.Clamp(Key(density), lowest, highest));
        }
    }

    public double At(double temperature, double density)
    {
        int found = Array.BinarySearch(temperatures, temperature), above = found < 0 ? ~found : found;
        if (above == 0 || above == temperatures.Length)
        {
            return isotherms[Math.Max(above - 1, 0)](density);
        }

        double share = (temperature - temperatures[above - 1]) / (temperatures[above] - temperatures[above - 1]);
        return double.Lerp(isotherms[above - 1](density), isotherms[above](density), share);
    }
}
