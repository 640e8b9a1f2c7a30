using MacroTheory.Model;
using MathNet.Numerics.RootFinding;

namespace MacroTheory.Thermodynamics;

/// <summary>
/// The lengths, in sites, below which the macroscopic theory says nothing, and the shift of μ that goes with them.
/// </summary>
internal static class InterfaceScales
{
    /// <summary>Onsager's tension of an interface along an axis, τ = 2J + T ln tanh(J/T).</summary>
    public static double Tension(double temperature) =>
        Math.Max(0, (2 * Ising.Coupling) + (temperature * Math.Log(Math.Tanh(Ising.Coupling / temperature))));

    /// <summary>The correlation length of a coexisting phase, ξ = T / 2τ; infinite from T_c up.</summary>
    public static double CorrelationLength(double temperature) => temperature / (2 * Tension(temperature));

    /// <summary>
    /// w = 2ξ, and at least one site. A gradient cuts off the divergence at T_c, since the interface's cold side is colder by
    /// w |∇T|: so w solves w = 2ξ(T − w |∇T|).
    /// </summary>
    public static double Width(double temperature, double gradient, double longest)
    {
        return Excess(1) >= 0 ? 1 : Excess(longest) <= 0 ? longest : Bisection.FindRoot(Excess, 1, longest, 1e-6);

        double Excess(double width) => 1 - (2 * CorrelationLength(Math.Max(temperature - (width * gradient), 1e-3)) / width);
    }

    /// <summary>
    /// The half-width of a stripe, and so the radius of its tip: R = √L / 2. Tension against a drive of order 1/L selects a
    /// length of order √L, and 13 stripes on 200 × 400 sites set the factor.
    /// </summary>
    public static double StripeRadius(Lattice lattice) => Math.Sqrt(lattice.Lx) / 2;

    /// <summary>The Gibbs-Thomson shift at an interface of the given radius, δμ = τ / (R Δρ).</summary>
    public static double CapillaryPotential(double temperature, double radius) => temperature < Ising.CriticalTemperature
        ? Tension(temperature) / (radius * Math.Max(1e-9, (2 * Ising.SpontaneousDensity(temperature)) - 1))
        : 0;
}
