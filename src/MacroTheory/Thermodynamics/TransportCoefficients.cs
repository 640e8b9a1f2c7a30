using MacroTheory.Model;

namespace MacroTheory.Thermodynamics;

/// <summary>ρ, σ and Q in one state.</summary>
internal readonly record struct LocalCoefficients(double Density, double Mobility, double HeatOfTransport);

/// <summary>σ and Q as measured at one T and ρ.</summary>
internal readonly record struct TransportSample(double Temperature, double Density, double Mobility, double HeatOfTransport);

/// <summary>
/// The coefficients of J = −σ [∇(μ/T) + Q ∇(1/T)] as functions of T and a = μ/T: static, measured or a user's own.
/// Thread-safe, and fast enough to call at every node of a grid.
/// </summary>
internal sealed class TransportCoefficients
{
    /// <summary>Takes T and the static coefficients of a state with ρ ≥ 1/2, and returns those to use.</summary>
    private readonly Func<double, LocalCoefficients, LocalCoefficients>? correction;

    private TransportCoefficients(
        string source, AcceptanceRule rule, Func<double, LocalCoefficients, LocalCoefficients>? correction) =>
        (Source, Rule, this.correction) = (source, rule, correction);

    /// <summary>The static coefficients of the heat-bath rule.</summary>
    public static TransportCoefficients Static { get; } = StaticFor(AcceptanceRule.HeatBath);

    /// <summary>Where the coefficients come from, as the summary says it.</summary>
    public string Source { get; }

    /// <summary>The rule of the dynamics that they describe.</summary>
    public AcceptanceRule Rule { get; }

    public static TransportCoefficients StaticFor(AcceptanceRule rule) => new("static", rule, null);

    /// <summary>Coefficients that pass through the samples, and follow the shape of the static ones between them.</summary>
    public static TransportCoefficients Measured(
        IEnumerable<TransportSample> samples, AcceptanceRule rule = AcceptanceRule.HeatBath) =>
        new("measured", rule, new MeasuredCorrection(samples, rule).Apply);

    /// <summary>Coefficients that a function makes from T and the static ones.</summary>
    public static TransportCoefficients Custom(Func<double, LocalCoefficients, LocalCoefficients> correction) =>
        new("custom", AcceptanceRule.HeatBath, correction);

    /// <summary>The same correction, if any, to the static coefficients of another rule.</summary>
    public TransportCoefficients Under(AcceptanceRule rule) => new(Source, rule, correction);

    /// <summary>∂ρ/∂a on the dense branch, for a ≥ 0.</summary>
    public static double Susceptibility(double temperature, double potential) =>
        StateTable.Slope(1 / temperature, potential)
        * LogOdds.Variance(StateTable.At(1 / temperature, potential).Excess + potential);

    /// <summary>
    /// The dense phase. Below T_c a negative a is on the <see cref="MetastableBranch"/>, and above T_c it gives the dilute side.
    /// For the dilute phase use −a, and mirror ρ and Q.
    /// </summary>
    public LocalCoefficients Dense(double temperature, double potential)
    {
        if (potential < 0 && temperature < Ising.CriticalTemperature)
        {
            return Corrected(temperature, MetastableBranch.Of(temperature, Rule).At(potential));
        }

        double size = Math.Abs(potential);
        var averages = StateTable.At(1 / temperature, size, Rule);
        var state = new LocalCoefficients(averages.Density(size), averages.Mobility(size), averages.HeatOfTransport);
        var (density, mobility, heat) = Corrected(temperature, state);
        return potential < 0 ? new(1 - density, mobility, -heat) : new(density, mobility, heat);
    }

    /// <summary>The coefficients to use for a state with ρ ≥ 1/2, given its static ones.</summary>
    public LocalCoefficients Corrected(double temperature, LocalCoefficients state) =>
        correction is null ? state : correction(temperature, state);
}
