namespace MacroTheory.Model;

/// <summary>
/// The probability with which an attempted exchange is accepted, as a function of the exponent X that the <see cref="Dynamics"/>
/// defines. Both rules have the same equilibrium states, but different mobilities and heats of transport.
/// </summary>
public enum AcceptanceRule
{
    /// <summary>1 / (1 + exp X), the paper's rule.</summary>
    HeatBath,

    /// <summary>min(1, exp(−X)).</summary>
    Metropolis,
}

/// <summary>The formulas of each <see cref="AcceptanceRule"/>.</summary>
internal static class AcceptanceRules
{
    /// <summary>The probability of a jump with the exponent X, times a prefactor.</summary>
    public static double Probability(this AcceptanceRule rule, double exponent, double prefactor = 1) =>
        rule == AcceptanceRule.HeatBath ? prefactor / (1 + Math.Exp(exponent)) : prefactor * Math.Min(1, Math.Exp(-exponent));

    /// <summary>The <see cref="Probability"/> at −X, from that at X ≥ 0.</summary>
    public static double Downhill(this AcceptanceRule rule, double uphill, double prefactor) =>
        rule == AcceptanceRule.HeatBath ? prefactor - uphill : prefactor;

    /// <summary>The rule's name in a sentence.</summary>
    public static string Label(this AcceptanceRule rule) => rule == AcceptanceRule.HeatBath ? "heat-bath" : "Metropolis";
}
