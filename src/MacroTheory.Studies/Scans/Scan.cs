using MacroTheory.Studies.Simulations;

namespace MacroTheory.Studies.Scans;

/// <summary>A scan with every point validated. Local runs, submissions and merges all start from here.</summary>
internal sealed class Scan
{
    private readonly StudyContext context;

    public Scan(ScanPlan plan, StudyContext context)
    {
        (Plan, this.context) = (plan.Seeded(context.Folder), context);
        Points = [.. Plan.Points().Select(point => new PointWork(Plan, point, context))];
    }

    /// <summary>The plan, with its seed.</summary>
    public ScanPlan Plan { get; }

    public IReadOnlyList<PointWork> Points { get; }

    /// <summary>Simulates what is missing, on this machine, and evaluates.</summary>
    public ScanResult Run(Action<ScanPointResults>? pointFinished) =>
        Holding(point => point.Store?.Claim(point.Point.Case, context.Force), () =>
        {
            if (Plan.Simulates)
            {
                SimulationStudy.Complete(AllWork(), context);
            }

            return Evaluate(pointFinished);
        });

    /// <summary>Evaluates what a cluster's tasks have simulated.</summary>
    public ScanResult Merge(Action<ScanPointResults>? finished) => Holding(point => point.Store?.Join(point.Point.Case), () =>
    {
        var work = AllWork();
        if (work.Pending is [var first, ..])
        {
            throw new IOException(
                $"{work.Pending.Count} of {work.Count} realizations are not finished, such as {first.Realization.Location}. "
                + "See the tasks' logs, and submit the scan again to run only those.");
        }

        return Evaluate(finished);
    });

    private Workload AllWork() => new(Points.SelectMany(point => point.Realizations));

    private ScanResult Holding(Func<PointWork, IDisposable?> take, Func<ScanResult> work)
    {
        context.Folder?.Prepare();
        var locks = new List<IDisposable?>();
        try
        {
            foreach (PointWork point in Points)
            {
                locks.Add(take(point));
            }

            return work();
        }
        finally
        {
            locks.ForEach(held => held?.Dispose());
        }
    }

    private ScanResult Evaluate(Action<ScanPointResults>? pointFinished)
    {
        var numbers = new List<PointResult>();
        using (var progress = context.Begin("Evaluating the points"))
        {
            foreach (PointWork point in Points)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                ScanPointResults evaluated = point.Evaluate();
                pointFinished?.Invoke(evaluated);
                numbers.Add(new PointResult(point.Point, evaluated.Results));
                progress.Report((double)numbers.Count / Points.Count);
            }
        }

        var outcome = new ScanOutcome(Plan, numbers);
        context.Warn(outcome.Warnings);
        return new ScanResult(outcome, context);
    }
}
