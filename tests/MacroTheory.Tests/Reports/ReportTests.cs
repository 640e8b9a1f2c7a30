using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Html;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.Reports;

public class ReportTests
{
    private const string Results = """
        {
          "checks": [
            { "name": "mass", "verdict": "pass", "value": 0.001, "tolerance": 0.01,
              "reason": "The mass fits.", "data": "<script>.csv" },
            { "name": "plateau-level", "verdict": "fail", "closure": "fick",
              "reason": "<script> is above ρ_c.", "data": "<script>.csv" }
          ],
          "data": [{ "label": "<script>.csv", "path": "<script>.csv", "sha256": "c0ffee",
            "assumptions": ["<script> is a profile."],
            "comparison": { "fick": { "simulated_plateau": 0.94, "predicted_plateau": 0.88 } } }],
          "simulation": { "seed": 9007199254740993, "current": 0.25, "current_error": 0.0123,
            "warnings": ["Not <script> stationary."] }
        }
        """;

    private string html;

    [OneTimeSetUp]
    public void WriteReport()
    {
        using var workspace = new Workspace();
        var folder = new OutputFolder(workspace.Out(), _ => { });
        folder.Update(OutputPart.Check, CaseFile.Parse("title = \"<script>[red]\"\n" + Workspace.SmallCase).Resolved, staging =>
        {
            foreach (string name in new[] { "another", "overlay" })
            {
                Figure.Row(name, $"The {name} of ρ_c and {Label.Literal("<script>_x")}", new Plot("x", "y")).Save(staging);
            }

            return JsonNode.Parse(Results).AsObject();
        });
        Report.Write(folder);
        html = File.ReadAllText(workspace.Out(Report.FileName));
    }

    [Test]
    public void TheConclusionAndTheOverlayComeFirstAndTheDetailsAreFolded()
    {
        string[] landmarks =
        [
            "(fick) fails for &lt;script&gt;.csv on the hot plateau", "stationary.", "The overlay of", "is above ρ<sub>c</sub>",
            "The mass fits.", "<details>", "0.250&nbsp;±&nbsp;0.012", "The another of", "lattice.lx", "Provenance", "c0ffee",
        ];
        Assert.That(landmarks.Select(text => html.IndexOf(text, StringComparison.Ordinal)), Is.Ordered.And.All.Positive);
        Assert.That(html, Does.Contain("<td>seed</td><td>9007199254740993</td>"));
    }

    [Test]
    public void UsersTextStaysText() =>
        Assert.That(html, Does.Not.Contain("<script").And.Contain("&lt;script&gt;[red]").And.Contain("&lt;script&gt;_x"));

    [Test]
    public void NothingIsLoadedFromOutside() => Assert.That(
        Regex.Matches(html, "(src|href)=\"(.{11})").Select(match => match.Groups[2].Value),
        Is.EqualTo(new[] { "data:image/", "data:image/" }));
}
