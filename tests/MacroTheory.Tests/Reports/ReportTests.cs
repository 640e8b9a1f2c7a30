using System.Text.RegularExpressions;
using MacroTheory.Files.Output;
using MacroTheory.Reports.Commands;
using MacroTheory.Studies;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.Reports;

public class ReportTests
{
    private const string Case = "title = \"<script>[red]\"\n" + Workspace.SmallCase;

    private Workspace workspace;
    private string html, printed;

    [OneTimeSetUp]
    public void WriteReport()
    {
        workspace = new Workspace(Case);
        workspace.Run(
            "simulate", "--set", "simulation.seed=9007199254740993", "--set", "simulation.sweeps=300", "--figures", "main")
            .Succeeded();
        string data = Path.Combine(Path.GetDirectoryName(workspace.CasePath), "<script>_x.csv");
        File.Copy(workspace.Out("profile.csv"), data);
        printed = workspace.Run("check", "--data", data, "--figures", "main").Succeeded().Output;
        html = File.ReadAllText(workspace.Out(OutputNames.Report));
    }

    [OneTimeTearDown]
    public void Delete() => workspace.Dispose();

    [Test]
    public void TheConclusionAndTheOverlayComeFirstAndTheDetailsAreFolded()
    {
        string[] landmarks =
        [
            "class=\"conclusion\"", "Warning.", "overlay.png", "<details>", "density.png", "lattice.lx", "Provenance", "SHA-256",
        ];
        Assert.That(landmarks.Select(text => html.IndexOf(text, StringComparison.Ordinal)), Is.Ordered.And.All.Positive);
        Assert.That(html, Does.Contain("<td>seed</td><td>9007199254740993</td>"));
    }

    [Test]
    public void TheSummaryHoldsThePrintedConclusionAndTheWarningsOfEveryCommand()
    {
        string conclusion = (string)workspace.Summary["conclusion"];
        Assert.That(conclusion, Is.Not.Empty);
        Assert.That(Regex.Replace(printed, @"\s+", " "), Does.Contain(conclusion));
        Assert.That(
            workspace.Summary["warnings"].AsArray().Select(text => (string)text),
            Is.Not.Empty.And.SupersetOf(workspace.Summary["simulation"]["warnings"].AsArray().Select(text => (string)text)));
    }

    [Test]
    public void AFolderWithoutOutcomesKeepsItsVerdictsAndGetsNoConclusion()
    {
        string fixture = Path.Combine(TestContext.CurrentContext.TestDirectory, "Fixtures", "Folders", "check-1");
        using var old = new Workspace(File.ReadAllText(Path.Combine(fixture, "case.toml")));
        Directory.CreateDirectory(old.Out());
        File.Copy(Path.Combine(fixture, "summary.json"), old.Out("summary.json"));
        string checks = old.Summary["checks"].ToJsonString();

        old.Run("predict").Succeeded();
        Assert.That(old.Summary["checks"].ToJsonString(), Is.EqualTo(checks));
        Assert.That(
            File.ReadAllText(old.Out(OutputNames.Report)), Does.Contain("An earlier release").And.Contain("plateau-level"));
    }

    [Test]
    public void UsersTextStaysText() =>
        Assert.That(html, Does.Not.Contain("<script").And.Contain("&lt;script&gt;[red]").And.Contain("&lt;script&gt;_x"));

    [Test]
    public void NothingIsLoadedFromOutside() => Assert.That(
        Regex.Matches(html, "(src|href)=\"(.{11})").Select(match => match.Groups[2].Value),
        Is.Not.Empty.And.All.EqualTo("data:image/"));

    [Test]
    public void EveryTypeOfResultIsDeclaredOnce() => Assert.That(
        Catalogue.All.Select(one => one.ResultType),
        Is.EquivalentTo(typeof(StudyResult).Assembly.GetTypes()
            .Where(type => type.IsSealed && type.IsSubclassOf(typeof(StudyResult)))));
}
