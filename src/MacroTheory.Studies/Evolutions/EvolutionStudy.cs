using MacroTheory.Evolution;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.MonteCarlo;
using MacroTheory.Studies.Resuming;
using MacroTheory.Studies.Simulations;

namespace MacroTheory.Studies.Evolutions;

/// <summary>What <c>evolve</c> does: follows the macroscopic theory in time, until it has formed its pattern.</summary>
public static class EvolutionStudy
{
    internal static RunKind Kind { get; } = new(OutputPart.Evolution, Plan, Measure);

    /// <summary>Runs the case's evolutions. With a folder in the options, it resumes, extends or adds to what is there.</summary>
    /// <exception cref="InputException">The case cannot be evolved, or the folder holds a different evolution.</exception>
    /// <exception cref="ConvergenceException">The run blew up. Its last checkpoint is whole.</exception>
    public static EvolutionResult Run(CaseFile caseFile, StudyOptions? options = null) =>
        (EvolutionResult)Kind.Run(caseFile, options);

    /// <summary>
    /// For a command that only needs the case's evolution: the folder's, with the length that it has, or else a new one.
    /// </summary>
    internal static Step StoredOrNew(CaseFile caseFile, StudyContext context)
    {
        var stored = Kind.StoreIn(context)?.Stored(caseFile, Plan);
        return Kind.Prepare(stored?[0].Plan.Case ?? Kind.Seeded(caseFile, context), context);
    }

    private static RunPlan Plan(CaseFile caseFile)
    {
        var (settings, realizations, checkpointInterval) = caseFile.Evolution!;
        EvolutionSection.Validate(settings, caseFile.Document, EvolutionSection.SpacingKey);
        double spacing = Resolution.Spacing(settings);
        return new(OutputPart.Evolution, caseFile)
        {
            Sweeps = settings.MostSweeps,
            MayEndEarly = settings.Sweeps is null,
            Realizations = realizations,
            CheckpointInterval = checkpointInterval,
            Seconds = RunCost.Seconds(settings, spacing),
            CostExponent = RunCost.Exponent,
            Bytes = RunCost.Bytes(settings, spacing),
            StateFormat = EvolutionRun.StateFormat,
            Start = seat => EvolutionRun.Start(settings, seat.Realization, seat.Threads),
            Load = (seat, stream, _) => EvolutionRun.Load(settings, stream, seat.Threads),
        };
    }

    private static EvolutionResult Measure(
        IReadOnlyList<IRealization> realizations, IReadOnlyList<CaseResult> earlier, StudyContext context)
    {
        var patterns = new RunResults<EvolvedPattern>(realizations);
        CaseFile caseFile = realizations[0].Plan.Case;
        var ensemble = new EvolvedEnsemble([.. patterns.Select(EvolvedRecord.Of)]);
        context.WarnOfRun(ensemble.Realizations.Select(one => one.Coarseness).OfType<string>().Take(1));
        var simulation = earlier.OfType<EnsembleResult>().FirstOrDefault()?.Realizations ?? StoredSimulations(caseFile, context);
        return new EvolutionResult(caseFile, patterns, ensemble, context)
        {
            Simulation = simulation is null ? null : SimulatedPattern.Of(simulation),
            Seconds = realizations.Sum(one => one.ReadTiming().Seconds),
        };
    }

    /// <summary>The folder's simulation, if it is a finished one of this case. An evolution does not need it.</summary>
    private static RunResults<SimulationResult>? StoredSimulations(CaseFile caseFile, StudyContext context)
    {
        try
        {
            return context.Folder is { } folder ? StoredSimulation.Load(caseFile, folder) : null;
        }
        catch (InputException problem)
        {
            context.Note($"The simulation in the folder is not drawn beside the evolution. {problem.Message}");
            return null;
        }
    }
}
