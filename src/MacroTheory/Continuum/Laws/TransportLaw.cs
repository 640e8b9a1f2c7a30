using MacroTheory.Continuum.Isotherms;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Continuum;

/// <summary>
/// The current inside one phase, J = −K ∇w − H ∇(1/T), in terms of a potential w that local equilibrium fixes on the
/// interfaces. Gradients are per lattice spacing.
/// </summary>
public abstract class TransportLaw
{
    private protected TransportLaw()
    {
    }

    /// <summary>K, if it is the same everywhere and H is zero.</summary>
    internal virtual double? ConstantConductance => null;

    /// <summary>Whether w is ρ and H is zero, which is what the maximum principle for ρ needs.</summary>
    internal abstract bool IsFick { get; }

    /// <summary>Fick's law J = −D ∇ρ with a constant D.</summary>
    /// <exception cref="InputException">D is not positive and finite.</exception>
    public static TransportLaw Fick(double diffusivity) => new FickLaw(diffusivity);

    /// <summary>Fick's law J = −D(T, ρ) ∇ρ. The function must be safe to call from several threads.</summary>
    public static TransportLaw Fick(Func<double, double, double> diffusivity) => new FickLaw(diffusivity);

    /// <summary>J = −σ [∇(μ/T) + Q ∇(1/T)] with the static σ and Q, which gives currents in jumps per bond per sweep.</summary>
    public static TransportLaw Thermodiffusion() => new ThermodiffusionLaw(TransportCoefficients.Static, _ => 1);

    /// <summary>Refuses a law that is unusable at some state which a solution under this profile could reach.</summary>
    internal virtual void Validate(TemperatureProfile profile)
    {
    }

    /// <summary>The values of w that a solution can take in one phase.</summary>
    internal abstract (double Lowest, double Highest) Range(TemperatureProfile profile, bool dense);

    /// <summary>The law at each of these temperatures, in the form that a solver calls on every site.</summary>
    internal abstract IIsotherm[] Isotherms(double[] temperatures, PhaseRanges ranges);

    /// <summary>w on an interface, which is in local equilibrium at μ/T = <paramref name="shift"/>.</summary>
    internal abstract double InterfacePotential(double temperature, bool dense, double shift = 0);

    /// <summary>K and H.</summary>
    internal abstract (double Conductance, double Drift) Coefficients(double temperature, double potential, bool dense);

    internal abstract double Density(double temperature, double potential, bool dense);

    /// <summary>K, H and ρ together, which a law may find in one look at the equation of state.</summary>
    internal virtual (double Conductance, double Drift, double Density) State(double temperature, double potential, bool dense)
    {
        var (conductance, drift) = Coefficients(temperature, potential, dense);
        return (conductance, drift, Density(temperature, potential, dense));
    }
}
