namespace MacroTheory.Continuum;

/// <summary>How the PDE is solved.</summary>
public sealed record StripeOptions
{
    /// <summary>At the default tolerance, the error that the solver leaves in ρ is below this.</summary>
    internal const double Rounding = 1e-9;

    /// <summary>The relative residual to reach.</summary>
    public double Tolerance { get; init; } = 1e-10;

    /// <summary>The iterations allowed, over all Newton steps of a nonlinear problem.</summary>
    public int MaxIterations { get; init; } = 1000;

    /// <summary>The threads that a large grid may use. The result does not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The mean density. It matters only where there is no interface to fix the density.</summary>
    public double Filling { get; init; } = 0.5;
}
