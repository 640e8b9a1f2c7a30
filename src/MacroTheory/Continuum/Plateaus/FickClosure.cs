using MacroTheory.Thermodynamics;

namespace MacroTheory.Continuum.Plateaus;

/// <summary>The paper's closure, J = −D ∇ρ.</summary>
/// <param name="law">Fick's law with the D to use, which includes any prefactor of the rates.</param>
internal sealed class FickClosure(TransportLaw law) : ClosureModel("fick")
{
    internal override string Label => "fick (the paper)";

    internal override string Suffix => "";

    internal override bool HasFlatPlateau => true;

    internal override TransportLaw LawWithRate(Func<double, double> rate) => law;

    /// <summary>∇ρ = 0, so ρ = ρ_c(T_b) throughout Ω₀.</summary>
    internal override SteadyState Plateau(TemperatureDistribution temperatures, double filling)
    {
        // The unknown is the plateau's log-odds: T_b rounds to T_c near half filling, and ρ₀ rounds to 1 at low T.
        double logOdds = LogOdds.Of(filling), coldest = LogOdds.AtCoexistence(1 / temperatures.Minimum);
        if (filling == 0.5)
        {
            return PlateauZone.HalfFilled(temperatures);
        }

        if (logOdds >= coldest)
        {
            return new SteadyState(_ => filling, temperature => StateTable.Potential(1 / temperature, logOdds));
        }

        double plateau = Roots.Bisect(Surplus, logOdds, coldest);
        var state = new SteadyState(_ => LogOdds.Density(plateau), temperature => StateTable.Potential(1 / temperature, plateau));
        return PlateauZone.Bounded(state, temperatures, LogOdds.CoexistenceTemperature(plateau));

        double Surplus(double trial) =>
            ((LogOdds.Density(trial) - 0.5) * temperatures.AreaAbove(LogOdds.CoexistenceTemperature(trial))) - (filling - 0.5);
    }
}
