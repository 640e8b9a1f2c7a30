using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Continuum.Plateaus;

/// <summary>
/// The Gibbs states of the two equilibrium dynamics, for 0 &lt; filling &lt; 1. The mass fixes their one multiplier.
/// </summary>
internal static class EquilibriumSolver
{
    /// <summary>The weight exp(J Σ s s′/T + λN) makes μ/T = λ uniform. For filling ≥ 1/2.</summary>
    public static SteadyState Spin(TemperatureDistribution temperatures, double filling)
    {
        // ρ_c is singular at T_c, so the quadrature is split there.
        double hot = temperatures.AreaAbove(Ising.CriticalTemperature);
        if (filling == 0.5 || Surplus(0) >= 0)
        {
            bool subcritical = temperatures.Minimum < Ising.CriticalTemperature;
            return SteadyState.Coexistence with { Open = subcritical ? (0, Math.BitDecrement(Ising.CriticalTemperature)) : null };
        }

        double multiplier = Roots.Descend(Surplus, 1.01 * LogOdds.Of(filling));
        return new SteadyState(temperature => Density(temperature, multiplier), _ => multiplier);

        double Surplus(double potential) => Mass(temperatures, temperature => Density(temperature, potential), hot) - filling;
    }

    /// <summary>
    /// The weight exp(4J Σ n n′/T + λN) is the spin form in the field μ/T = λ + 8J/T. So the cold side is dense and the hot
    /// side dilute, with a sharp interface if μ changes sign below T_c.
    /// </summary>
    public static SteadyState LatticeGas(TemperatureDistribution temperatures, double filling)
    {
        const double Binding = 8 * Ising.Coupling;
        double reach = Math.Abs(LogOdds.Of(filling)) + 1;
        double multiplier = Roots.Bisect(
            trial => Mass(temperatures, With(trial).Density, temperatures.AreaAbove(SignChange(trial))) - filling,
            (-Binding / temperatures.Minimum) - reach,
            (-Binding / temperatures.Maximum) + reach);
        double boundary = SignChange(multiplier);
        bool changesSign = boundary > temperatures.Minimum && boundary < temperatures.Maximum;
        return temperatures.SubcriticalFlatAt(boundary) is { } flat
            ? With(multiplier) with { Boundary = flat, Open = (flat, flat) }
            : With(multiplier) with { Boundary = changesSign ? boundary : null };

        static double SignChange(double multiplier) => multiplier < 0 ? -Binding / multiplier : double.PositiveInfinity;

        static SteadyState With(double multiplier) => new(
            temperature => Density(temperature, multiplier + (Binding / temperature)),
            temperature => multiplier + (Binding / temperature));
    }

    private static double Mass(TemperatureDistribution temperatures, Func<double, double> density, double split) =>
        temperatures.Integrate(density, 0, split) + temperatures.Integrate(density, split, 1);

    private static double Density(double temperature, double potential) => potential == 0
        ? Ising.SpontaneousDensity(temperature)
        : LogOdds.Density(potential + (Math.Sign(potential) * StateTable.At(1 / temperature, Math.Abs(potential)).Excess));
}
