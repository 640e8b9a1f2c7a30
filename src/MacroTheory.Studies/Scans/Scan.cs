using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.Studies.Resuming;

namespace MacroTheory.Studies.Scans;

/// <summary>
/// A scan with every point validated. Local runs, submissions and merges all start from here. A point's lock is held only
/// while that point is worked on, since a process may have fewer open files than a scan has points.
/// </summary>
internal sealed class Scan
{
    private readonly StudyContext context;

    public Scan(ScanPlan plan, StudyContext context)
    {
        (Plan, this.context) = (plan.Seeded(context.Folder), context);
        Points = [.. Plan.Points().Select(point => new PointWork(Plan, point, context))];
        context.Folder?.Reserve(OutputPart.Scan, Plan.Resolve());
    }

    /// <summary>The plan, with its seed.</summary>
    public ScanPlan Plan { get; }

    public IReadOnlyList<PointWork> Points { get; }

    /// <summary>Simulates what is missing, on this machine, and evaluates.</summary>
    public ScanResult Run(Action<ScanPointResults>? pointFinished)
    {
        using IDisposable? held = Take();
        ClaimPoints();
        if (Plan.Simulates)
        {
            AllWork().Complete(context);
        }

        return Evaluate(point => point.Evaluate(pointFinished));
    }

    /// <summary>Gathers what a cluster's tasks have computed.</summary>
    /// <param name="hasTasks">Whether there were any. The first release left a scan without simulations to its merge.</param>
    /// <param name="pointFinished">Gets the results of each point that is evaluated here.</param>
    public ScanResult Merge(bool hasTasks, Action<ScanPointResults>? pointFinished)
    {
        context.Folder?.Prepare();
        foreach (PointWork point in Points)
        {
            point.CheckClaimed();
        }

        if (Plan.Simulates)
        {
            Workload work = AllWork();
            RequireFinished([.. work.Pending.Select(item => item.Realization.Location)], work.Count, "realization");
            return Evaluate(point => point.Evaluate(pointFinished));
        }

        var stored = Points.ToDictionary(point => point, point => point.StoredTheory());
        if (hasTasks)
        {
            RequireFinished([.. Points.Where(one => stored[one] is null).Select(one => one.Point.Name)], Points.Count, "point");
        }

        return Evaluate(point => stored[point] ?? point.Evaluate(pointFinished));
    }

    /// <summary>Tests the folder, and keeps other scans out of it until the result is disposed of.</summary>
    public IDisposable? Take()
    {
        if (context.Folder is not { } folder)
        {
            return null;
        }

        folder.Prepare();
        return FileLock.TryTake(Path.Combine(folder.Path, ".scan.lock")) ?? throw new InputException(
            $"{folder.Path}: another process is scanning in this folder. Wait for it, or choose another with --out.");
    }

    /// <summary>Records each point's case in its folder. If any point is in use, none is touched.</summary>
    public void ClaimPoints()
    {
        foreach (PointWork point in Points)
        {
            point.CheckIdle();
        }

        foreach (PointWork point in Points)
        {
            point.Claim();
        }
    }

    private static void RequireFinished(string[] missing, int count, string noun)
    {
        if (missing.Length > 0)
        {
            throw new IOException(
                $"{missing.Length} of {Plural.Of(count, noun)} {Plural.Verb(missing.Length, "is", "are")} not finished, "
                + $"starting with {missing[0]}. See the tasks' logs, and submit the scan again to run only what is missing.");
        }
    }

    private Workload AllWork()
    {
        Dictionary<IRealization, PointWork> owners =
            Points.SelectMany(point => point.Realizations, (point, realization) => (realization, point)).ToDictionary();
        return new(Points.SelectMany(point => point.Realizations)) { JoinStore = one => owners[one].Join(one.Plan) };
    }

    private ScanResult Evaluate(Func<PointWork, PointResult> evaluate)
    {
        var numbers = new List<PointResult>();
        using (var progress = context.Begin("Evaluating the points"))
        {
            foreach (PointWork point in Points)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                numbers.Add(evaluate(point));
                progress.Report((double)numbers.Count / Points.Count);
            }
        }

        var outcome = new ScanOutcome(Plan, numbers);
        context.Warn(outcome.Warnings);
        return new ScanResult(outcome, context);
    }
}
