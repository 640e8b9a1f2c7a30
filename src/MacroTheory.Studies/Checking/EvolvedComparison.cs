using MacroTheory.Checks;
using MacroTheory.Evolution;
using MacroTheory.Files.Cases;
using MacroTheory.MonteCarlo;
using MacroTheory.Observations;
using MacroTheory.Studies.Evolutions;

namespace MacroTheory.Studies.Checking;

/// <summary>Holds data against the pattern that the theory in time has formed.</summary>
internal static class EvolvedComparison
{
    /// <summary>The verdict <c>stripe-count</c>. It bears on thermodiffusion, of which the theory in time is a form.</summary>
    public static Finding Of(CaseFile caseFile, Observation data, EvolutionResult? evolution, CheckRules rules)
    {
        var prediction = caseFile.Predictions.FirstOrDefault(one => one.Model?.Name == ThermodiffusionName);
        string? obstacle = (evolution, prediction) switch
        {
            (null, _) => "The case has no [evolution], so no theory selects the number of stripes.",
            (_, null) => "The theory in time forms stripes by thermodiffusion, which this case does not evaluate.",
            _ when data.Run is { } run && !StartsAlike(run.Settings, evolution.Patterns[0].Settings) =>
                "The simulation and the evolution have different starts, and the number of stripes remembers its start.",
            _ => null,
        };
        return obstacle is null
            ? new(StripeCountCheck.Of(data, caseFile.Temperature, Counts(evolution!), rules), prediction)
            : new(Check.StripeCount.NotApplicable(obstacle));
    }

    private static string ThermodiffusionName => CaseKey.Word(Continuum.Plateaus.Closure.Thermodiffusion);

    private static bool StartsAlike(SimulationSettings simulation, EvolutionSettings evolution) =>
        CaseKey.Word(simulation.Start) == CaseKey.Word(evolution.Start) && simulation.StartStripes == evolution.StartStripes;

    private static EvolvedCounts Counts(EvolutionResult evolution)
    {
        var realizations = evolution.Ensemble.Realizations;
        string? doubt = evolution.Patterns[0].Kind is PatternKind.Stripes or PatternKind.Spokes
            ? realizations.Select(one => one.Coarseness).FirstOrDefault(sentence => sentence is not null)
            : "The theory in time has formed no stripes so far. If it is not steady, raise evolution.sweeps.";
        return new(evolution.Case.Upright.Lattice, [.. realizations.Select(one => (double)(one.Count ?? 0))], doubt);
    }
}
