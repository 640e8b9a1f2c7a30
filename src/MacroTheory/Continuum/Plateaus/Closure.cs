using MacroTheory.Thermodynamics;

namespace MacroTheory.Continuum.Plateaus;

/// <summary>The built-in laws for the macroscopic current. <see cref="ClosureModel"/> also takes others.</summary>
public enum Closure
{
    /// <summary>The paper's theory: J = −D ∇ρ.</summary>
    Fick,

    /// <summary>This project's extension: J = −σ [∇(μ/T) + Q ∇(1/T)].</summary>
    Thermodiffusion,
}

/// <summary>What a case can say about the coefficients of the built-in closures.</summary>
internal sealed record ClosureInputs
{
    public TransportLaw Diffusivity { get; init; } = TransportLaw.Fick(1);

    public TransportCoefficients Transport { get; init; } = TransportCoefficients.Static;
}

/// <summary>The one place that turns a member of <see cref="Closure"/> into its model.</summary>
internal static class BuiltInClosures
{
    public static ClosureModel Create(Closure closure, ClosureInputs inputs) => closure switch
    {
        Closure.Fick => new FickClosure(inputs.Diffusivity) { Kind = closure },
        Closure.Thermodiffusion => new ThermodiffusionClosure("thermodiffusion", inputs.Transport) { Kind = closure },
        _ => throw new ArgumentOutOfRangeException(nameof(closure), closure, "There is no such closure."),
    };
}
