using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Reports.Briefings;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Reports.Html;

/// <summary>
/// <c>report.html</c>: one file with no scripts and no links. It opens with the conclusion and its picture, goes on to the other
/// comparisons, and folds the details away. It is made from a folder's summary and figures, so any command can refresh it.
/// </summary>
internal static class Report
{
    public const string FileName = "report.html";

    /// <summary>In the order in which <see cref="Briefing.Of"/> prefers them.</summary>
    private static readonly (OutputPart Part, string Title)[] Parts =
    [
        (OutputPart.Scan, "The scan: every point and exponent"),
        (OutputPart.Check, "Theory against data: numbers, and the PDE inside the data's stripes"),
        (OutputPart.Simulation, "The simulation: measurements, snapshots and time series"),
        (OutputPart.Stripes, "The solutions of the PDE: numbers, verdicts and maps"),
        (OutputPart.Prediction, "The prediction: Ω₀, the plateau and μ"),
    ];

    public static void Write(OutputFolder folder) => folder.UpdateReport((summary, stream) =>
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        foreach (string piece in Render(folder.Path, summary))
        {
            writer.Write(piece);
        }
    });

    private static IEnumerable<string> Render(string folder, Summary summary)
    {
        var json = JsonNode.Parse(JsonFile.Format(summary.ToJson()))!.AsObject();
        var typed = new FolderSummary(summary);
        var figures = new FigureSection(folder, summary);
        string title = Markup.Text(json["case"]?["title"]?.ToString() ?? "MacroTheory");
        string outline = json["scan"] is null ? Outline(json["case"]!) : "A scan";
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
            Opening(json, summary, figures),
            .. VerdictSection.Comparisons(typed, figures),
            "<h2>Details</h2>\n",
            .. Parts.Where(one => summary.Parts.ContainsKey(one.Part))
                .Select(one => Markup.Folded(one.Title, Details(one.Part, summary, json, figures))),
            Markup.Folded("Checks that do not apply", VerdictSection.NotApplicable(typed)),
            Markup.Folded("Parameters", Parameters(summary)),
            Markup.Folded("Provenance", Provenance(json)),
            "</body>\n</html>\n",
        ];
    }

    /// <summary>The conclusion, any warnings, the small table, and the picture that shows it.</summary>
    private static string Opening(JsonObject json, Summary summary, FigureSection figures)
    {
        var (sentences, table) = Briefing.Of(new FolderSummary(summary));
        string warnings = string.Concat(
            Warnings(json).Distinct().Select(text => $"<p class=\"warning\"><b>Warning.</b> {Markup.Sentence(text)}</p>\n"));
        string numbers = table is null ? "" : Markup.Text(table.Text) + Markup.Table(
            table.Headers.Select(Markup.Text), table.Rows.Select(row => row.Select(Markup.Text)));
        OutputPart? subject = Parts.Select(one => one.Part).FirstOrDefault(summary.Parts.ContainsKey);
        string picture = subject switch
        {
            null => "",
            _ when subject == OutputPart.Check =>
                Markup.Beside(figures.OfCheck("overlay"), numbers + VerdictSection.BesideOverlay(new FolderSummary(summary))),
            _ => numbers + figures.Main(subject),
        };
        return $"<p class=\"conclusion\">{Markup.Sentence(string.Join(' ', sentences))}</p>\n{warnings}{picture}";
    }

    private static string Details(OutputPart part, Summary summary, JsonObject json, FigureSection figures)
    {
        var numbers = summary.Parts[part].Results.Where(result => result.Key is not ("checks" or "data"));
        return string.Concat(numbers.Select(result => NumberSection.Render(result.Key, json[result.Key])))
            + (part == OutputPart.Stripes ? VerdictSection.OnSolutions(new FolderSummary(summary)) : "")
            + figures.Rest(part);
    }

    private static string Outline(JsonNode resolved) =>
        $"{Markup.Value(resolved["lattice"]?["lx"])} × {Markup.Value(resolved["lattice"]?["ly"])} sites, "
        + $"{Markup.Value(resolved["temperature"]?["profile"])} temperature profile, "
        + $"filling {Markup.Value(resolved["filling"])}, "
        + $"{Markup.Value(resolved["simulation"]?["dynamics"])} dynamics";

    private static IEnumerable<string> Warnings(JsonNode? node) => node switch
    {
        JsonObject members => members.SelectMany(member => member is ("warnings", JsonArray list)
            ? list.Select(warning => $"{warning}")
            : Warnings(member.Value)),
        JsonArray items => items.SelectMany(Warnings),
        _ => [],
    };

    /// <summary>The keys that the folder's results depend on.</summary>
    private static string Parameters(Summary summary) => Markup.Table(
        null,
        from entry in summary.Case.Values
        where summary.Parts.Keys.Any(part => part.Reads(entry.Key))
        select new[] { $"<code>{Markup.Text(entry.Key)}</code>", Markup.Value(CaseValue.ToJson(entry.Value), digits: 15) });

    private static string Provenance(JsonObject summary)
    {
        List<string[]> rows =
        [
            ["program", $"MacroTheory {Markup.Value(summary["version"])}"],
            ["linear algebra", Markup.Value(summary["linear_algebra"])],
        ];
        if (summary["simulation"] is JsonObject simulation)
        {
            rows.AddRange(["engine", Markup.Value(simulation["engine"])], ["seed", Markup.Value(simulation["seed"])]);
        }

        foreach (var data in (summary["data"] as JsonArray ?? []).OfType<JsonObject>().Where(data => data["sha256"] is not null))
        {
            rows.AddRange(
                ["data", Markup.Value(data["path"])],
                ["SHA-256", $"<code>{Markup.Value(data["sha256"])}</code>"],
                ["read as", string.Join("<br>", (data["assumptions"] as JsonArray ?? []).Select(line => Markup.Value(line)))]);
        }

        return Markup.Table(null, rows)
            + "<p><small>fick is the theory of Van den Brande, Adachi and Huveneers. Thermodiffusion is an extension by this "
            + "project. In the output folder, figures/ holds each figure as SVG and PDF, with its data as CSV.</small></p>\n";
    }
}
