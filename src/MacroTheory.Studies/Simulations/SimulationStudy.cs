using MacroTheory.Ensembles;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.MonteCarlo;
using MacroTheory.Studies.Resuming;

namespace MacroTheory.Studies.Simulations;

/// <summary>What <c>simulate</c> does: runs the realizations that are not finished, and measures all.</summary>
public static class SimulationStudy
{
    internal static RunKind Kind { get; } = new(OutputPart.Simulation, StoredSimulation.Plan, Measure);

    /// <summary>Runs the case's ensemble. With a folder in the options, it resumes, extends or adds to what is there.</summary>
    /// <exception cref="InputException">The folder holds a different simulation, or another process is using it.</exception>
    public static EnsembleResult Run(CaseFile caseFile, StudyOptions? options = null) =>
        (EnsembleResult)Kind.Run(caseFile, options);

    private static EnsembleResult Measure(
        IReadOnlyList<IRealization> realizations, IReadOnlyList<CaseResult> earlier, StudyContext context)
    {
        var results = new RunResults<SimulationResult>(realizations);
        var records = new RealizationRecord[results.Count];
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = context.Threads, CancellationToken = context.Cancellation };
        Parallel.For(0, records.Length, parallel, index => records[index] = RealizationRecord.Of(results[index]));
        var ensemble = new Ensemble(records);
        context.WarnOfRun(EnsembleSummary.Warnings(ensemble));
        return new EnsembleResult(realizations[0].Plan.Case, realizations, results, ensemble, context);
    }
}
