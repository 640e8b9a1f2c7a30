using MacroTheory.Model;

namespace MacroTheory.Thermodynamics;

/// <summary>
/// The dense phase at one T below T_c, for a = μ/T ≤ 0. It continues ln(1 − ρ), ln σ and Q linearly from a = 0⁺. That is exact
/// for a dilute gas of holes, whose density is proportional to exp(−a).
/// </summary>
/// <remarks>
/// The branch ends where ρ reaches 1/2, since a phase that is half empty is dense no longer, and keeps those values beyond.
/// This also bounds it at T_c. With t = 1 − T/T_c, the slopes diverge like t^(−7/4) at most, but the branch shortens like
/// t^(15/8), so all three quantities tend to their critical values.
/// </remarks>
internal readonly struct MetastableBranch
{
    [ThreadStatic]
    private static (double Temperature, AcceptanceRule Rule) latestRequest;

    [ThreadStatic]
    private static MetastableBranch latest;

    private readonly double logHoles, logMobility, heat, holesSlope;

    public MetastableBranch(double temperature, AcceptanceRule rule)
    {
        DenseAverages edge = StateTable.At(1 / temperature, 0, rule), slopes = StateTable.Slopes(1 / temperature, 0, rule);

        // With the log-odds ℓ, 1 − ρ = ρ exp(−ℓ), and σ is the reduced mobility times ρ(1 − ρ).
        double density = edge.Density(0), logOddsSlope = 1 + slopes.Excess;
        logHoles = Math.Log(density) - edge.Excess;
        logMobility = Math.Log(edge.ReducedMobility * density) + logHoles;
        heat = edge.HeatOfTransport;
        holesSlope = -density * logOddsSlope;
        LogMobilitySlope = (slopes.ReducedMobility / edge.ReducedMobility) + ((1 - (2 * density)) * logOddsSlope);
        HeatSlope = slopes.HeatOfTransport;
        End = (Math.Log(0.5) - logHoles) / holesSlope;
    }

    /// <summary>The a at which ρ = 1/2, under either rule.</summary>
    public double End { get; }

    /// <summary>∂(ln σ)/∂a.</summary>
    public double LogMobilitySlope { get; }

    /// <summary>∂Q/∂a.</summary>
    public double HeatSlope { get; }

    /// <summary>The branch at a positive T. A solver asks for the same T several times in a row, so the latest is kept.</summary>
    public static MetastableBranch Of(double temperature, AcceptanceRule rule = AcceptanceRule.HeatBath)
    {
        if (latestRequest != (temperature, rule))
        {
            (latest, latestRequest) = (new MetastableBranch(temperature, rule), (temperature, rule));
        }

        return latest;
    }

    /// <summary>The static coefficients.</summary>
    public LocalCoefficients At(double potential)
    {
        potential = Math.Max(potential, End);
        return new LocalCoefficients(
            Math.Max(0.5, 1 - Math.Exp(logHoles + (holesSlope * potential))),
            Math.Exp(logMobility + (LogMobilitySlope * potential)),
            heat + (HeatSlope * potential));
    }
}
