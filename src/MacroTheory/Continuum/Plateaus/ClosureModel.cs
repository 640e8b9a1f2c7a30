using System.Text.RegularExpressions;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;
using static System.FormattableString;

namespace MacroTheory.Continuum.Plateaus;

/// <summary>
/// A theory of the macroscopic current. It owns both of its consequences: the plateau in Ω₀, where no current flows, and the
/// transport law inside the stripes. Nothing else asks which closure it has.
/// </summary>
public abstract partial class ClosureModel
{
    private protected ClosureModel(string name) => Name = name;

    /// <summary>The name in files and summaries.</summary>
    public string Name { get; }

    /// <summary>The current inside one phase, for <see cref="StripeSolution.Solve"/>.</summary>
    public TransportLaw Law => LawWithRate(_ => 1);

    /// <summary>The name for legends and tables, which says whose theory it is.</summary>
    internal virtual string Label => Name;

    /// <summary>What the closure adds to the names of folders and files.</summary>
    internal virtual string Suffix => $"-{Name}";

    /// <summary>The member of the enumeration that stands for this closure; null for a user's own.</summary>
    internal Closure? Kind { get; init; }

    /// <summary>Whether ρ is the same throughout Ω₀. If not, its rise rests on a coefficient that has an error.</summary>
    internal abstract bool HasFlatPlateau { get; }

    /// <summary>Where the coefficients that shape the plateau come from; null if none does.</summary>
    internal virtual string? CoefficientSource => null;

    /// <summary>One of the built-in closures, with D = 1 or the static σ and Q of the heat-bath rule.</summary>
    public static ClosureModel Of(Closure closure) => BuiltInClosures.Create(closure, new ClosureInputs());

    /// <summary>
    /// A closure of your own: J = −σ [∇(μ/T) + Q ∇(1/T)]. The functions take T and ρ ≥ 1/2, and must be safe to call from
    /// several threads. The dilute side follows by symmetry, σ being even and Q odd.
    /// </summary>
    /// <param name="name">Lower-case letters, digits and hyphens, since it names files.</param>
    /// <param name="heatOfTransport">Q(T, ρ), which must be positive for ρ &gt; 1/2.</param>
    /// <param name="mobility">σ(T, ρ), in jumps per bond per sweep. By default the static estimate.</param>
    /// <exception cref="InputException">The name is unusable. A function's unusable value is refused where it is met.</exception>
    public static ClosureModel Custom(
        string name, Func<double, double, double> heatOfTransport, Func<double, double, double>? mobility = null)
    {
        if (!PlainName().IsMatch(name) || Enum.TryParse<Closure>(name, ignoreCase: true, out _))
        {
            throw new InputException(
                $"A closure cannot be called \"{name}\". Use lower-case letters, digits and hyphens, and no built-in name.");
        }

        return new ThermodiffusionClosure(name, TransportCoefficients.Custom(Evaluate));

        LocalCoefficients Evaluate(double temperature, LocalCoefficients state)
        {
            double q = heatOfTransport(temperature, state.Density);
            double sigma = mobility?.Invoke(temperature, state.Density) ?? state.Mobility;
            bool isUsable = double.IsFinite(q + sigma) && q >= 0 && (mobility is null || sigma > 0);
            return isUsable ? new(state.Density, sigma, q) : throw new InputException(
                Invariant($"The closure {name} gives Q = {q:G4} and σ = {sigma:G4} at T = {temperature:G6}, ")
                + Invariant($"ρ = {state.Density:G6}; they must be finite and positive."));
        }
    }

    /// <summary>This closure with the static σ and Q of the given rule. A case applies its own rule to its closures.</summary>
    public virtual ClosureModel Under(AcceptanceRule rule) => this;

    /// <summary>The steady state for 1/2 ≤ filling &lt; 1.</summary>
    internal abstract SteadyState Plateau(TemperatureDistribution temperatures, double filling);

    /// <summary>The transport law, where the exchange rates have the prefactor γ(T).</summary>
    internal abstract TransportLaw LawWithRate(Func<double, double> rate);

    [GeneratedRegex(@"^[a-z][a-z0-9-]{0,39}\z")]
    private static partial Regex PlainName();
}
