using System.Text.Json;
using System.Text.Json.Nodes;
using MacroTheory.Ensembles;

namespace MacroTheory.Studies.Scans;

/// <summary>What a scan keeps of one point: no fields, so that thousands fit in memory.</summary>
/// <param name="point">The point.</param>
/// <param name="summaries">What each of its results puts into the summary.</param>
/// <param name="ensemble">Its realizations, if it was simulated.</param>
internal sealed class PointResult(ScanPoint point, IEnumerable<JsonObject> summaries, Ensemble? ensemble)
{
    public ScanPoint Point => point;

    public Ensemble? Ensemble => ensemble;

    public int Lx => Point.Case.Lattice.Lx;

    /// <summary>The numbers that the theory's commands put into the summary, under flat names, and without timings.</summary>
    public IReadOnlyDictionary<string, double> TheoryValues { get; } = new OrderedDictionary<string, double>(
        Flatten(new JsonObject(summaries.SelectMany(Members))));

    public double Theory(string column) => TheoryValues.GetValueOrDefault(column, double.NaN);

    private static IEnumerable<KeyValuePair<string, JsonNode?>> Members(JsonObject summary) =>
        summary.Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone()));

    private static IEnumerable<KeyValuePair<string, double>> Flatten(JsonObject summary)
    {
        var byClosure =
            from part in (string[])["prediction", "comparison"]
            from closure in summary[part] as JsonObject ?? []
            select (Prefix: closure.Key, Members: closure.Value);
        return
            from source in byClosure.Concat(BySolution(summary))
            from member in source.Members as JsonObject ?? []
            where member.Value?.GetValueKind() == JsonValueKind.Number
            where member.Key != "count" && !member.Key.EndsWith("seconds", StringComparison.Ordinal)
            select KeyValuePair.Create($"{source.Prefix}.{member.Key}", member.Value!.GetValue<double>());
    }

    /// <summary>A solution is named by its number of stripes, or by its geometry if an earlier one has that number.</summary>
    private static IEnumerable<(string Prefix, JsonNode? Members)> BySolution(JsonObject summary)
    {
        HashSet<string> taken = [];
        foreach (JsonNode solution in (summary["stripes"] as JsonArray ?? []).OfType<JsonNode>())
        {
            string prefix = $"{solution["closure"]}.stripes_{solution["count"]}";
            if (!taken.Add(prefix))
            {
                prefix = $"{solution["closure"]}.stripes_{solution["geometry"]}";
            }

            yield return (prefix, solution);
            yield return ($"{prefix}.shape", solution["shape"]);
        }
    }
}
