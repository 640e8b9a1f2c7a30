using MacroTheory.Ensembles;
using MacroTheory.Measurements;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Studies.Evolutions;

/// <summary>The simulation that an evolution is set beside.</summary>
/// <param name="First">Its first realization.</param>
/// <param name="Means">The means over all of them.</param>
internal sealed record SimulatedPattern(SimulationResult First, Ensemble Means)
{
    public Estimate Count => Means.DomainCount;

    public static SimulatedPattern Of(IReadOnlyList<SimulationResult> realizations) =>
        new(realizations[0], new Ensemble([.. realizations.Select(RealizationRecord.Of)]));
}
