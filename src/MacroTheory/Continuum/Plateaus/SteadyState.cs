namespace MacroTheory.Continuum.Plateaus;

/// <summary>A macroscopic steady state, in which ρ and μ depend on the place only through its temperature.</summary>
/// <param name="Density">ρ(T) inside Ω₀.</param>
/// <param name="Potential">μ/T as a function of T inside Ω₀.</param>
internal sealed record SteadyState(Func<double, double> Density, Func<double, double> Potential)
{
    /// <summary>μ = 0 everywhere.</summary>
    public static SteadyState Coexistence { get; } = new(_ => 0.5, _ => 0) { Edge = double.PositiveInfinity };

    /// <summary>Ω₀ is where T exceeds this. Elsewhere μ = 0, and the mean density is 1/2.</summary>
    public double Edge { get; init; }

    /// <summary>The temperature at which μ reaches zero, if there is one.</summary>
    public double? Boundary { get; init; }

    /// <summary>The closed range of T in which the theory fixes μ = 0 but not the density.</summary>
    public (double From, double To)? Open { get; init; }

    /// <summary>The image under ρ → 1 − ρ.</summary>
    public SteadyState Mirrored() =>
        this with { Density = temperature => 1 - Density(temperature), Potential = temperature => 0 - Potential(temperature) };
}
