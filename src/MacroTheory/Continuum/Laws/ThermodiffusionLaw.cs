using MacroTheory.Continuum.Isotherms;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Continuum;

/// <summary>
/// J = −γ(T) σ [∇(μ/T) + Q ∇(1/T)] in jumps per bond per sweep, with μ = 0 on the interfaces. The potential is μ/T.
/// </summary>
/// <param name="transport">σ, Q and ρ.</param>
/// <param name="rate">The prefactor γ(T) of the exchange rates.</param>
internal sealed class ThermodiffusionLaw(TransportCoefficients transport, Func<double, double> rate) : TransportLaw
{
    /// <summary>σ falls like exp(−2/T), and much below this temperature its square is lost to underflow.</summary>
    public const double Coldest = 0.01;

    internal override bool IsFick => false;

    internal override void Validate(TemperatureProfile profile)
    {
        if (profile.Minimum < Coldest)
        {
            throw new InputException(FormattableString.Invariant(
                $"Thermodiffusion needs T ≥ {Coldest}, but T falls to {profile.Minimum:G3}. Use the fick closure alone."));
        }
    }

    /// <summary>With |Q| ≤ 2, no current drives |μ/T| much beyond twice the range of 1/T. Iterates get ample room.</summary>
    internal override (double Lowest, double Highest) Range(TemperatureProfile profile, bool dense)
    {
        double reach = 1 + (10 * ((1 / profile.Minimum) - (1 / profile.Maximum)));
        return (-reach, reach);
    }

    internal override IIsotherm[] Isotherms(double[] temperatures, PhaseRanges ranges) =>
        IsothermFamily.For(temperatures, temperature => new TabulatedIsotherm(transport, temperature, rate(temperature)));

    internal override double InterfacePotential(double temperature, bool dense, double shift = 0) => shift;

    internal override (double Conductance, double Drift, double Density) State(double temperature, double potential, bool dense)
    {
        double sign = dense ? 1 : -1;
        var state = transport.Dense(temperature, sign * potential);
        double mobility = rate(temperature) * state.Mobility;
        return (mobility, sign * mobility * state.HeatOfTransport, dense ? state.Density : 1 - state.Density);
    }

    internal override (double Conductance, double Drift) Coefficients(double temperature, double potential, bool dense)
    {
        var (conductance, drift, _) = State(temperature, potential, dense);
        return (conductance, drift);
    }

    internal override double Density(double temperature, double potential, bool dense) =>
        dense ? transport.Dense(temperature, potential).Density : 1 - transport.Dense(temperature, -potential).Density;
}
