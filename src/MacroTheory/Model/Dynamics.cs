namespace MacroTheory.Model;

/// <summary>Which exponent X enters the <see cref="AcceptanceRule"/>.</summary>
public enum Dynamics
{
    /// <summary>X = ΔE/T, with T at the bond's midpoint. A temperature gradient breaks detailed balance.</summary>
    Nonequilibrium,

    /// <summary>X is the change of −J Σ s s′/T, with each bond at its own T.</summary>
    Equilibrium,

    /// <summary>X is the change of −4J Σ n n′/T, which has no particle-hole symmetry.</summary>
    EquilibriumLatticeGas,
}
