using MacroTheory.Files.Checkpoints;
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
        Store = plan.Simulates ? SimulationStudy.StoreOf(context) : null;
        Realizations = plan.Simulates ? SimulationStudy.Realizations(point.Case, context) : [];

        // The prepared steps hold the geometries, which thousands of points must not keep, so they are made again later.
        Steps();
        if (!context.Force)
        {
            Store?.CheckContinues(point.Case);
        }
    }

    public ScanPoint Point { get; }

    /// <summary>Null if the point is not simulated, or is simulated in memory.</summary>
    public SimulationStore? Store { get; }

    public IReadOnlyList<IRealization> Realizations { get; }

    /// <summary>Measures the finished realizations, and does the theory's steps.</summary>
    public ScanPointResults Evaluate() => new(ScanPlan.RelativeFolder(Point), [.. Steps()]);

    private IEnumerable<CaseResult> Steps() => plan.Predicts
        ? RunStudy.Prepare(Point.Case, [], plan.Simulates ? Measure : null, context)
        : new Func<CaseResult>[] { Measure }.Select(step => step());

    private EnsembleResult Measure() => new(Point.Case, MeasuredEnsemble.Of(Realizations, context), context);
}
