using System.Text.Json.Nodes;
using MacroTheory.Studies.Resuming;

namespace MacroTheory.Studies.Scans;

/// <summary>What a scan has still to simulate.</summary>
public sealed class ScanEstimate : StudyResult
{
    internal ScanEstimate(IEnumerable<PointWork> points, StudyContext context)
        : base(context)
    {
        Points = [.. points.Select(point => (point.Point, new Workload(point.Realizations)))];
        Pending = [.. Points.SelectMany(point => point.Work.Pending)];
        Threads = context.Threads;
    }

    /// <summary>The number of unfinished realizations.</summary>
    public int Tasks => Pending.Count;

    /// <summary>Their estimated time on one core.</summary>
    public double CoreSeconds => Pending.Sum(task => task.SecondsLeft);

    internal IReadOnlyList<(ScanPoint Point, Workload Work)> Points { get; }

    internal IReadOnlyList<Workload.Item> Pending { get; }

    internal int Threads { get; }

    internal override JsonObject ToJson() => new()
    {
        ["tasks"] = Tasks,
        ["core_seconds"] = CoreSeconds,
        ["points"] = new JsonArray([.. Points.Select(row => new JsonObject
        {
            ["folder"] = ScanPlan.RelativeFolder(row.Point),
            ["realizations"] = row.Work.Count,
            ["tasks"] = row.Work.Pending.Count,
            ["core_seconds"] = row.Work.SecondsLeft,
        })]),
    };
}
