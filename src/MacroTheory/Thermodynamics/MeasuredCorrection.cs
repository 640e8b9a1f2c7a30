namespace MacroTheory.Thermodynamics;

/// <summary>
/// How measured coefficients differ from the static ones: a factor on σ and a shift of Q. These vary slowly, so they can be
/// interpolated linearly, first in ρ and then in T, where σ and Q themselves could not. Beyond the measured temperatures
/// they stay constant.
/// </summary>
internal sealed class MeasuredCorrection
{
    private readonly double[] temperatures;
    private readonly (double[] Densities, double[] Factors, double[] Shifts)[] isotherms;

    public MeasuredCorrection(IEnumerable<TransportSample> samples)
    {
        var groups = samples.GroupBy(sample => sample.Temperature).OrderBy(group => group.Key).ToArray();
        temperatures = [.. groups.Select(group => group.Key)];
        isotherms = [.. groups.Select(Isotherm)];
    }

    /// <summary>The correction on the dense side, ρ ≥ 1/2.</summary>
    public (double Factor, double Shift) At(double temperature, double density)
    {
        var (below, above, weight) = Locate(temperatures, temperature);
        var (first, second) = (Along(below), Along(above));
        return (double.Lerp(first.Factor, second.Factor, weight), double.Lerp(first.Shift, second.Shift, weight));

        (double Factor, double Shift) Along(int isotherm)
        {
            var (densities, factors, shifts) = isotherms[isotherm];
            var (left, right, share) = Locate(densities, density);
            return (double.Lerp(factors[left], factors[right], share), double.Lerp(shifts[left], shifts[right], share));
        }
    }

    /// <summary>
    /// Mirrors the dilute samples onto the dense side, and adds what is known exactly: Q is zero at ρ = 1/2, and a lone hole
    /// has no memory, so the static values hold at ρ = 1.
    /// </summary>
    private static (double[], double[], double[]) Isotherm(IEnumerable<TransportSample> samples)
    {
        var points = (
            from sample in samples
            let state = EquationOfState.Interpolated(sample.Temperature, sample.Density)
            let shift = Math.Sign(sample.Density - 0.5) * (sample.HeatOfTransport - state.HeatOfTransport)
            let mirrored = Math.Round(0.5 + Math.Abs(sample.Density - 0.5), 12)
            group (Factor: sample.Mobility / state.Mobility, Shift: shift) by mirrored into same
            orderby same.Key
            select (Density: same.Key, Factor: same.Average(one => one.Factor), Shift: same.Average(one => one.Shift))).ToList();
        if (points[0].Density > 0.5)
        {
            points.Insert(0, (0.5, points[0].Factor, 0));
        }

        points.Add((1, 1, 0));
        return (
            [.. points.Select(point => point.Density)],
            [.. points.Select(point => point.Factor)],
            [.. points.Select(point => point.Shift)]);
    }

    private static (int Below, int Above, double Weight) Locate(double[] nodes, double value)
    {
        int found = Array.BinarySearch(nodes, value);
        int above = found >= 0 ? found : Math.Min(~found, nodes.Length - 1), below = found >= 0 ? found : Math.Max(~found - 1, 0);
        return (below, above, above == below ? 0 : (value - nodes[below]) / (nodes[above] - nodes[below]));
    }
}
