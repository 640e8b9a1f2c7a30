using MacroTheory.Model;

namespace MacroTheory.Thermodynamics;

/// <summary>
/// How measured coefficients differ from the static ones: a factor on σ and a shift of Q. These vary slowly, so they can be
/// interpolated linearly, first in ρ and then in T, where σ and Q themselves could not. Beyond the measured temperatures
/// they stay constant.
/// </summary>
internal sealed class MeasuredCorrection
{
    private readonly IsothermTable factors, shifts;

    public MeasuredCorrection(IEnumerable<TransportSample> samples, AcceptanceRule rule)
    {
        var points = (
            from isotherm in samples.GroupBy(sample => sample.Temperature)
            from point in Isotherm(isotherm, rule)
            select (Temperature: isotherm.Key, point.Density, point.Factor, point.Shift)).ToList();
        factors = new IsothermTable(points.Select(point => (point.Temperature, point.Density, point.Factor)));
        shifts = new IsothermTable(points.Select(point => (point.Temperature, point.Density, point.Shift)));
    }

    /// <summary>Corrects the static coefficients of a state on the dense side, ρ ≥ 1/2.</summary>
    public LocalCoefficients Apply(double temperature, LocalCoefficients state) => state with
    {
        Mobility = factors.At(temperature, state.Density) * state.Mobility,
        HeatOfTransport = state.HeatOfTransport + shifts.At(temperature, state.Density),
    };

    /// <summary>
    /// Mirrors the dilute samples onto the dense side, and adds what is known exactly: Q is zero at ρ = 1/2, and a lone hole
    /// has no memory, so the static values hold at ρ = 1.
    /// </summary>
    private static List<(double Density, double Factor, double Shift)> Isotherm(
        IEnumerable<TransportSample> samples, AcceptanceRule rule)
    {
        var points = (
            from sample in samples
            let state = EquationOfState.Interpolated(sample.Temperature, sample.Density, rule)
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
        return points;
    }
}
