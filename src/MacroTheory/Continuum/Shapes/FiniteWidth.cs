using MacroTheory.Model;

namespace MacroTheory.Continuum.Shapes;

/// <summary>What the width of a real interface adds to a sharp one. All of it follows from equilibrium.</summary>
internal static class FiniteWidth
{
    /// <summary>The step in β of the derivatives. They are good to its square.</summary>
    private const double BetaStep = 1e-3;

    /// <summary>The slope of ρ_c diverges at T_c, so it is held from this share of T_c up, where ξ is 14 sites.</summary>
    private const double WarmestTilt = 0.98;

    /// <summary>
    /// The length ℓ over which the heat of transport is weakened on either side of an interface at a tip: ∫(Q − Q(d)) dd = Qℓ.
    /// The distance d is counted along each row from where the interface crosses it.
    /// </summary>
    /// <remarks>
    /// A lone defect that jumps across a flat interface, next to it or further off carries q = 0, 1 or Q = 2, which gives
    /// ℓ = 1. A step of h ≥ 1 sites to a neighbouring row puts the other phase beside 2h − 1 more ends of bonds, and each takes
    /// 1/2 from q. A row has two neighbours and two sides, so ℓ = 1 + ⟨2|h| − 1; h ≠ 0⟩/4. Steps are independent, with the
    /// weight exp(−2K|h|) (Temperley, 1952), so ⟨|h|⟩ = 1/sinh 2K and h = 0 has the probability tanh K.
    /// </remarks>
    public static double Length(double temperature)
    {
        double coupling = Ising.Coupling / temperature;
        return 1 + (((2 / Math.Sinh(2 * coupling)) - (1 - Math.Tanh(coupling))) / 4);
    }

    /// <summary>
    /// ∂X/∂β at a fixed normal, for the point (X, Y) of the equilibrium shape. Times ∂β/∂x, it is the force with which the
    /// gradient pulls on the interface's free energy ∫ βτ ds. At a tip it is the excess energy e = ∂(βτ)/∂β.
    /// </summary>
    public static double ExcessEnergy(double beta, (double X, double Y) normal) =>
        (WulffShape.Point(beta + BetaStep, normal).X - WulffShape.Point(beta - BetaStep, normal).X) / (2 * BetaStep);

    /// <summary>
    /// ∂w/∂β at fixed μ/T, for a law's potential w. Fick's law has w = ρ and no Q of its own, but written in terms of μ/T it has
    /// one, which this derivative gives. It is taken at coexistence and scaled by the density of defects, which is exact where
    /// they are dilute.
    /// </summary>
    public static double Tilt(TransportLaw law, double temperature, bool dense, double density)
    {
        double beta = 1 / Math.Min(temperature, WarmestTilt * Ising.CriticalTemperature);
        double colder = law.InterfacePotential(1 / (beta + BetaStep), dense);
        double warmer = law.InterfacePotential(1 / (beta - BetaStep), dense);
        if (colder == warmer)
        {
            return 0;
        }

        double defects = dense ? 1 - density : density;
        return (colder - warmer) / (2 * BetaStep) * defects / (1 - Ising.SpontaneousDensity(1 / beta));
    }

    /// <summary>The root mean square of a tip's displacement, by equipartition.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="x">Where the tip is.</param>
    /// <param name="width">The width of the dumbbell.</param>
    public static double Wandering(ShapeProblem problem, double x, double width)
    {
        double temperature = problem.Temperature(x), radius = width / 2;

        // The tip deforms like a droplet, whose mode m ≥ 2 has the variance R T/(πτ(m² − 1)). Their sum has the factor 3/4.
        double deformation = 3 * radius / (4 * Math.PI * WulffShape.AxisTension(1 / temperature));

        // It also moves as a whole, against the slope Q|∇β| of μ/T. Where T is flat only the dumbbell's own size limits that.
        double spring = width * Jump(temperature) * HeatOfTransport(problem, temperature) * Math.Abs(problem.BetaSlope(x));
        return Math.Sqrt(deformation + Math.Min(1 / Math.Abs(spring), radius * radius));
    }

    /// <summary>2ρ_c − 1.</summary>
    public static double Jump(double temperature) => (2 * Ising.SpontaneousDensity(temperature)) - 1;

    /// <summary>Q of the dense phase at coexistence, as any law implies it: d(μ/T) = −Q dβ where no current flows.</summary>
    public static double HeatOfTransport(ShapeProblem problem, double temperature)
    {
        var (law, dense) = (problem.Law, !problem.MinorityIsDense);
        double potential = law.InterfacePotential(temperature, dense);
        var (conductance, drift) = law.Coefficients(temperature, potential, dense);
        double tilt = Tilt(law, temperature, dense, law.Density(temperature, potential, dense));
        return problem.OuterSign * (tilt + (drift / conductance)) / problem.PotentialScale(temperature);
    }
}
