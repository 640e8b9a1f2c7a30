using MacroTheory.Model;

namespace MacroTheory.Evolution;

/// <summary>What the equation is solved for, apart from the grid and the bath.</summary>
/// <param name="Law">The law at each temperature.</param>
/// <param name="SmallestDeficit">The smallest 1 − |m| that a solution reaches.</param>
internal sealed record Material(Func<double, LocalLaw> Law, double SmallestDeficit)
{
    /// <summary>The finest 1 − |m| that a double still gives to three digits.</summary>
    private const double Resolvable = 1e-13;

    /// <summary>Tables have 2 to this power bins in each power of two. With 32, μ/T is good to 1e-4 and its slope to 1.6%.</summary>
    public int BinBits { get; init; } = 5;

    /// <summary>A part of Q that does not change sign with m.</summary>
    public double UniformHeat { get; init; }

    /// <summary>The rates' prefactor γ(T), at most 1.</summary>
    public Func<double, double> Prefactor { get; init; } = _ => 1;

    public static Material Of(EvolutionSettings settings, double spacing)
    {
        // A gradient can compress a phase beyond coexistence by a factor of the same order again. The rest is room to spare.
        const double Spare = 1.0 / 256;
        double defects = 1 - Ising.SpontaneousDensity(settings.Temperature.Minimum);
        double minority = Math.Min(settings.Filling, 1 - settings.Filling);
        return new Material(
            temperature => LatticeGasLaw.At(temperature, spacing, settings.Dynamics, settings.Transport),
            Math.Max(Resolvable, Spare * defects * Math.Min(defects, minority)))
        {
            UniformHeat = LatticeGasLaw.UniformHeat(settings.Dynamics),
            Prefactor = temperature => settings.RateFollowsTemperature ? temperature / settings.Temperature.Maximum : 1,
        };
    }
}
