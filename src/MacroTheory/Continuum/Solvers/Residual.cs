using static System.FormattableString;

namespace MacroTheory.Continuum;

/// <summary>How far a potential is from solving A w = b. In these norms each equation is divided by its diagonal.</summary>
/// <param name="Norm">The norm of b − A w.</param>
/// <param name="SourceNorm">The norm of b.</param>
/// <param name="PotentialNorm">The norm of w.</param>
internal readonly record struct Residual(double Norm, double SourceNorm, double PotentialNorm)
{
    /// <summary>Where b is below this share of w, rounding in A w would swamp a tolerance that is relative to b alone.</summary>
    private const double SmallestSource = 1e-4;

    /// <summary>A relative residual this small is limited by rounding, and no longer by the method.</summary>
    private const double NearRounding = 1e-11;

    public double Reference => Math.Max(SourceNorm, SmallestSource * PotentialNorm);

    public double Relative => Norm == 0 ? 0 : Norm / Reference;

    /// <summary>Whether the tolerance is met. If it is not, and no iterations are left, that is an error.</summary>
    /// <exception cref="ConvergenceException">The iterations are used up, or the residual is not finite.</exception>
    public bool HasConverged(StripeOptions options, int iterations)
    {
        if (Relative <= options.Tolerance)
        {
            return true;
        }

        return iterations < options.MaxIterations && double.IsFinite(Relative) ? false : throw new ConvergenceException(
            Invariant($"The PDE did not converge: after {iterations} iterations the relative residual is {Relative:0.0e0}, ")
            + Invariant($"and the tolerance is {options.Tolerance:0.0e0}. {Advice(options)}"));
    }

    private string Advice(StripeOptions options)
    {
        if (Relative < NearRounding)
        {
            return "Rounding allows no better: raise theory.solver_tolerance.";
        }

        return options.MaxIterations < new StripeOptions().MaxIterations
            ? "Raise theory.max_iterations."
            : "Try a larger lattice, on which T changes less from site to site, or a larger theory.solver_tolerance or "
                + "theory.max_iterations. Fick's law with a constant diffusivity is linear, and the easiest to solve.";
    }
}
