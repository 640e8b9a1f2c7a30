using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Evolution;

/// <summary>
/// The lattice gas as a material: the exact equation of state in each phase, and a diffuse interface between them.
/// </summary>
internal static class LatticeGasLaw
{
    /// <summary>Closer to T_c than this share, ξ exceeds a thousand sites, and the two phases count as one.</summary>
    private const double Critical = 1e-4;

    public static bool HasTwoPhases(double temperature) => temperature < (1 - Critical) * Ising.CriticalTemperature;

    public static LocalLaw At(double temperature, double spacing, Dynamics dynamics, TransportCoefficients transport)
    {
        LocalLaw law = HasTwoPhases(temperature)
            ? TwoPhases(temperature, spacing, transport)
            : OnePhase(Math.Max(temperature, Ising.CriticalTemperature), transport);
        return dynamics == Dynamics.Nonequilibrium
            ? law
            : new LocalLaw(deficit => law.State(deficit) with { HeatOfTransport = 0 }, law.GradientCost);
    }

    /// <summary>
    /// The part of Q that is the same in both phases. −4J Σ n n′/T differs from −J Σ s s′/T by a field −8J/T on n.
    /// </summary>
    public static double UniformHeat(Dynamics dynamics) => dynamics == Dynamics.EquilibriumLatticeGas ? -8 * Ising.Coupling : 0;

    private static LocalLaw OnePhase(double temperature, TransportCoefficients transport) =>
        new(deficit => Stable(temperature, deficit, transport), DiffuseInterface.NaturalGradientCost(temperature));

    private static LocalLaw TwoPhases(double temperature, double spacing, TransportCoefficients transport)
    {
        var layer = new DiffuseInterface(temperature, spacing);

        // Weighted with dm/dn across the interface, −s ∇β·∇m gives −s (τ/Tk) ∂β/∂n, and the excess layer 2 m_c Q ℓ ∂β/∂n.
        double heat = transport.Dense(temperature, 0).HeatOfTransport;
        double drift = 2 * (1 - layer.Edge) * heat * layer.ExcessLayer(transport) * layer.GradientCost / layer.Tension;
        return new LocalLaw(
            deficit => deficit > layer.Edge ? layer.State(deficit, transport) : Stable(temperature, deficit, transport),
            layer.GradientCost,
            drift);
    }

    private static LocalState Stable(double temperature, double deficit, TransportCoefficients transport)
    {
        double potential = Potential(1 / temperature, Math.Log((2 - deficit) / deficit));
        var state = transport.Dense(temperature, potential);
        return new LocalState(potential, state.Mobility, state.HeatOfTransport);
    }

    /// <summary>The a ≥ 0 of a density with the given log-odds.</summary>
    /// <remarks>
    /// Most of a table lies where defects are rare. There the log-odds exceed a by nearly 8Jβ, and substitution converges several
    /// times faster than the general search.
    /// </remarks>
    private static double Potential(double beta, double logOdds)
    {
        const int MostSubstitutions = 5;
        const double Accuracy = 1e-7, Dilute = 1;
        double potential = logOdds - (8 * Ising.Coupling * beta);
        for (int substitution = 0; substitution < MostSubstitutions && potential > Dilute; substitution++)
        {
            double previous = potential;
            potential = logOdds - StateTable.At(beta, potential).Excess;
            if (Math.Abs(potential - previous) < Accuracy)
            {
                return potential;
            }
        }

        return StateTable.Potential(beta, logOdds);
    }
}
