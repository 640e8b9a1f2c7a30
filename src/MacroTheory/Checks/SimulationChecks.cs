using MacroTheory.Continuum.Plateaus;
using MacroTheory.MonteCarlo;
using MacroTheory.Observations;

namespace MacroTheory.Checks;

/// <summary>The verdicts on a simulation, allowing for its statistical error and the finite width of its interfaces.</summary>
public static class SimulationChecks
{
    /// <summary>
    /// The verdicts on the mass, the profile, the temperature and local equilibrium. Each assumes a steady state and a smooth T;
    /// <c>CheckStudy</c> also tests those premises, and draws the conclusion.
    /// </summary>
    /// <param name="prediction">The theory, for the temperature and the filling that were simulated.</param>
    /// <param name="realizations">One or more independent runs with the same settings.</param>
    /// <exception cref="InputException">There is no realization, or their lattices differ.</exception>
    public static IReadOnlyList<CheckResult> Of(Prediction prediction, params IReadOnlyList<SimulationResult> realizations)
    {
        var observation = Observation.Of(realizations);
        var rules = new CheckRules().For(realizations[0].Settings);
        var orientation = realizations[0].Orientation;
        var upright = orientation.Turn(prediction, realizations[0].Settings.Dynamics);
        return [.. Assessment.Of(observation, [upright], rules).Findings.Select(one => orientation.Turn(one.Result))];
    }
}
