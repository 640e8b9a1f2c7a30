using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.Studies.Resuming;
using MacroTheory.Studies.Runs;
using MacroTheory.Studies.Simulations;

namespace MacroTheory.Studies.Scans;

/// <summary>The work at one point of a scan, validated.</summary>
internal sealed class PointWork
{
    private readonly ScanPlan plan;
    private readonly StudyContext context;
    private readonly (RunKind Kind, RunPlan Plan, IReadOnlyList<IRealization> Realizations)[] runs;

    public PointWork(ScanPlan plan, ScanPoint point, StudyContext scan)
    {
        (this.plan, Point, context) = (plan, point, scan.Inside(ScanPlan.RelativeFolder(point)));
        context.Warn(point.Case.Warnings);
        context.Inputs.Add(point.Case);
        runs =
        [
            .. from kind in plan.Kinds
               let run = kind.Validate(point.Case, context)
               select (kind, run, kind.Realizations(run, context)),
        ];

        // The prepared steps hold the geometries, which thousands of points must not keep, so they are made again later.
        Steps();
    }

    public ScanPoint Point { get; }

    /// <summary>Those of every kind of run, one kind after the other.</summary>
    public IReadOnlyList<IRealization> Realizations => [.. runs.SelectMany(run => run.Realizations)];

    /// <summary>Refuses a point that another process is working on.</summary>
    public void CheckIdle() => Array.ForEach(runs, run => run.Kind.StoreIn(context)?.CheckIdle());

    /// <summary>Records the point's case in its folder.</summary>
    public void Claim() => Array.ForEach(runs, run => run.Kind.StoreIn(context)?.Claim(run.Plan, context.Force).Dispose());

    /// <summary>Refuses a point whose folder has since been claimed for another case.</summary>
    public void CheckClaimed() => Array.ForEach(runs, run => Join(run.Plan)?.Dispose());

    /// <summary>Keeps the point's stored runs from being given to another case, until the result is disposed of.</summary>
    public IDisposable? Join(RunPlan run) => context.Folder is { } folder ? new RunStore(folder, run.Part).Join(run) : null;

    /// <summary>Measures the finished realizations, and does the theory's steps. Only then does it hand on any result.</summary>
    public PointResult Evaluate(Action<ScanPointResults>? finished)
    {
        List<IDisposable?> shares = [];
        try
        {
            Array.ForEach(runs, run => shares.Add(Join(run.Plan)));
            CaseResult[] results = [.. RunStudy.Results(Steps())];
            finished?.Invoke(new ScanPointResults(ScanPlan.RelativeFolder(Point), results));
            return new PointResult(Point, results.ToDictionary(result => result.Part, result => result.ToJson().AsObject()))
            {
                Ensemble = results.OfType<EnsembleResult>().FirstOrDefault()?.Ensemble,
                Observables = [.. results.SelectMany(result => result.Observables)],
                RunWarnings = context.RunWarnings,
            };
        }
        finally
        {
            shares.ForEach(share => share?.Dispose());
        }
    }

    /// <summary>The numbers of a point that has no long run, from its folder; null unless they are all there.</summary>
    public PointResult? StoredTheory()
    {
        OutputPart[] parts =
            Point.Case.Stripes.IsRequested ? [OutputPart.Prediction, OutputPart.Stripes] : [OutputPart.Prediction];
        var stored = parts.ToDictionary(part => part, part => context.Folder?.StoredResults(part, Point.Case.Resolved));
        if (stored.ContainsValue(null))
        {
            return null;
        }

        context.Warn(context.Folder!.ReadSummary().Warnings);
        return new PointResult(Point, stored!);
    }

    private IReadOnlyList<Step> Steps()
    {
        Step[] measurements = [.. runs.Select(run => (Step)(earlier => run.Kind.Measure(run.Realizations, earlier, context)))];
        return plan.Predicts ? RunStudy.Prepare(Point.Case, [], measurements, context) : measurements;
    }
}
