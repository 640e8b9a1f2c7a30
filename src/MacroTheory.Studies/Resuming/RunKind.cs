using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;

namespace MacroTheory.Studies.Resuming;

/// <summary>Turns finished realizations into a command's result.</summary>
/// <param name="realizations">At least one. Their plan holds the case, and <see cref="RunResults{T}"/> reads them.</param>
/// <param name="earlier">The results of the steps of <c>run</c> before this one; none if the command runs alone.</param>
/// <param name="context">The study.</param>
internal delegate CaseResult Measurement(
    IReadOnlyList<IRealization> realizations, IReadOnlyList<CaseResult> earlier, StudyContext context);

/// <summary>
/// A kind of long run. By giving these three things, it gets seeds, checkpoints, ensembles, progress and a movie; and by
/// its place in <c>RunStudy.Kinds</c>, also <c>run</c>, scans and Slurm.
/// </summary>
/// <param name="Part">Its share of the output folder.</param>
/// <param name="Plan">The runs that a case asks for.</param>
/// <param name="Measurement">Their result.</param>
internal sealed record RunKind(OutputPart Part, Func<CaseFile, RunPlan> Plan, Measurement Measurement)
{
    /// <summary>Advice on how to be faster is only worth reading for a run that takes longer than this.</summary>
    private const double SecondsWorthAdvice = 10;

    /// <summary>Runs the case's ensemble. With a folder in the options, it resumes, extends or adds to what is there.</summary>
    public CaseResult Run(CaseFile caseFile, StudyOptions? options) =>
        StudyContext.Run<CaseResult>(caseFile, options, context =>
        {
            var step = Prepare(Seeded(caseFile, context), context);
            return () => step([]);
        });

    /// <summary>The case with a seed: its own, or the one that the folder records, or a new one.</summary>
    public CaseFile Seeded(CaseFile caseFile, StudyContext context) => caseFile.Document[Part.SeedKey] is not null
        ? caseFile
        : caseFile.With(Part.SeedKey, StoreIn(context)?.ReadSeed() ?? RunStore.DrawSeed());

    /// <summary>Validates, and returns the step that runs what is missing and measures all.</summary>
    public Step Prepare(CaseFile caseFile, StudyContext context)
    {
        RunPlan plan = Validate(caseFile, context);
        return earlier =>
        {
            using IDisposable? claim = StoreIn(context)?.Claim(plan, context.Force);
            var realizations = Realizations(plan, context);
            var work = new Workload(realizations);
            if (work.SecondsLeft > SecondsWorthAdvice && plan.Advice is { } advice)
            {
                context.Note(advice);
            }

            work.Complete(context);
            return Measure(realizations, earlier, context);
        };
    }

    /// <summary>The result of finished realizations, with the first one's movie if the case asks for it.</summary>
    public CaseResult Measure(IReadOnlyList<IRealization> realizations, IReadOnlyList<CaseResult> earlier, StudyContext context)
    {
        var movie = Recording.Complete(realizations[0], context);
        CaseResult result = Measurement(realizations, earlier, context);
        result.Movie = movie;
        return result;
    }

    /// <summary>The case's plan, if the folder can take it.</summary>
    /// <exception cref="InputException">The folder holds different runs, or a user's file is in the way.</exception>
    public RunPlan Validate(CaseFile caseFile, StudyContext context)
    {
        RunPlan plan = Plan(caseFile);
        if (!context.Force)
        {
            StoreIn(context)?.CheckContinues(plan);
        }

        context.Folder?.Reserve(Part, caseFile.Resolved);
        return plan;
    }

    public RunStore? StoreIn(StudyContext context) => context.Folder is { } folder ? new(folder, Part) : null;

    public IReadOnlyList<IRealization> Realizations(RunPlan plan, StudyContext context) => StoreIn(context) is { } store
        ? store.Realizations(plan)
        : Enumerable.Range(0, plan.Realizations).Select(index => new MemoryRealization(plan, index)).ToArray();
}
