using System.Text.Json.Nodes;
using MacroTheory.Ensembles;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.Studies.Runs;
using MacroTheory.Studies.Simulations;

namespace MacroTheory.Studies.Scans;

/// <summary>The work at one point of a scan, validated.</summary>
internal sealed class PointWork
{
    private readonly ScanPlan plan;
    private readonly StudyContext context;

    public PointWork(ScanPlan plan, ScanPoint point, StudyContext scan)
    {
        (this.plan, Point, context) = (plan, point, scan.Inside(ScanPlan.RelativeFolder(point)));
        context.Warn(point.Case.Warnings);
        context.Inputs.Add(point.Case);
        Store = plan.Simulates ? SimulationStudy.StoreOf(context) : null;
        Realizations = plan.Simulates ? SimulationStudy.Realizations(point.Case, context) : [];

        // The prepared steps hold the geometries, which thousands of points must not keep, so they are made again later.
        Steps();
        if (!context.Force)
        {
            Store?.CheckContinues(point.Case);
        }

        if (plan.Simulates)
        {
            context.Folder?.Reserve(OutputPart.Simulation, point.Case.Resolved);
        }
    }

    public ScanPoint Point { get; }

    /// <summary>Null if the point is not simulated, or is simulated in memory.</summary>
    public SimulationStore? Store { get; }

    public IReadOnlyList<IRealization> Realizations { get; }

    /// <summary>Keeps the point's stored simulation from being given to another case, until the result is disposed of.</summary>
    public IDisposable? Join() => Store?.Join(Point.Case);

    /// <summary>Measures the finished realizations, and does the theory's steps. Only then does it hand on any result.</summary>
    public PointResult Evaluate(Action<ScanPointResults>? finished)
    {
        using IDisposable? share = Join();
        CaseResult[] results = [.. Steps()];
        finished?.Invoke(new ScanPointResults(ScanPlan.RelativeFolder(Point), results));
        Ensemble? ensemble = results.OfType<EnsembleResult>().FirstOrDefault()?.Ensemble;
        return new PointResult(Point, results.Select(result => result.Summary().AsObject()), ensemble);
    }

    /// <summary>The numbers of a point that is not simulated, from its folder; null unless they are all there.</summary>
    public PointResult? StoredTheory()
    {
        OutputPart[] parts =
            Point.Case.Stripes.IsRequested ? [OutputPart.Prediction, OutputPart.Stripes] : [OutputPart.Prediction];
        JsonObject[] stored =
            [.. parts.Select(part => context.Folder?.StoredResults(part, Point.Case.Resolved)).OfType<JsonObject>()];
        return stored.Length == parts.Length ? new PointResult(Point, stored, ensemble: null) : null;
    }

    private IEnumerable<CaseResult> Steps() => plan.Predicts
        ? RunStudy.Prepare(Point.Case, [], plan.Simulates ? Measure : null, context)
        : new Func<CaseResult>[] { Measure }.Select(step => step());

    private EnsembleResult Measure() => new(Point.Case, MeasuredEnsemble.Of(Realizations, context), context);
}
