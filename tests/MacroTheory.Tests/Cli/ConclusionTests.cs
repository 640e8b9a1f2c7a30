using System.Text.RegularExpressions;

namespace MacroTheory.Tests.Cli;

/// <summary>The answer comes first, on one screen.</summary>
public class ConclusionTests
{
    private const string Hot = """
        filling = 0.9
        lattice = { lx = 32, ly = 64 }
        temperature = { mean = 0.8, amplitude = 0.2 }
        simulation = { sweeps = 4e5, average_last = 0.75, seed = 1 }
        output.figures = "none"
        """;

    [Test]
    public void RunSaysWhichTheoryHoldsAndKeepsTheTablesForVerbose()
    {
        using var workspace = new Workspace(Hot);
        string text = OnOneScreen(workspace.Run("run"));
        Assert.That(text, Does.StartWith("Thermodiffusion holds for the simulation. The paper's theory (fick) fails on the hot"));
        Assert.That(text, Does.EndWith("report.html").And.Not.Contain("stripes").And.Not.Contain("Energy"));
        Assert.That(workspace.Run("run", "--verbose").Output, Does.Contain("Energy per site").And.Contain("plateau-level"));
        Assert.That(Directory.GetFiles(workspace.Out(), "*.png", SearchOption.AllDirectories), Is.Empty);

        // Without stripes the stripe current is noise.
        Assert.That(OnOneScreen(workspace.Run("simulate")), Does.Contain("energy per site").And.Not.Contain("current"));
    }

    [Test]
    public void AFailureThatTheTheoryExpectsIsExplainedAndTwoPointsGiveNoExponent()
    {
        using var workspace = new Workspace(Workspace.SmallCase.Replace("0.2", "0.1") + "[theory]\nclosures = 'fick'");
        string two = OnOneScreen(workspace.Run("stripes", "--figures", "none"));
        Assert.That(two, Does.StartWith("Local equilibrium fails, as the theory expects").And.Not.Contain("N^"));
        string three = OnOneScreen(workspace.Run("stripes", "--figures", "main", "--set", "theory.stripes=[2,3,4]"));
        Assert.That(three, Does.Contain("N^-"));
        Assert.That(
            Directory.GetFiles(workspace.Out(), "*.png", SearchOption.AllDirectories),
            Is.EqualTo(new[] { workspace.Out("stripe-profiles.png") }));
    }

    [Test]
    public void ARunThatStillDriftsIsNotTakenForAnotherCase()
    {
        using var workspace = new Workspace(Hot);
        string[] quench = ["--set", "temperature.mean=0.4", "--set", "filling=0.8", "--set", "simulation.sweeps=2000"];
        string text = OnOneScreen(workspace.Run("run", quench));
        Assert.That(text, Does.Contain("too short to be steady").And.Not.Contain("fail").IgnoreCase.And.Not.Contain("fits"));
    }

    [Test]
    public void AWrongFillingIsTheWholeConclusion()
    {
        using var workspace = new Workspace(Hot);
        string data = workspace.Write("a.csv", "x,rho\n" + string.Concat(Enumerable.Range(0, 32).Select(x => $"{x},0.7\n")));
        Assert.That(OnOneScreen(workspace.Run("check", "--data", data)), Does.StartWith("The case does not describe a.csv."));
    }

    [TestCase(0.9, 0, "holds", 0)]
    [TestCase(0.9, 0.05, "fails", 1)]
    [TestCase(0.7, 0, "wrong-case", 1)]
    public void TheTerminalTheSummaryTheReportAndStrictAgree(double mean, double bend, string outcome, int exitCode)
    {
        using var workspace = new Workspace(Hot + "\ntheory.closures = 'fick'");
        var rows =
            Enumerable.Range(0, 32).Select(x => FormattableString.Invariant($"{x},{mean + (bend * double.SinPi(x / 16.0))}"));
        var run =
            workspace.Run("check", "--data", workspace.Write("a.csv", string.Join('\n', rows.Prepend("x,rho"))), "--strict");
        Assert.That(run.ExitCode, Is.EqualTo(exitCode), run.Error);
        Assert.That((string)workspace.Summary["data"][0]["outcome"]["fick"], Is.EqualTo(outcome));
        Assert.That(run.Output, Does.Match($"conclusion +{outcome}").IgnoreCase);
        Assert.That(File.ReadAllText(workspace.Out("report.html")), Does.Contain($"<td>{outcome}</td>").IgnoreCase);
    }

    [Test]
    public void ASteadyShapeIsNotAlsoCalledUnsteady()
    {
        using var workspace = new Workspace("""
            filling = 0.765
            lattice = { lx = 64, ly = 44 }
            temperature = { profile = "inverse-sine", beta_mean = 6.0606, beta_amplitude = 0.9324 }
            theory = { geometry = "steady", stripes = [2], closures = ["fick"] }
            """);
        string text = OnOneScreen(workspace.Run("stripes", "--figures", "none"));
        Assert.That(text, Does.Contain("gives steady stripes").And.Not.Contain("not a steady one").And.Not.Contain("FAIL"));
    }

    [Test]
    public void OfSeveralSteadyShapesNoneIsSelected()
    {
        using var workspace = new Workspace("""
            filling = 0.8
            lattice = { lx = 96, ly = 96 }
            temperature = { mean = 0.4, amplitude = 0.2 }
            theory = { geometry = "steady", stripes = [4, 6], closures = ["fick"] }
            """);
        string text = OnOneScreen(workspace.Run("stripes", "--figures", "none"));
        Assert.That(text, Does.Contain("from 4 to 6, and selects none").And.Contain("curvature of their tips"));
    }

    [Test]
    public void ALongScanIsCutShort()
    {
        using var workspace = new Workspace(Workspace.SmallCase + "[theory]\nclosures = 'fick'");
        string fillings = string.Join(',', Enumerable.Range(10, 30).Select(percent => $"0.{percent}"));
        string text = OnOneScreen(workspace.Run("scan", "--set", $"scan.filling=[{fillings}]", "--figures", "none"));
        Assert.That(text, Does.StartWith("Scanned 30 points over filling.").And.Contain("The first 12 of 30 rows"));
    }

    /// <summary>Standard output as one line, once it is seen to fit 35 lines of 80 columns.</summary>
    private static string OnOneScreen(Outcome outcome)
    {
        string[] lines = outcome.Succeeded().Output.Split('\n');
        Assert.That(lines, Has.Length.AtMost(35));
        Assert.That(lines.Where(line => !line.StartsWith("Open ", StringComparison.Ordinal)), Has.All.Length.AtMost(80));
        return Regex.Replace(outcome.Output, @"\s+", " ").Trim();
    }
}
