using MacroTheory.Model;

namespace MacroTheory.Thermodynamics;

/// <summary>The four parts of the phase diagram round the critical point.</summary>
internal enum Sector
{
    /// <summary>Along the coexistence line.</summary>
    Coexistence,

    /// <summary>Along the cold side of the critical isotherm.</summary>
    ColdIsotherm,

    /// <summary>Along the hot side of the critical isotherm.</summary>
    HotIsotherm,

    /// <summary>Along μ = 0 above T_c.</summary>
    Supercritical,
}

/// <summary>
/// Coordinates in which the equation of state is smooth up to the critical point. With x = exp(−2Jβ), let p run linearly from
/// 0 at T_c to 1 at T = 0 or T = ∞, and let q = tanh(a/2). The radius is max(p, q^(8/15)), and the angle, from 0 to 1, is
/// p/radius or q/radius^(15/8), whichever is not 1. Scaling makes each singular part a power of the radius.
/// </summary>
internal readonly record struct ScalingPoint(Sector Sector, double Radius, double Angle)
{
    private const double GapExponent = 15.0 / 8;

    /// <summary>A few units in the last place of T/T_c.</summary>
    private const double Rounding = 1e-15;

    /// <summary>Stands in for the critical point itself, whose angle is undefined. Its power 15/8 does not underflow.</summary>
    private const double SmallestRadius = 1e-150;

    private static readonly double CriticalWeight = Math.Sqrt(2) - 1;

    public double Beta =>
        -Math.Log(CriticalWeight + (Span(IsCold) * (IsOnIsotherm ? Angle * Radius : Radius))) / (2 * Ising.Coupling);

    public double Potential => 2 * Math.Atanh(Math.Pow(Radius, GapExponent) * (IsOnIsotherm ? 1 : Angle));

    public bool IsOnIsotherm => Sector is Sector.ColdIsotherm or Sector.HotIsotherm;

    private bool IsCold => Sector is Sector.Coexistence or Sector.ColdIsotherm;

    /// <summary>Whether T is T_c but for rounding, which the power 1/8 would turn into a magnetization of 1%.</summary>
    public static bool IsCritical(double beta) => Math.Abs((beta * Ising.CriticalTemperature) - 1) < Rounding;

    /// <summary>The a at which the field takes over from the distance to T_c. It vanishes like |T − T_c|^(15/8).</summary>
    public static double FieldScale(double beta) => (Of(beta, 0) with { Angle = 1 }).Potential;

    /// <summary>Locates a state, in the given sector even if it lies a little outside.</summary>
    public static ScalingPoint Of(double beta, double potential, Sector? sector = null)
    {
        double offset = IsCritical(beta) ? 0 : Math.Exp(-2 * Ising.Coupling * beta) - CriticalWeight;
        double q = Math.Tanh(potential / 2);
        bool cold = offset < 0;
        double p = Math.Max(offset / Span(cold), SmallestRadius), edge = Math.Pow(p, GapExponent);
        bool isOnIsotherm = sector is null ? q > edge : sector is Sector.ColdIsotherm or Sector.HotIsotherm;
        return isOnIsotherm
            ? OnIsotherm(Math.Pow(q, 1 / GapExponent))
            : new(cold ? Sector.Coexistence : Sector.Supercritical, p, q / edge);

        ScalingPoint OnIsotherm(double radius) => new(cold ? Sector.ColdIsotherm : Sector.HotIsotherm, radius, p / radius);
    }

    private static double Span(bool cold) => cold ? -CriticalWeight : 1 - CriticalWeight;
}
