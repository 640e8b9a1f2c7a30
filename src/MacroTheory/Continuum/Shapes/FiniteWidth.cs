using MacroTheory.Model;

namespace MacroTheory.Continuum.Shapes;

/// <summary>What the width of a real interface adds to a sharp one. All of it follows from equilibrium.</summary>
internal static class FiniteWidth
{
    /// <summary>
    /// ℓ at a flat interface at T = 0. The jumps across it, in the next layer and in all later ones carry q = 0, 1 and 2, so
    /// ∫(Q − Q(d)) dd = 2/2 + 1 = Q.
    /// </summary>
    public const double FlatLength = 1;

    /// <summary>The step in β of the derivatives. They are good to its square.</summary>
    private const double BetaStep = 1e-3;

    /// <summary>
    /// ∂X/∂β at a fixed normal, for the point (X, Y) of the equilibrium shape. Times ∂β/∂x, it is the force with which the
    /// gradient pulls on the interface's free energy ∫ βτ ds. At a tip it is the excess energy e = ∂(βτ)/∂β.
    /// </summary>
    public static double ExcessEnergy(double beta, (double X, double Y) normal) =>
        (WulffShape.Point(beta + BetaStep, normal).X - WulffShape.Point(beta - BetaStep, normal).X) / (2 * BetaStep);

    /// <summary>
    /// Q at coexistence, as the law implies it: where no current flows, d(μ/T) = −Q dβ. Under Fick's law that is at fixed ρ.
    /// </summary>
    public static double HeatOfTransport(ShapeProblem problem, double temperature)
    {
        var (law, dense, beta) = (problem.Law, !problem.LensIsDense, 1 / temperature);
        double colder = law.InterfacePotential(1 / (beta + BetaStep), dense);
        double warmer = law.InterfacePotential(1 / (beta - BetaStep), dense);
        var (conductance, drift) = law.Coefficients(temperature, law.InterfacePotential(temperature, dense), dense);
        double drive = ((colder - warmer) / (2 * BetaStep)) + (drift / conductance);
        return problem.OuterSign * drive / problem.PotentialScale(temperature);
    }

    /// <summary>The root mean square of a tip's displacement, by equipartition.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="x">Where the tip is.</param>
    /// <param name="width">The width of the lens.</param>
    public static double Wandering(ShapeProblem problem, double x, double width)
    {
        double temperature = problem.Temperature(x), radius = width / 2;

        // The tip deforms like a droplet, whose mode m ≥ 2 has the variance R T/(πτ(m² − 1)). Their sum has the factor 3/4.
        double deformation = 3 * radius / (4 * Math.PI * WulffShape.AxisTension(1 / temperature));

        // It also moves as a whole, against the slope Q|∇β| of μ/T. Where T is flat only the lens's own size limits that.
        double spring = width * Jump(temperature) * HeatOfTransport(problem, temperature) * Math.Abs(problem.BetaSlope(x));
        return Math.Sqrt(deformation + Math.Min(1 / Math.Abs(spring), radius * radius));
    }

    /// <summary>2ρ_c − 1.</summary>
    public static double Jump(double temperature) => (2 * Ising.SpontaneousDensity(temperature)) - 1;
}
