using MacroTheory.Checks;
using MacroTheory.Reports.Briefings;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Reports.Html;

/// <summary>The verdicts with their reasons: on data, each beside its figure, and on each solution of the PDE.</summary>
internal static class VerdictSection
{
    /// <summary>The verdicts that the overlay shows.</summary>
    public static string BesideOverlay(CheckPart part) =>
        OnData(part, part.Checks.ByTopic().Where(topic => topic.Key.Figure() == Topics.Overlay));

    /// <summary>The other comparisons, each with its figure beside its verdicts.</summary>
    public static IEnumerable<string> Comparisons(CheckPart part, FigureSection figures) =>
        from topic in part.Checks.ByTopic()
        where topic.Key.Figure() != Topics.Overlay
        group topic by topic.Key.Figure() into shown
        select $"<h2>{Markup.Text(Wording.Capital(Wording.List(shown.Select(topic => topic.Key.Name()))))}</h2>\n"
            + Markup.Beside(figures.OfCheck(shown.Key), OnData(part, shown));

    public static string NotApplicable(CheckPart part) =>
        List(part.Checks.Where(check => check.Verdict == Verdict.NotApplicable));

    public static string OnSolutions(StripesPart part) => string.Concat(
        from solution in part.Stripes
        let name = $"{Wording.Capital(solution.Description)}, {solution.Closure}"
        select $"<h3>{Markup.Text(name)}</h3>\n{List(solution.Checks.Where(check => check.Verdict != Verdict.NotApplicable))}");

    private static string OnData(CheckPart part, IEnumerable<IGrouping<Topic, DataCheckEntry>> topics) => string.Concat(
        from check in topics.SelectMany(topic => topic)
        group check by (check.DataIndex, check.Data) into data
        orderby data.Key.DataIndex
        select (part.Data.Count > 1 ? $"<h3>{Markup.Text(data.Key.Data)}</h3>\n" : "") + List(data));

    /// <summary>Closures that get the same sentence share an item.</summary>
    private static string List(IEnumerable<CheckEntry> checks)
    {
        string items = string.Concat(
            from named in checks.GroupBy(check => check.Name)
            from same in named.GroupBy(check => check.Reason)
            let closures = same.OfType<DataCheckEntry>().Select(check => check.Closure).OfType<string>()
            select Item(same.First(), [.. closures.Distinct()]));
        return items.Length == 0 ? "" : $"<ul class=\"verdicts\">\n{items}</ul>\n";
    }

    private static string Item(CheckEntry check, string[] closures)
    {
        var (style, badge) = check.Verdict switch
        {
            Verdict.Pass => ("pass", "✓ pass"),
            Verdict.Fail when check.Expected => ("expected", "✗ expected fail"),
            Verdict.Fail => ("fail", "✗ fail"),
            Verdict.Inconclusive => ("inconclusive", "? inconclusive"),
            _ => ("not-applicable", "– not applicable"),
        };
        string about = closures.Length == 0 ? "" : $", {Wording.List(closures)}";
        return $"<li class=\"{style}\"><span class=\"badge\">{badge}</span> <b>{Markup.Text(check.Name)}</b>"
            + $"{Markup.Text(about)}<br>{Markup.Sentence(check.Reason)}</li>\n";
    }
}
