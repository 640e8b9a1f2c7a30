using MacroTheory.Continuum.Isotherms;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;
using static System.FormattableString;

namespace MacroTheory.Continuum;

/// <summary>J = −D(T, ρ) ∇ρ, with ρ = ρ_c(T) or 1 − ρ_c(T) on the interfaces.</summary>
internal sealed class FickLaw(Func<double, double, double> diffusivity) : TransportLaw
{
    /// <summary>D is tried on a grid this fine in T and ρ, so that a bad formula is refused before any work.</summary>
    private const int ValidationSteps = 64;

    public FickLaw(double constant)
        : this((_, _) => constant) => ConstantConductance = IsUsable(constant)
            ? constant
            : throw new InputException(Invariant($"The diffusivity is {constant}; it must be positive and finite."));

    internal override double? ConstantConductance { get; }

    internal override bool IsFick => true;

    /// <summary>By the maximum principle a solution holds only densities that occur on some interface.</summary>
    internal override (double Lowest, double Highest) Range(TemperatureProfile profile, bool dense)
    {
        double hot = InterfacePotential(profile.Maximum, dense), cold = InterfacePotential(profile.Minimum, dense);
        return (Math.Min(hot, cold), Math.Max(hot, cold));
    }

    internal override void Validate(TemperatureProfile profile)
    {
        var (lowest, highest) = Range(profile, dense: true);
        for (int i = 0; i <= ValidationSteps && ConstantConductance is null; i++)
        {
            double temperature = Temperatures.Between(profile.Minimum, profile.Maximum, (double)i / ValidationSteps);
            for (int j = 0; j <= ValidationSteps; j++)
            {
                double density = double.Lerp(lowest, highest, (double)j / ValidationSteps);
                Coefficients(temperature, density, dense: true);
                Coefficients(temperature, 1 - density, dense: false);
            }
        }
    }

    internal override IIsotherm[] Isotherms(double[] temperatures, PhaseRanges ranges)
    {
        Func<double, double, double> usable = (temperature, density) => Coefficients(temperature, density, true).Conductance;
        return Array.ConvertAll(temperatures, IIsotherm (temperature) => new DiffusivityIsotherm(usable, temperature, ranges));
    }

    internal override double InterfacePotential(double temperature, bool dense, double shift = 0)
    {
        double own = shift == 0
            ? Ising.SpontaneousDensity(temperature)
            : TransportCoefficients.Static.Dense(temperature, dense ? shift : -shift).Density;
        return dense ? own : 1 - own;
    }

    internal override (double Conductance, double Drift) Coefficients(double temperature, double potential, bool dense)
    {
        double value = diffusivity(temperature, potential);
        return IsUsable(value) ? (value, 0) : throw new InputException(Invariant(
            $"The diffusivity is {value:G4} at T = {temperature:G6}, rho = {potential:G6}; it must be positive and finite."));
    }

    internal override double Density(double temperature, double potential, bool dense) => potential;

    private static bool IsUsable(double value) => value > 0 && double.IsFinite(value);
}
