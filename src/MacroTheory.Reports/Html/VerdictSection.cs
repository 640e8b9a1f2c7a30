using System.Text.Json.Nodes;

namespace MacroTheory.Reports.Html;

/// <summary>The verdicts: those on data first, and then those on each solution of the PDE.</summary>
internal static class VerdictSection
{
    private static readonly (string Verdict, string Badge, string Counted)[] Kinds =
    [
        ("fail", "✗ fail", "failed"),
        ("inconclusive", "? inconclusive", "inconclusive"),
        ("pass", "✓ pass", "passed"),
        ("not-applicable", "– not applicable", "not applicable"),
    ];

    public static string Render(JsonObject summary)
    {
        var onData = Objects(summary["checks"]);
        var solutions = Objects(summary["stripes"]).Where(solution => solution["checks"] is JsonArray).ToArray();
        string html = onData.Length + solutions.Length > 0 ? ""
            : summary["scan"] is not null ? "<p>A scan keeps any verdicts in the folders of its points.</p>\n"
            : "<p>Nothing has been checked yet. The <code>check</code> command holds the theory against data.</p>\n";
        foreach (var data in onData.GroupBy(check => check["data"]?.ToString() ?? "the data"))
        {
            html += $"<h3>The theory against {Markup.Text(data.Key == "simulation" ? "the simulation" : data.Key)}</h3>\n"
                + $"<p class=\"lead\">{Headline([.. data])}</p>\n{List(data)}";
        }

        html += solutions.Length > 0 ? "<h3>The solutions of the PDE</h3>\n" : "";
        foreach (var solution in solutions)
        {
            var checks = Objects(solution["checks"]);
            string name = Markup.Value(solution["closure"])
                + (solution["count"] is { } count ? $", N = {Markup.Value(count)}" : ", the given interfaces");
            html += $"<details{(onData.Length == 0 && solution == solutions[0] ? " open" : "")}>"
                + $"<summary><b>{name}</b>: {Headline(checks)}</summary>\n{List(checks)}</details>\n";
        }

        return html;
    }

    private static JsonObject[] Objects(JsonNode? list) => [.. (list as JsonArray ?? []).OfType<JsonObject>()];

    private static IEnumerable<JsonObject> With(IEnumerable<JsonObject> checks, string verdict) =>
        checks.Where(check => check["verdict"]?.ToString() == verdict);

    private static string Name(JsonObject check) =>
        Markup.Value(check["name"]) + (check["closure"] is { } closure ? $" ({Markup.Value(closure)})" : "");

    private static string Headline(JsonObject[] checks)
    {
        var counts = from kind in Kinds
                     let count = With(checks, kind.Verdict).Count()
                     where count > 0
                     select $"{count} {kind.Counted}";
        string failures = string.Join(", ", With(checks, "fail").Select(Name));
        return $"{string.Join(", ", counts)}." + (failures.Length > 0 ? $" What fails: {failures}." : "");
    }

    private static string List(IEnumerable<JsonObject> checks) => "<ul class=\"verdicts\">\n" + string.Concat(
        from kind in Kinds
        from check in With(checks, kind.Verdict)
        select $"<li class=\"{kind.Verdict}\"><span class=\"badge\">{kind.Badge}</span><div><b>{Name(check)}.</b> "
            + $"{Markup.Sentence(check["reason"]?.ToString())}{Numbers(check)}</div></li>\n") + "</ul>\n";

    /// <summary>The value and the tolerance, unless the reason gives them already.</summary>
    private static string Numbers(JsonObject check) =>
        check["value"] is null || check["verdict"]?.ToString() is not ("pass" or "fail")
        || $"{check["reason"]}".Contains("tolerance", StringComparison.Ordinal)
            ? ""
            : $" <small>Value {Markup.Value(check["value"], 3)}, tolerance {Markup.Value(check["tolerance"], 3)}.</small>";
}
