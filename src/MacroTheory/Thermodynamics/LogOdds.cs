using MacroTheory.Model;

namespace MacroTheory.Thermodynamics;

/// <summary>The density as ℓ = ln(ρ/(1 − ρ)), which resolves both ρ near 1/2 and ρ within rounding of 1.</summary>
internal static class LogOdds
{
    public static double Of(double density) => Math.Log(density / (1 - density));

    public static double Density(double logOdds) => 1 / (1 + Math.Exp(-logOdds));

    /// <summary>ρ(1 − ρ).</summary>
    public static double Variance(double logOdds)
    {
        double odds = Math.Exp(-Math.Abs(logOdds));
        return odds / ((1 + odds) * (1 + odds));
    }

    /// <summary>ℓ of ρ_c at the inverse temperature β. With m = 2ρ_c − 1, it follows from 1 − m⁸ = sinh(2Jβ)⁻⁴.</summary>
    public static double AtCoexistence(double beta)
    {
        double square = Math.Exp(-4 * Ising.Coupling * beta), half = (1 - square) / 2;
        double modulus = square / (half * half);
        if (modulus >= 1 || ScalingPoint.IsCritical(beta))
        {
            return 0;
        }

        double m = Math.Sqrt(Math.Sqrt(Math.Sqrt(1 - (modulus * modulus))));
        return (8 * Ising.Coupling * beta) + Math.Log((1 + m) * Cofactor(m) * half * half * half * half);
    }

    /// <summary>The temperature at which ρ_c has the log-odds ℓ ≥ 0.</summary>
    public static double CoexistenceTemperature(double logOdds)
    {
        double m = Math.Tanh(logOdds / 2), logSinh = (logOdds - Math.Log((1 + m) * Cofactor(m))) / 4;
        double twiceCoupling = logSinh + Math.Log(1 + Math.Sqrt(1 + Math.Exp(-2 * logSinh)));
        return Math.Min(Ising.CriticalTemperature, 2 * Ising.Coupling / twiceCoupling);
    }

    /// <summary>(1 − m⁸)/(1 − m).</summary>
    private static double Cofactor(double m) => (1 + m) * (1 + (m * m)) * (1 + (m * m * m * m));
}
