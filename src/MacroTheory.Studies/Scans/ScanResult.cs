using System.Text.Json.Nodes;
using MacroTheory.Files.Output;

namespace MacroTheory.Studies.Scans;

/// <summary>A finished scan.</summary>
public sealed class ScanResult : StudyResult
{
    internal ScanResult(ScanOutcome outcome, StudyContext context)
        : base(context) => (Outcome, Rows) = (outcome, new ScanRows(outcome));

    /// <summary>A row for each point, under the names of the columns of <c>scan.csv</c>.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, object?>> Points => Rows.Points;

    /// <summary>A row for each power law in Lx, under the names of the columns of <c>exponents.csv</c>.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, object?>> Exponents => Rows.Exponents;

    internal ScanOutcome Outcome { get; }

    internal ScanRows Rows { get; }

    internal override FolderShare Share => new(OutputPart.Scan, Outcome.Plan.Resolve(), Outcome.Points[0].Point.Case);

    internal override JsonObject ToJson() => new() { ["scan"] = Rows.ToJson() };
}
