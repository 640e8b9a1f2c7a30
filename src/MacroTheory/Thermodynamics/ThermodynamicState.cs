using MacroTheory.Model;

namespace MacroTheory.Thermodynamics;

/// <summary>One equilibrium state, with the static estimates of its transport coefficients. Time is in sweeps.</summary>
public sealed record ThermodynamicState
{
    internal ThermodynamicState()
    {
    }

    /// <summary>The temperature T.</summary>
    public double Temperature { get; internal init; }

    /// <summary>The density ρ.</summary>
    public double Density { get; internal init; }

    /// <summary>The chemical potential μ, which is zero at coexistence.</summary>
    public double Mu { get; internal init; }

    /// <summary>The density ρ_c(T) of the dense phase at coexistence.</summary>
    public double SpontaneousDensity => Ising.SpontaneousDensity(Temperature);

    /// <summary>
    /// Whether ρ lies between 1 − ρ_c and ρ_c, so that the state is a mixture. The transport coefficients are then those of
    /// the phase that takes up more room.
    /// </summary>
    public bool PhasesCoexist { get; internal init; }

    /// <summary>The rule to which σ, Q and D belong.</summary>
    public AcceptanceRule Acceptance { get; internal init; }

    /// <summary>The mobility σ: the rate of jumps across one bond in one direction.</summary>
    public double Mobility { get; internal init; }

    /// <summary>The heat of transport Q.</summary>
    public double HeatOfTransport { get; internal init; }

    /// <summary>The diffusivity D = σ ∂(μ/T)/∂ρ.</summary>
    public double Diffusivity { get; internal init; }

    /// <summary>The estimated numerical error of <see cref="Density"/>; zero if the density was given.</summary>
    public double DensityError { get; internal init; }

    /// <summary>The estimated numerical error of <see cref="Mu"/>; zero if μ was given.</summary>
    public double MuError { get; internal init; }
}
