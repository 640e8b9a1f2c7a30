using System.Text.Json.Nodes;
using MacroTheory.Cli.Frame;
using MacroTheory.Ensembles;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.Files.Scans;
using MacroTheory.Reports.Scans;

namespace MacroTheory.Cli.Scans;

/// <summary>A scan in its output folder. Each point has an output folder of its own inside it.</summary>
internal sealed class Scan
{
    private readonly CommandContext context;

    public Scan(CommandContext context, ScanPlan plan, OutputFolder folder, bool drawsPoints)
    {
        this.context = context;
        Plan = plan;
        Folder = folder;
        DrawsPoints = drawsPoints;
        var silent = new CommandContext(context.Arguments, context.Terminal.WarningsOnly(), context.Threads, context.Stop);
        Points = [.. plan.Points().Select(point =>
        {
            var own = new CaseContext(silent, point.Case, ScanPlan.FolderOf(point, folder)) { IsSequence = true };
            CaseStep[] steps = plan.Predicts
                ? [.. App.Steps().Where(step => step is not SimulateStep && step.IsRequested(own))]
                : [];
            return new PointWork(point, own, steps, plan.Simulates);
        })];
    }

    public ScanPlan Plan { get; }

    public OutputFolder Folder { get; }

    public bool DrawsPoints { get; }

    public IReadOnlyList<PointWork> Points { get; }

    /// <summary>The points that are simulated: all or none.</summary>
    public IEnumerable<PointWork> Simulated => Points.Where(point => point.Realizations.Count > 0);

    public void Validate(bool force)
    {
        foreach (PointWork point in Points)
        {
            point.Context.Case.Warnings.ToList().ForEach(context.Terminal.Warn);
            Array.ForEach(point.Steps, step => step.Validate(point.Context));
        }

        foreach (PointWork point in force ? [] : Simulated)
        {
            point.Store.CheckContinues(point.Context.Case);
        }
    }

    /// <summary>Simulates what is missing, on this machine, and merges.</summary>
    public void Run(bool force) => Holding(point => point.Store.Claim(point.Context.Case, force), () =>
    {
        if (Plan.Simulates)
        {
            SimulateStep.Complete(context, new Workload(Points.SelectMany(point => point.Realizations)));
        }

        Publish();
    });

    /// <summary>Merges what a cluster's tasks have simulated.</summary>
    public void Merge() => Holding(point => point.Store.Join(point.Context.Case), () =>
    {
        var work = new Workload(Points.SelectMany(point => point.Realizations));
        if (work.Pending is [var first, ..])
        {
            throw new IOException(
                $"{work.Pending.Count} of {work.Count} realizations are not finished, such as {first.Realization.Location}. "
                + "See the tasks' logs, and submit the scan again to run only those.");
        }

        Publish();
    });

    private void Holding(Func<PointWork, IDisposable> take, Action work)
    {
        Folder.Prepare();
        var locks = new List<IDisposable>();
        try
        {
            foreach (PointWork point in Simulated)
            {
                locks.Add(take(point));
            }

            work();
        }
        finally
        {
            locks.ForEach(held => held.Dispose());
        }
    }

    private void Publish()
    {
        var results = new List<PointResult>();
        using (ProgressDisplay progress = context.Terminal.Progress("Evaluating the points"))
        {
            foreach (PointWork point in Points)
            {
                results.Add(Evaluate(point));
                progress.Report((double)results.Count / Points.Count);
            }
        }

        var result = new ScanResult(Plan, results);
        var table = new ScanTable(result);
        result.Warnings.ToList().ForEach(context.Terminal.Warn);
        Folder.Update(OutputPart.Scan, Plan.Resolve(), directory =>
        {
            foreach (var figure in ScanFigures.Of(result))
            {
                figure.Save(directory);
            }

            return new JsonObject { ["scan"] = table.Write(directory) };
        });
        ScanListing.PrintResults(context.Terminal, result);
        CaseCommand.Finish(context, Folder);
    }

    private PointResult Evaluate(PointWork point)
    {
        Ensemble? ensemble = Plan.Simulates ? SimulateStep.Publish(point.Context, point.Realizations, DrawsPoints) : null;
        Array.ForEach(point.Steps, step => step.Run(point.Context));
        CaseCommand.RefreshReport(point.Context.Folder);
        return new PointResult(point.Point, ensemble, point.Context.Folder.ReadSummary().ToJson());
    }

    /// <summary>A point, its folder, and the steps other than the simulation that are run there.</summary>
    internal sealed record PointWork(ScanPoint Point, CaseContext Context, CaseStep[] Steps, bool Simulates)
    {
        public SimulationStore Store => new(Context.Folder);

        public IReadOnlyList<StoredRealization> Realizations { get; } =
            Simulates ? new SimulationStore(Context.Folder).Realizations(Point.Case) : [];
    }
}
