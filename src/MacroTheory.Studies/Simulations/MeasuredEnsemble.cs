using MacroTheory.Ensembles;
using MacroTheory.Files.Checkpoints;

namespace MacroTheory.Studies.Simulations;

/// <summary>Finished realizations, with their full results on demand and their means in memory.</summary>
internal sealed record MeasuredEnsemble(IReadOnlyList<IRealization> Sources, StoredSimulation Results, Ensemble Ensemble)
{
    public static MeasuredEnsemble Of(IReadOnlyList<IRealization> realizations, StudyContext context)
    {
        var results = new StoredSimulation(realizations);
        var records = new RealizationRecord[results.Count];
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = context.Threads, CancellationToken = context.Cancellation };
        Parallel.For(0, records.Length, parallel, index => records[index] = RealizationRecord.Of(results[index]));
        return new(realizations, results, new Ensemble(records));
    }
}
