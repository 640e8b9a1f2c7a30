namespace MacroTheory.Continuum.Isotherms;

/// <summary>Fick's law at one temperature. It never asks for D(T, ρ) outside the ranges, where D may not be defined.</summary>
internal sealed class DiffusivityIsotherm(Func<double, double, double> diffusivity, double temperature, PhaseRanges ranges)
    : IIsotherm
{
    /// <summary>A one-sided difference over this share of ρ balances truncation and rounding. The floor serves ρ = 0.</summary>
    private const double RelativeStep = 1e-7, SmallestStep = 1e-11;

    public Response At(double potential, bool dense)
    {
        var (lowest, highest) = ranges.Of(dense);
        double density = ranges.Clamp(potential, dense), step = (RelativeStep * density) + SmallestStep;
        bool isInUpperHalf = density > (lowest + highest) / 2;
        double nearby = ranges.Clamp(isInUpperHalf ? density - step : density + step, dense);
        double value = diffusivity(temperature, density);
        double slope = nearby == density ? 0 : (diffusivity(temperature, nearby) - value) / (nearby - density);
        return new Response(value, Exponent: 0, slope / value, Heat: 0, HeatSlope: 0);
    }

    public double Density(double potential, bool dense) => potential;
}
