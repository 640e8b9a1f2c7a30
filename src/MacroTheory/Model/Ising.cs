namespace MacroTheory.Model;

/// <summary>The Ising lattice gas E = −J Σ s s′ with s = 2n − 1 and J = 1/4, and its exactly known properties.</summary>
public static class Ising
{
    /// <summary>The coupling J.</summary>
    public const double Coupling = 0.25;

    /// <summary>T_c = 2J / ln(1 + √2).</summary>
    public static double CriticalTemperature { get; } = 2 * Coupling / Math.Asinh(1);

    /// <summary>ρ_c(T) = 1/2 + 1/2 (1 − sinh(2J/T)⁻⁴)^(1/8) below T_c, and 1/2 above.</summary>
    public static double SpontaneousDensity(double temperature) => temperature >= CriticalTemperature
        ? 0.5
        : 0.5 + (0.5 * Math.Pow(Math.Max(0, 1 - Math.Pow(Math.Sinh(2 * Coupling / temperature), -4)), 0.125));

    /// <summary>The inverse of ρ_c: the temperature at which a density of either phase lies on the coexistence curve.</summary>
    public static double CoexistenceTemperature(double density) =>
        2 * Coupling / Math.Asinh(Math.Pow(1 - Math.Pow((2 * density) - 1, 8), -0.25));
}
