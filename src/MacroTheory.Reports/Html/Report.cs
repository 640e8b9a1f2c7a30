using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Formats;
using MacroTheory.Files.Output;

namespace MacroTheory.Reports.Html;

/// <summary>
/// <c>report.html</c>: one file with no scripts and no links, holding the verdicts, key numbers, figures, parameters and
/// provenance. It is made from a folder's summary and figures alone, so every command can refresh it.
/// </summary>
internal static class Report
{
    public const string FileName = "report.html";

    public static void Write(string folder, Summary summary) => AtomicFile.Write(Path.Combine(folder, FileName), stream =>
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        foreach (string piece in Render(folder, summary))
        {
            writer.Write(piece);
        }
    });

    private static IEnumerable<string> Render(string folder, Summary summary)
    {
        var json = summary.ToJson();
        string title = Markup.Text(json["case"]?["title"]?.ToString() ?? "MacroTheory");
        string outline = json["scan"] is null ? Outline(json["case"]!) : "A scan. Each point overrides the parameters below.";
        using var style = new StreamReader(typeof(Report).Assembly.GetManifestResourceStream("report.css")!);
        var results = summary.Parts.Values.SelectMany(part => part.Results)
            .Where(result => result.Key is not ("checks" or "data"));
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
            "<h2>Verdicts</h2>\n",
            .. Warnings(json).Distinct().Select(text => $"<p class=\"warning\"><b>Warning.</b> {Markup.Sentence(text)}</p>\n"),
            VerdictSection.Render(json),
            "<h2>Key numbers</h2>\n",
            .. results.OrderBy(result => Rank(result.Key)).Select(result => NumberSection.Render(result.Key, result.Value)),
            "<h2>Figures</h2>\n",
            .. FigureSection.Render(folder, summary),
            "<h2>Parameters</h2>\n",
            Parameters(summary),
            "<h2>Provenance</h2>\n",
            Provenance(json),
            "</body>\n</html>\n",
        ];
    }

    private static (int, char) Rank(string key) =>
        (key switch { "comparison" => 0, "prediction" => 1, "simulation" => 2, "stripes" => 3, _ => 4 }, key[0]);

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
