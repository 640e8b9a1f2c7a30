using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Studies.Theory;

/// <summary>One transport coefficient, with its name in files and its symbol for people.</summary>
internal sealed record TransportCoefficient(
    string Name, string Symbol, Func<MeasuredTransport, Estimate> Measured, Func<ThermodynamicState, double> Static)
{
    public static IReadOnlyList<TransportCoefficient> All { get; } =
    [
        new("mobility", "σ", point => point.Mobility, state => state.Mobility),
        new("heat_of_transport", "Q", point => point.HeatOfTransport, state => state.HeatOfTransport),
        new("diffusivity", "D", Diffusivity, state => state.Diffusivity),
    ];

    /// <summary>The static estimate; NaN where phases coexist.</summary>
    public double StaticAt(double temperature, double density, AcceptanceRule rule = AcceptanceRule.HeatBath) =>
        EquationOfState.Interpolated(temperature, density, rule) is { PhasesCoexist: false } state ? Static(state) : double.NaN;

    public double StaticAt(MeasuredTransport point) => StaticAt(point.Temperature, point.Density, point.Acceptance);

    private static Estimate Diffusivity(MeasuredTransport point)
    {
        double slope = EquationOfState.PotentialSlope(point.Temperature, point.Density);
        return new Estimate(point.Mobility.Value * slope, point.Mobility.Error * slope);
    }
}
