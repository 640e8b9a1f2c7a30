using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Studies.Simulations;

/// <summary>What <c>simulate</c> does: runs the realizations that are not finished, and measures all.</summary>
public static class SimulationStudy
{
    /// <summary>Advice on a faster lattice size is only worth reading for a run that takes longer than this.</summary>
    private const double SecondsWorthAdvice = 10;

    /// <summary>Runs the case's ensemble. With a folder in the options, it resumes, extends or adds to what is there.</summary>
    /// <exception cref="InputException">The folder holds a different simulation, or another process is using it.</exception>
    public static EnsembleResult Run(CaseFile caseFile, StudyOptions? options = null) =>
        StudyContext.Run(caseFile, options, context => Prepare(Seeded(caseFile, context), context));

    /// <summary>The case with a seed: its own, or the one that the folder records, or a new one.</summary>
    internal static CaseFile Seeded(CaseFile caseFile, StudyContext context) => caseFile.Simulation.HasSeed
        ? caseFile
        : caseFile.With(SimulationSection.SeedKey.Name, StoreOf(context)?.ReadSeed() ?? SimulationStore.DrawSeed());

    internal static Func<EnsembleResult> Prepare(CaseFile caseFile, StudyContext context)
    {
        var store = StoreOf(context);
        if (!context.Force)
        {
            store?.CheckContinues(caseFile);
        }

        context.Folder?.Reserve(OutputPart.Simulation, caseFile.Resolved);
        return () =>
        {
            using IDisposable? claim = store?.Claim(caseFile, context.Force);
            var realizations = Realizations(caseFile, context);
            var work = new Workload(realizations);
            if (work.SecondsLeft > SecondsWorthAdvice && Simulation.SizeAdvice(caseFile.Simulation.Settings) is { } advice)
            {
                context.Note(advice);
            }

            Complete(work, context);
            var measured = MeasuredEnsemble.Of(realizations, context);
            context.Warn(EnsembleSummary.Warnings(measured.Ensemble));
            return new EnsembleResult(caseFile, measured, context);
        };
    }

    internal static SimulationStore? StoreOf(StudyContext context) => context.Folder is { } folder ? new(folder) : null;

    internal static IReadOnlyList<IRealization> Realizations(CaseFile caseFile, StudyContext context) =>
        StoreOf(context) is { } store
            ? store.Realizations(caseFile)
            : Enumerable.Range(0, caseFile.Simulation.Realizations)
                .Select(index => new MemoryRealization(caseFile.Simulation, index)).ToArray();

    /// <summary>Runs what is pending, with progress. If it is cancelled, it throws once every state is saved.</summary>
    internal static void Complete(Workload work, StudyContext context)
    {
        if (work.Pending.Count == 0)
        {
            context.Note("The simulation is already finished.");
            return;
        }

        if (work.Pending.Count < work.Count || work.Pending.Any(item => item.SweepsDone > 0))
        {
            context.Note($"Resuming: {Math.Floor(100 * work.FractionDone)}% is already done.");
        }

        string name = work.Count == 1 ? "Simulating" : $"Simulating {work.Count} realizations";
        using (var progress = context.Begin(name, work.FractionDone, savesOnCancel: context.Folder is not null))
        {
            work.Run(context.Threads, progress, context.Warn, context.Cancellation);
        }

        context.Cancellation.ThrowIfCancellationRequested();
    }
}
