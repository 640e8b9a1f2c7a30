using MacroTheory.Thermodynamics;

namespace MacroTheory.Continuum.Plateaus;

/// <summary>
/// The nonequilibrium steady state for 1/2 ≤ filling &lt; 1. No current flows in the hot region Ω₀, which leaves one constant,
/// and the mass fixes it: filling − 1/2 = ∫ (ρ − 1/2) over Ω₀.
/// </summary>
internal static class PlateauSolver
{
    /// <summary>∇ρ = 0, so ρ = ρ_c(T_b) throughout Ω₀.</summary>
    public static SteadyState Fick(TemperatureDistribution temperatures, double filling)
    {
        // The unknown is the plateau's log-odds: T_b rounds to T_c near half filling, and ρ₀ rounds to 1 at low T.
        double logOdds = LogOdds.Of(filling), coldest = LogOdds.AtCoexistence(1 / temperatures.Minimum);
        if (filling == 0.5)
        {
            return HalfFilled(temperatures);
        }

        if (logOdds >= coldest)
        {
            return new SteadyState(_ => filling, temperature => StateTable.Potential(1 / temperature, logOdds));
        }

        double plateau = Roots.Bisect(Surplus, logOdds, coldest);
        var state = new SteadyState(_ => LogOdds.Density(plateau), temperature => StateTable.Potential(1 / temperature, plateau));
        return Bounded(state, temperatures, LogOdds.CoexistenceTemperature(plateau));

        double Surplus(double trial) =>
            ((LogOdds.Density(trial) - 0.5) * temperatures.AreaAbove(LogOdds.CoexistenceTemperature(trial))) - (filling - 0.5);
    }

    /// <summary>d(μ/T) = −Q d(1/T), from the hottest point down to μ = 0.</summary>
    public static SteadyState Thermodiffusion(
        TemperatureDistribution temperatures, double filling, TransportCoefficients transport)
    {
        if (filling == 0.5)
        {
            return HalfFilled(temperatures);
        }

        // Q stays near or below 2, so from this start even the coldest point is denser than the filling.
        double start = (1.01 * LogOdds.Of(filling)) + (2.2 * ((1 / temperatures.Minimum) - (1 / temperatures.Maximum)));
        while (Surplus(start) < 0)
        {
            start *= 2;
        }

        var curve = Curve(Roots.Descend(Surplus, start));
        var state = new SteadyState(curve.Density, curve.Potential);
        return curve.End is { } end ? Bounded(state, temperatures, end) : state;

        ZeroCurrentCurve Curve(double hottest) => new(transport, temperatures.Maximum, temperatures.Minimum, hottest);

        double Surplus(double hottest)
        {
            var trial = Curve(hottest);
            double area = temperatures.AreaAbove(trial.End ?? 0);
            return temperatures.Integrate(temperature => trial.Density(temperature) - 0.5, 0, area) - (filling - 0.5);
        }
    }

    private static SteadyState HalfFilled(TemperatureDistribution temperatures) => SteadyState.Coexistence with
    {
        Open = temperatures.SubcriticalFlatAt(temperatures.Maximum) is { } flat ? (flat, double.PositiveInfinity) : null,
    };

    /// <summary>
    /// If the boundary of Ω₀ falls on a flat stretch of T, that stretch takes the remaining mass, spread in any way.
    /// </summary>
    private static SteadyState Bounded(SteadyState state, TemperatureDistribution temperatures, double boundary) =>
        temperatures.SubcriticalFlatAt(boundary) is { } flat
            ? state with { Edge = flat, Boundary = flat, Open = (flat, flat) }
            : state with { Edge = boundary, Boundary = boundary };
}
