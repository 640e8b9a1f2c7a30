using MacroTheory.Model;

namespace MacroTheory.Evolution;

/// <summary>What the equation is solved for, apart from the grid and the bath.</summary>
/// <param name="Law">The law at each temperature.</param>
/// <param name="SmallestDeficit">The smallest 1 − |m| that a solution reaches.</param>
internal sealed record Material(Func<double, LocalLaw> Law, double SmallestDeficit)
{
    /// <summary>The finest 1 − |m| that a double still gives to three digits.</summary>
    private const double Resolvable = 1e-13;

    /// <summary>
    /// Currents and curvature thin the defects out by a factor of up to five. More room than this does harm: σ vanishes with the
    /// defects, so a cell that a long step has emptied of them would take very long to recover.
    /// </summary>
    private const double Spare = 32;

    /// <summary>
    /// Tables have 2 to this power bins in each power of two. With 32, μ/T is good to 1e-4 and its slope to 1.6%.
    /// </summary>
    public int BinBits { get; init; } = 5;

    /// <summary>A part of Q that does not change sign with m.</summary>
    public double UniformHeat { get; init; }

    /// <summary>The rates' prefactor γ(T), at most 1.</summary>
    public Func<double, double> Prefactor { get; init; } = _ => 1;

    public static Material Of(EvolutionSettings settings, double spacing) => new(
        temperature => LatticeGasLaw.At(temperature, spacing, settings.Dynamics, settings.Transport),
        Math.Max(Resolvable, 2 * FewestDefects(settings) / Spare))
    {
        UniformHeat = LatticeGasLaw.UniformHeat(settings.Dynamics),
        Prefactor = temperature => settings.RateFollowsTemperature ? temperature / settings.Temperature.Maximum : 1,
    };

    /// <summary>The lowest density of defects in a state without currents. At fixed μ/T, dilute ones go as exp(−8Jβ).</summary>
    private static double FewestDefects(EvolutionSettings settings)
    {
        var bath = settings.Temperature;
        double cooling = Math.Exp(-8 * Ising.Coupling * ((1 / bath.Minimum) - (1 / bath.Maximum)));
        double atCoexistence = 1 - Ising.SpontaneousDensity(bath.Minimum);
        double inOnePhase = cooling * Math.Min(settings.Filling, 1 - settings.Filling);

        // In that dynamics μ/T itself changes by as much again.
        return Math.Min(atCoexistence, inOnePhase) * (settings.Dynamics == Dynamics.EquilibriumLatticeGas ? cooling : 1);
    }
}
