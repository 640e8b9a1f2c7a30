using System.Text.Json.Nodes;
using MacroTheory.Checks;
using MacroTheory.Reports.Briefings;

namespace MacroTheory.Reports.Html;

/// <summary>The verdicts with their reasons: on data, each beside its figure, and on each solution of the PDE.</summary>
internal static class VerdictSection
{
    /// <summary>The verdicts that the overlay shows.</summary>
    public static string BesideOverlay(JsonNode summary) =>
        OnData(summary, Topic.Group(summary.Records("checks")).Where(topic => topic.Key.Figure == "overlay"));

    /// <summary>The other comparisons, each with its figure beside its verdicts.</summary>
    public static IEnumerable<string> Comparisons(JsonNode summary, FigureSection figures) =>
        from topic in Topic.Group(summary.Records("checks"))
        where topic.Key.Figure != "overlay"
        group topic by topic.Key.Figure into shown
        select $"<h2>{Markup.Text(Wording.Capital(Wording.List(shown.Select(topic => topic.Key.Name))))}</h2>\n"
            + Markup.Beside(figures.OfCheck(shown.Key), OnData(summary, shown));

    public static string NotApplicable(JsonNode summary) =>
        List(summary.Records("checks").Where(check => check.Has(Verdict.NotApplicable)));

    public static string OnSolutions(JsonNode summary) => string.Concat(
        from solution in summary.Records("stripes")
        let name = $"{Wording.Capital(StripesBriefing.Geometry(solution))}, {solution.Text("closure")}"
        let checks = solution.Records("checks").Where(check => !check.Has(Verdict.NotApplicable))
        select $"<h3>{Markup.Text(name)}</h3>\n{List(checks)}");

    private static string OnData(JsonNode summary, IEnumerable<IGrouping<Topic, JsonObject>> topics)
    {
        bool namesData = summary.Records("data").Length > 1;
        return string.Concat(topics.SelectMany(topic => topic).GroupBy(check => check.Text("data")).Select(data =>
            (namesData ? $"<h3>{Markup.Text(data.Key)}</h3>\n" : "") + List(data)));
    }

    /// <summary>Closures that get the same sentence share an item.</summary>
    private static string List(IEnumerable<JsonObject> checks)
    {
        string items = string.Concat(checks
            .GroupBy(check => check.Text("name"))
            .SelectMany(named => named.GroupBy(check => check.Text("reason")))
            .Select(same => Item(same.First(), [.. same.Select(check => check.Text("closure")).OfType<string>().Distinct()])));
        return items.Length == 0 ? "" : $"<ul class=\"verdicts\">\n{items}</ul>\n";
    }

    private static string Item(JsonObject check, string[] closures)
    {
        bool isOnSolution = !check.ContainsKey("data");
        bool isExpected = isOnSolution ? StripesBriefing.IsBoundToFail(check) : DataBriefing.IsExpectedFailure(check);
        var (style, badge) = check.Text("verdict") switch
        {
            "pass" => ("pass", "✓ pass"),
            "fail" when isExpected => ("expected", "✗ fails, as expected"),
            "fail" => ("fail", "✗ fail"),
            "inconclusive" => ("inconclusive", "? inconclusive"),
            _ => ("not-applicable", "– not applicable"),
        };
        string about = closures.Length == 0 ? "" : $", {Wording.List(closures)}";
        return $"<li class=\"{style}\"><span class=\"badge\">{badge}</span> <b>{Markup.Text(check.Text("name"))}</b>"
            + $"{Markup.Text(about)}<br>{Markup.Sentence(check.Text("reason"))}</li>\n";
    }
}
