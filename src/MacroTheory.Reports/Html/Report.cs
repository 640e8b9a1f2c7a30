using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Reports.Briefings;
using MacroTheory.Reports.Commands;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Reports.Html;

/// <summary>
/// <c>report.html</c>: one file with no scripts and no links. It opens with the conclusion and its picture, goes on to the other
/// comparisons, and folds the details away. It is made from a folder's summary and figures, so any command can refresh it.
/// </summary>
internal static class Report
{
    public static void Write(string folder, Summary summary, Stream stream)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        foreach (string piece in Render(folder, summary))
        {
            writer.Write(piece);
        }
    }

    private static IEnumerable<string> Render(string folder, Summary summary)
    {
        var typed = new FolderSummary(summary);
        var figures = new FigureSection(folder, summary);
        string title = Markup.Text(typed.Text(SystemSection.Title));
        string outline = typed.Scan is null ? Markup.Text(Outline(typed)) : "A scan";
        using var style = new StreamReader(typeof(Report).Assembly.GetManifestResourceStream("report.css")!);
        return
        [
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>{title}</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <h1>{title}</h1>
            <p class="case">{outline}</p>

            """,
            Opening(typed, summary.Warnings, figures),
            .. typed.Check is null ? [] : VerdictSection.Comparisons(typed.Check, figures),
            "<h2>Details</h2>\n",
            .. OutputPart.All.Reverse().Where(typed.Has)
                .Select(part => Markup.Folded(Catalogue.Of(part).Title, Details(part, summary, typed, figures))),
            Markup.Folded("Checks that do not apply", typed.Check is null ? "" : VerdictSection.NotApplicable(typed.Check)),
            Markup.Folded("Parameters", Parameters(summary)),
            Markup.Folded("Provenance", Provenance(typed)),
            "</body>\n</html>\n",
        ];
    }

    /// <summary>The conclusion, any warnings, the small table, and the picture that shows it.</summary>
    private static string Opening(FolderSummary summary, IEnumerable<string> warned, FigureSection figures)
    {
        OutputPart subject = summary.Subject!;
        var (sentences, table) = Catalogue.Of(subject).Briefing(summary);
        string warnings =
            string.Concat(warned.Select(text => $"<p class=\"warning\"><b>Warning.</b> {Markup.Sentence(text)}</p>\n"));
        string numbers = table is null ? "" : Markup.Text(table.Text) + Markup.Table(
            table.Headers.Select(Markup.Text), table.Rows.Select(row => row.Select(Markup.Text)));
        string picture = subject == OutputPart.Check
            ? Markup.Beside(figures.OfCheck(Topics.Overlay), numbers + VerdictSection.BesideOverlay(summary.Check!))
            : numbers + figures.Main(subject);
        return $"<p class=\"conclusion\">{Markup.Sentence(string.Join(' ', sentences))}</p>\n{warnings}{picture}";
    }

    private static string Details(OutputPart part, Summary summary, FolderSummary typed, FigureSection figures)
    {
        var numbers = summary.Parts[part].Results.Where(result => result.Key is not ("checks" or "data"));
        return string.Concat(numbers.Select(result => NumberSection.Render(result.Key, result.Value)))
            + (part == OutputPart.Stripes ? VerdictSection.OnSolutions(typed.Stripes!) : "")
            + figures.Rest(part);
    }

    private static string Outline(FolderSummary summary) =>
        $"{summary.Text(SystemSection.Lx)} × {summary.Text(SystemSection.Ly)} sites, "
        + $"{summary.Text(TemperatureSection.Profile)} temperature profile, filling {summary.Text(SystemSection.Filling)}, "
        + $"{summary.Text(SimulationSection.DynamicsKey)} dynamics";

    /// <summary>The keys that the folder's results depend on.</summary>
    private static string Parameters(Summary summary) => Markup.Table(
        null,
        from entry in summary.Case.Values
        where summary.Parts.Keys.Any(part => part.Reads(entry.Key))
        select new[] { $"<code>{Markup.Text(entry.Key)}</code>", Markup.Value(CaseValue.ToJson(entry.Value), digits: 15) });

    private static string Provenance(FolderSummary summary)
    {
        List<string[]> rows = [["program", $"MacroTheory {ProgramInfo.Version}"], ["linear algebra", ProgramInfo.LinearAlgebra]];
        if (summary.Simulation is { } simulation)
        {
            rows.AddRange(["engine", CaseKey.Word(simulation.Engine)], ["seed", Markup.Value(simulation.Seed)]);
        }

        foreach (DataEntry data in (summary.Check?.Data ?? []).Where(data => data.Sha256 is not null))
        {
            rows.AddRange(
                ["data", Markup.Text(data.Path)],
                ["SHA-256", $"<code>{Markup.Text(data.Sha256)}</code>"],
                ["read as", string.Join("<br>", data.Assumptions.Select(Markup.Text))]);
        }

        return Markup.Table(null, rows)
            + "<p><small>fick is the theory of Van den Brande, Adachi and Huveneers. Thermodiffusion is an extension by this "
            + "project. In the output folder, figures/ holds each figure as SVG and PDF, with its data as CSV.</small></p>\n";
    }
}
