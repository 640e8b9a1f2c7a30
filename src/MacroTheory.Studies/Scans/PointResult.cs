using System.Text.Json;
using System.Text.Json.Nodes;
using MacroTheory.Ensembles;
using MacroTheory.Studies.Simulations;

namespace MacroTheory.Studies.Scans;

/// <summary>What a scan keeps of one point: no fields, so that thousands fit in memory.</summary>
internal sealed class PointResult(ScanPoint point, IReadOnlyList<CaseResult> results)
{
    public ScanPoint Point => point;

    /// <summary>Its realizations, if it was simulated.</summary>
    public Ensemble? Ensemble { get; } = results.OfType<EnsembleResult>().FirstOrDefault()?.Ensemble;

    public int Lx => Point.Case.Lattice.Lx;

    /// <summary>The numbers that the theory's commands put into the summary, under flat names, and without timings.</summary>
    public IReadOnlyDictionary<string, double> TheoryValues { get; } = new OrderedDictionary<string, double>(
        Flatten(new JsonObject(results.SelectMany(Members))));

    public double Theory(string column) => TheoryValues.GetValueOrDefault(column, double.NaN);

    private static IEnumerable<KeyValuePair<string, JsonNode?>> Members(CaseResult result) =>
        result.Summary().AsObject().Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone()));

    private static IEnumerable<KeyValuePair<string, double>> Flatten(JsonObject summary)
    {
        var byClosure =
            from part in (string[])["prediction", "comparison"]
            from closure in summary[part] as JsonObject ?? []
            select (Prefix: closure.Key, Members: closure.Value);
        var bySolution =
            from solution in summary["stripes"] as JsonArray ?? []
            select (Prefix: $"{solution["closure"]}.stripes_{solution["count"] ?? "custom"}", Members: (JsonNode?)solution);
        return
            from source in byClosure.Concat(bySolution)
            from member in source.Members as JsonObject ?? []
            where member.Value?.GetValueKind() == JsonValueKind.Number
            where member.Key != "count" && !member.Key.EndsWith("seconds", StringComparison.Ordinal)
            select KeyValuePair.Create($"{source.Prefix}.{member.Key}", member.Value!.GetValue<double>());
    }
}
