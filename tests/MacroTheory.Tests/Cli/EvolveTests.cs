using System.Text.Json.Nodes;
using MacroTheory.Files.Formats;
using MacroTheory.Model;

namespace MacroTheory.Tests.Cli;

public class EvolveTests
{
    private const string Case = """
        lattice = { lx = 48, ly = 120 }
        temperature = { mean = 0.42, amplitude = 0.1 }

        [evolution]
        sweeps = 3e5
        seed = 1

        """;

    [Test]
    public void WritesItsFieldsAndIsSetBesideASimulation()
    {
        using var workspace = new Workspace(Case + "[simulation]\nsweeps = 6e5\nseed = 1\n");
        workspace.Run("run", "--figures", "main").Succeeded();
        JsonNode summary = workspace.Summary, evolution = summary["evolution"];

        Assert.That((string)evolution["pattern"], Is.EqualTo("stripes"));
        Assert.That((double)evolution["period"] * (double)evolution["domain_count"], Is.EqualTo(120).Within(1e-9));
        Assert.That(
            Directory.GetFiles(workspace.Out("evolution")).Select(Path.GetFileName),
            Is.SupersetOf(new[] { "rho.npy", "mu.npy", "jx.npy", "jy.npy", "profile.csv", "series.csv", "pattern.png" }));
        Assert.That(File.ReadAllText(workspace.Out("evolution/figures/comparison.txt")), Does.Contain("simulation"));
        Assert.That(File.ReadAllLines(workspace.Out("evolution/profile.csv")), Has.Length.EqualTo(49).And.Contains("x,rho"));
        Assert.That(LastCount("series.csv"), Is.EqualTo((double)summary["simulation"]["domain_count"]).Within(1));
        Assert.That(LastCount("evolution/series.csv"), Is.EqualTo((double)evolution["domain_count"]));

        double LastCount(string file)
        {
            string[][] rows = [.. File.ReadLines(workspace.Out(file)).Select(line => line.Split(','))];
            return int.Parse(rows[^1][Array.IndexOf(rows[0], "domain_count")], System.Globalization.CultureInfo.InvariantCulture);
        }
    }

    [Test]
    public void TheStripeCountPassesTheTheorysNumberAndFailsAnother()
    {
        using var workspace = new Workspace(Case + "realizations = 2\n");
        workspace.Run("evolve", "--figures", "none").Succeeded();
        double formed = (double)workspace.Summary["evolution"]["domain_count"];

        // The period is compared, so the data may be longer, which narrows the margin.
        Assert.That(Verdict(8 * formed), Is.EqualTo("pass"));
        Assert.That(Verdict(4 * formed), Is.EqualTo("fail"));
        Assert.That(Verdict(16 * formed), Is.EqualTo("fail"));

        string Verdict(double stripes)
        {
            string data = Path.Combine(workspace.Root, "stripes.npy");
            NpyFile.Write(data, Field.From(new Lattice(48, 960), (_, y) => 0.5 + (0.48 * double.SinPi(stripes * y / 480.0))));
            var outcome = workspace.Run("check", "--data", data, "--shape", "48x960", "--json", "--figures", "none");
            JsonNode checks = outcome.Succeeded().Json["checks"];
            return (string)checks.AsArray().Single(check => (string)check["name"] == "stripe-count")["verdict"];
        }
    }

    [Test]
    public void AScanFitsThePeriodOfAnEnsemble()
    {
        using var workspace = new Workspace(Case + "realizations = 2\n[scan]\n\"lattice.lx\" = [40, 80]\n");
        workspace.Run("scan", "--figures", "none", "--set", "evolution.sweeps=5000").Succeeded();
        JsonNode scan = workspace.Summary["scan"];
        double[] periods = [.. scan["points"].AsArray().Select(point => (double)point["evolution.period"])];
        JsonNode fit = scan["exponents"].AsArray().Single(row => (string)row["quantity"] == "evolution.period");
        Assert.That((double)fit["exponent"], Is.EqualTo(Math.Log2(periods[1] / periods[0])).Within(1e-9));
        Assert.That((double)scan["points"][1]["evolution.entropy_production_error"], Is.Positive);
    }

    [Test]
    public void AnEmptySectionMakesRunEvolveUntilItIsSteady()
    {
        using var workspace = new Workspace("filling = 0.8\n" + Workspace.SmallCase.Replace("0.4", "1") + "[evolution]\n");
        workspace.Run("run", "--figures", "none").Succeeded();
        Assert.That((bool)workspace.Summary["evolution"]["steady"], Is.True);
    }

    [Test]
    public void StartsFromItsOwnDensity()
    {
        using Workspace first = new(Case), second = new(Case);
        first.Run("evolve", "--figures", "none", "--set", "evolution.sweeps=2e4").Succeeded();
        string start = $"evolution.start_file={first.Out("evolution/rho.npy")}";
        second.Run("evolve", "--figures", "none", "--set", "evolution.sweeps=10", "--set", start).Succeeded();
        Assert.That(Count(second), Is.Positive.And.EqualTo(Count(first)));

        static double Count(Workspace workspace) => (double)workspace.Summary["evolution"]["domain_count"];
    }

    [TestCase("evolve", "evolution.spacing=10", "evolution.spacing = 10 leaves fewer than 8 cells")]
    [TestCase("evolve", "temperature.amplitude=0.4", "needs T ≥ 0.1")]
    [TestCase("evolve", "evolution.start_stripes=61", "more stripes than 120 rows of cells hold")]
    [TestCase("stability", "temperature.mean=1", "stripes need the nonequilibrium dynamics")]
    [TestCase("stability", "stability.stripes=[40]", "at most 15")]
    public void RefusesWhatItCannotFollow(string command, string setting, string message)
    {
        using var workspace = new Workspace(Case);
        var outcome = workspace.Run(command, "--set", setting);
        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain(message));
    }

    [Test]
    public void RefusesARunThatWouldNotFitInMemory()
    {
        using var workspace = new Workspace(Case);
        var outcome = workspace.Run(
            "evolve", "--set", "lattice.lx=11000", "--set", "lattice.ly=12000", "--set", "evolution.spacing=0.5");
        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain("GB of memory"));
    }

    [Test]
    public void StabilityTabulatesEachCount()
    {
        using var workspace = new Workspace(Case);
        workspace.Run("stability", "--set", "stability.stripes=[1,6]", "--set", "stability.spacing=1.2").Succeeded();
        Assert.That((int)workspace.Summary["stability"]["fewest_surviving"], Is.EqualTo(6));
        Assert.That(File.ReadAllLines(workspace.Out("stability.csv"))[1], Does.StartWith("1,120,splits,"));
    }
}
