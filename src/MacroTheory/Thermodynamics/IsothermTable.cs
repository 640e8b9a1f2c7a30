using MacroTheory.Model;

namespace MacroTheory.Thermodynamics;

/// <summary>
/// A function of T and ρ from samples: linear in ρ at each sampled T, then linear in T (in 1/T towards T = ∞),
/// and constant beyond.
/// </summary>
internal sealed class IsothermTable
{
    private readonly double[] temperatures;
    private readonly (double[] Densities, double[] Values)[] isotherms;

    /// <summary>No two samples may share both T and ρ.</summary>
    public IsothermTable(IEnumerable<(double Temperature, double Density, double Value)> samples)
    {
        var groups = samples.OrderBy(sample => sample.Density).GroupBy(sample => sample.Temperature).OrderBy(group => group.Key);
        temperatures = [.. groups.Select(group => group.Key)];
        isotherms = [.. groups.Select(group =>
            (group.Select(sample => sample.Density).ToArray(), group.Select(sample => sample.Value).ToArray()))];
    }

    /// <summary>Interpolates a quantity that is even under ρ → 1 − ρ: samples on one side of 1/2 serve both.</summary>
    public static Func<double, double, double> Even(IReadOnlyList<(double Temperature, double Density, double Value)> samples)
    {
        bool isOneSided = samples.All(sample => sample.Density >= 0.5) || samples.All(sample => sample.Density <= 0.5);
        if (!isOneSided)
        {
            return new IsothermTable(samples).At;
        }

        var folded = new IsothermTable(samples.Select(sample => sample with { Density = Math.Abs(sample.Density - 0.5) }));
        return (temperature, density) => folded.At(temperature, Math.Abs(density - 0.5));
    }

    public double At(double temperature, double density)
    {
        var (colder, hotter, weight) = Locate(temperatures, temperature);
        return double.Lerp(Along(colder), Along(hotter), weight);

        double Along(int isotherm)
        {
            var (densities, values) = isotherms[isotherm];
            var (left, right, share) = Locate(densities, density);
            return double.Lerp(values[left], values[right], share);
        }
    }

    private static (int Below, int Above, double Weight) Locate(double[] nodes, double value)
    {
        int found = Array.BinarySearch(nodes, value);
        if (found >= 0)
        {
            return (found, found, 0);
        }

        int below = Math.Max(~found - 1, 0), above = Math.Min(~found, nodes.Length - 1);
        return (below, above, above == below ? 0 : Temperatures.Share(nodes[below], nodes[above], value));
    }
}
