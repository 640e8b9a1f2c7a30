using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Continuum.Plateaus;

/// <summary>J = −σ [∇(μ/T) + Q ∇(1/T)], with any σ and Q.</summary>
internal sealed class ThermodiffusionClosure(string name, TransportCoefficients transport) : ClosureModel(name)
{
    internal override bool HasFlatPlateau => false;

    internal override string CoefficientSource => transport.Source;

    public override ClosureModel Under(AcceptanceRule rule) =>
        rule == transport.Rule ? this : new ThermodiffusionClosure(Name, transport.Under(rule)) { Kind = Kind };

    internal override TransportLaw LawWithRate(Func<double, double> rate) => new ThermodiffusionLaw(transport, rate);

    /// <summary>d(μ/T) = −Q d(1/T), from the hottest point down to μ = 0.</summary>
    internal override SteadyState Plateau(TemperatureDistribution temperatures, double filling)
    {
        if (filling == 0.5)
        {
            return PlateauZone.HalfFilled(temperatures);
        }

        // Q stays near or below 2, so from this start even the coldest point is denser than the filling.
        double start = (1.01 * LogOdds.Of(filling)) + (2.2 * ((1 / temperatures.Minimum) - (1 / temperatures.Maximum)));
        while (Surplus(start) < 0)
        {
            start *= 2;
        }

        var curve = Curve(Roots.Descend(Surplus, start));
        var state = new SteadyState(curve.Density, curve.Potential);
        return curve.End is { } end ? PlateauZone.Bounded(state, temperatures, end) : state;

        ZeroCurrentCurve Curve(double hottest) => new(transport, temperatures.Maximum, temperatures.Minimum, hottest);

        double Surplus(double hottest)
        {
            var trial = Curve(hottest);
            double area = temperatures.AreaAbove(trial.End ?? 0);
            return temperatures.Integrate(temperature => trial.Density(temperature) - 0.5, 0, area) - (filling - 0.5);
        }
    }
}
