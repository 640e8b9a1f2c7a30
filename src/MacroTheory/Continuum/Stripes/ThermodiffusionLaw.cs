using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Continuum;

/// <summary>J = −γ(T) σ [∇(μ/T) + Q ∇(1/T)] in jumps per bond per sweep, with μ = 0 on the interfaces. The potential is μ/T.</summary>
/// <param name="transport">σ, Q and ρ.</param>
/// <param name="rate">The prefactor γ(T) of the exchange rates.</param>
internal sealed class ThermodiffusionLaw(TransportCoefficients transport, Func<double, double> rate) : TransportLaw
{
    internal override bool IsFick => false;

    internal override double InterfacePotential(double temperature, bool dense) => 0;

    internal override (double Conductance, double Drift) Coefficients(double temperature, double potential, bool dense)
    {
        // Where μ has the metastable sign, σ and Q keep their coexistence values.
        double sign = dense ? 1 : -1, own = sign * potential;
        var state = transport.Dense(temperature, temperature < Ising.CriticalTemperature ? Math.Max(own, 0) : own);
        double mobility = rate(temperature) * state.Mobility;
        return (mobility, sign * mobility * state.HeatOfTransport);
    }

    internal override double Density(double temperature, double potential, bool dense) =>
        dense ? transport.Dense(temperature, potential).Density : 1 - transport.Dense(temperature, -potential).Density;
}
