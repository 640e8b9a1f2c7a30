using MacroTheory.Model;

namespace MacroTheory.Thermodynamics;

/// <summary>
/// The equation of state of the two-dimensional Ising lattice gas, for the weight exp(−(E − μN)/T), by the
/// corner-transfer-matrix renormalization group. T may be infinite. The transport coefficients are those of the heat-bath rule,
/// unless another is given. All members are thread-safe.
/// </summary>
public static class EquationOfState
{
    /// <summary>Closer to the critical point than this radius, the scaling laws are used instead of the solver.</summary>
    private const double SolverLimit = 0.004;

    /// <summary>The iteration's share of the error, which is far below that of the truncation.</summary>
    private const double Tolerance = 1e-10;

    /// <summary>The relative error of the table's slope, and so of a Newton step that uses it.</summary>
    private const double SlopeError = 1e-3;

    /// <summary>Below this, 1/T would overflow in what follows.</summary>
    private const double LowestTemperature = 1e-300;

    /// <summary>The result keeps the larger number of states, and the difference from the smaller is its error.</summary>
    private const int FewerStates = 12, States = 16;

    /// <summary>The state at the given T and μ, solved to full accuracy. At μ = 0 below T_c it is the dense phase.</summary>
    /// <exception cref="InputException">T is not positive, or μ is not a number.</exception>
    public static ThermodynamicState AtMu(double temperature, double mu) => AtMu(temperature, mu, AcceptanceRule.HeatBath);

    /// <inheritdoc cref="AtMu(double, double)"/>
    public static ThermodynamicState AtMu(double temperature, double mu, AcceptanceRule rule) =>
        AtMu(temperature, mu, rule, refine: true);

    /// <summary>The state at the given T and ρ, solved to full accuracy.</summary>
    /// <exception cref="InputException">T is not positive, or ρ is not in [0, 1].</exception>
    public static ThermodynamicState AtDensity(double temperature, double density) =>
        AtDensity(temperature, density, AcceptanceRule.HeatBath);

    /// <inheritdoc cref="AtDensity(double, double)"/>
    public static ThermodynamicState AtDensity(double temperature, double density, AcceptanceRule rule) =>
        AtDensity(temperature, density, rule, refine: true);

    /// <summary>μ(T, ρ) from an interpolated table: some microseconds a call, and good to about 1e-7.</summary>
    /// <exception cref="InputException">T is not positive, or ρ is not in [0, 1].</exception>
    public static double Mu(double temperature, double density) =>
        ToMu(temperature, StateTable.Potential(Beta(temperature), DenseLogOdds(density)), density < 0.5 ? -1 : 1);

    /// <summary>The state at the given T and ρ from the interpolated table, with no estimate of its error.</summary>
    internal static ThermodynamicState Interpolated(
        double temperature, double density, AcceptanceRule rule = AcceptanceRule.HeatBath) =>
        AtDensity(temperature, density, rule, refine: false);

    /// <summary>Like <see cref="Interpolated"/>, at the given T and μ.</summary>
    internal static ThermodynamicState InterpolatedAtMu(
        double temperature, double mu, AcceptanceRule rule = AcceptanceRule.HeatBath) =>
        AtMu(temperature, mu, rule, refine: false);

    /// <summary>∂(μ/T)/∂ρ at fixed T. Inside the coexistence curve it is the value on that curve.</summary>
    internal static double PotentialSlope(double temperature, double density)
    {
        var state = Interpolated(temperature, density);
        return state.Diffusivity / state.Mobility;
    }

    private static ThermodynamicState AtMu(double temperature, double mu, AcceptanceRule rule, bool refine)
    {
        double beta = Beta(temperature), potential = Math.Abs(mu * beta);
        if (double.IsNaN(potential))
        {
            throw new InputException(FormattableString.Invariant($"μ = {mu} at T = {temperature} gives no value of μ/T."));
        }

        var (averages, error) = Solve(beta, potential, rule, refine);
        double logOdds = averages.Excess + potential, sign = mu < 0 ? -1 : 1;
        return Describe(temperature, potential, averages, sign) with
        {
            Acceptance = rule,
            Density = LogOdds.Density(sign * logOdds),
            Mu = mu,
            DensityError = potential == 0 ? 0 : error * LogOdds.Variance(logOdds),
        };
    }

    private static ThermodynamicState AtDensity(double temperature, double density, AcceptanceRule rule, bool refine)
    {
        double beta = Beta(temperature), logOdds = DenseLogOdds(density), sign = density < 0.5 ? -1 : 1;
        double potential = StateTable.Potential(beta, logOdds), potentialError = refine ? 0 : double.NaN;
        var (averages, error) = Solve(beta, potential, rule, refine);
        if (refine && potential is > 0 and < double.PositiveInfinity)
        {
            // The table is so close that one step of Newton's method is enough.
            double slope = StateTable.Slope(beta, potential), step = (logOdds - averages.Excess - potential) / slope;
            (potential, potentialError) = (Math.Max(0, potential + step), (error / slope) + (SlopeError * Math.Abs(step)));
        }

        return Describe(temperature, potential, averages, sign) with
        {
            Acceptance = rule,
            Density = density,
            Mu = ToMu(temperature, potential, sign),
            MuError = ToMu(temperature, potentialError, 1),
            PhasesCoexist = logOdds < LogOdds.AtCoexistence(beta),
        };
    }

    private static ThermodynamicState Describe(double temperature, double potential, DenseAverages averages, double sign) => new()
    {
        Temperature = temperature,
        Mobility = averages.Mobility(potential),
        HeatOfTransport = sign * averages.HeatOfTransport,
        Diffusivity = averages.ReducedMobility / StateTable.Slope(1 / temperature, potential),
    };

    /// <summary>The averages, and the error of the log-odds: what more states change, and what the iteration leaves.</summary>
    private static (DenseAverages Averages, double Error) Solve(double beta, double potential, AcceptanceRule rule, bool refine)
    {
        var (averages, error) = (StateTable.At(beta, potential, rule), double.NaN);
        if (refine && ScalingPoint.Of(beta, potential).Radius < SolverLimit)
        {
            error = StateTable.ScalingError(beta, potential);
        }
        else if (refine)
        {
            averages = With(States);
            error = Math.Abs(averages.Excess - With(FewerStates).Excess) + Tolerance;
        }

        // At μ = 0 the density is known exactly, and above T_c symmetry makes Q vanish.
        double coexistence = LogOdds.AtCoexistence(beta);
        var atZero = new DenseAverages(coexistence, averages.ReducedMobility, coexistence > 0 ? averages.HeatOfTransport : 0);
        return (potential > 0 ? averages : atZero, error);

        DenseAverages With(int states) => new CornerTransferMatrix(states).Solve(beta, potential, Tolerance, rule);
    }

    private static double ToMu(double temperature, double potential, double sign) =>
        potential == 0 ? 0 : sign * temperature * potential;

    private static double Beta(double temperature) => temperature >= LowestTemperature
        ? 1 / temperature
        : throw new InputException(FormattableString.Invariant($"The temperature must be positive, not {temperature}."));

    private static double DenseLogOdds(double density) => density is >= 0 and <= 1
        ? Math.Abs(LogOdds.Of(density))
        : throw new InputException(FormattableString.Invariant($"The density must be between 0 and 1, not {density}."));
}
