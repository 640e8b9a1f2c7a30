namespace MacroTheory.Continuum.Plateaus;

/// <summary>The law for the macroscopic current.</summary>
public enum Closure
{
    /// <summary>The paper's theory: J = −D ∇ρ.</summary>
    Fick,

    /// <summary>This project's extension: J = −σ [∇(μ/T) + Q ∇(1/T)].</summary>
    Thermodiffusion,
}

internal static class ClosureLabels
{
    /// <summary>The name for legends and tables, which says whose theory it is.</summary>
    public static string Label(this Closure closure) => closure == Closure.Fick ? "fick (the paper)" : "thermodiffusion";
}
