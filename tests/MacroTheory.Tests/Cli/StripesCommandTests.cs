using MacroTheory.Continuum;
using MacroTheory.Files.Data;
using MacroTheory.Files.Formats;
using MacroTheory.Model;

namespace MacroTheory.Tests.Cli;

public class StripesCommandTests
{
    private const string Case = """
        [lattice]
        lx = 40
        ly = 80

        [temperature]
        mean = 0.42
        amplitude = 0.12

        [theory]
        closures = ["fick"]

        """;

    private static readonly Lattice Grid = new(40, 80);
    private static readonly TemperatureProfile Sine = TemperatureProfile.Sine(0.42, 0.12);

    [Test]
    public void WritesEachSolutionAndRemovesStaleOnes()
    {
        using var workspace = new Workspace(Case + "stripes = [2]\nviolation_tolerance = 0.008");
        var summary = workspace.Run("stripes", "--json", "--set", "theory.closures=fick,thermodiffusion").Succeeded().Json;
        var fick = summary["stripes"][0];
        Assert.That(((string)fick["closure"], (int)fick["count"]), Is.EqualTo(("fick", 2)));
        Assert.That((double)fick["violation_max"], Is.EqualTo(0.014075).Within(2e-4));
        Assert.That((double)fick["violation_at_coldest"], Is.EqualTo(Ising.SpontaneousDensity(0.3) - 0.98635340).Within(2e-4));
        Assert.That((double)fick["stefan_residual"], Is.LessThan(0.02));
        Assert.That((double)summary["stripes"][1]["current"], Is.Positive);
        Assert.That((int)summary["violation_scaling"]["fick"]["smallest_count"], Is.EqualTo(4));
        Assert.That(FieldFile.ReadOn(workspace.Out("stripes-2/rho.npy"), Grid)[30, 0], Is.EqualTo(0.98635340).Within(2e-4));
        foreach (string file in (string[])["stripes-2-thermodiffusion/jy.npy", "stripes-2/cuts.png", "violation.png"])
        {
            Assert.That(workspace.Out(file), Does.Exist);
        }

        Assert.That(workspace.Run("stripes", "--strict", "--set", "theory.stripes=3").ExitCode, Is.EqualTo(1));
        Assert.That(workspace.Out("stripes-2"), Does.Not.Exist);
    }

    [Test]
    public void ALevelFileAndATableGiveWhatTheirFormulasGive()
    {
        using var workspace = new Workspace(Case);
        NpyFile.Write(
            Path.Combine(workspace.Root, "level.npy"),
            Field.From(Grid, (x, y) => double.CosPi(y / 20.0) + (0.5 * double.SinPi(x / 20.0)) + 0.1));
        workspace.Write("d.csv", "T,D\n0.2,1.2\n0.6,1.6\n");
        Field Solve(string geometry, string diffusivity)
        {
            workspace.Run("stripes", "--set", geometry, "--set", $"theory.diffusivity={diffusivity}").Succeeded();
            return FieldFile.ReadOn(workspace.Out("stripes-custom/jx.npy"), Grid);
        }

        Assert.That(
            Solve("theory.interfaces=level.npy", "d.csv").Values,
            Is.EqualTo(Solve("theory.level=cos(4*pi*v) + 0.5*sin(2*pi*u) + 0.1", "1 + T").Values).Within(1e-8));
    }

    [TestCase("stripes = [21]", "at most 20")]
    [TestCase("diffusivity = 0", "must be positive")]
    [TestCase("diffusivity = \"rho - 0.5\"", "must be positive")]
    [TestCase("diffusivity = \"sqrt(T - 0.4)\"", "NaN")]
    [TestCase("diffusivity = \"negative.csv\"", "negative.csv:3")]
    [TestCase("widths = [1, 2, 3]", "in pairs")]
    [TestCase("widths = [1, 100]", "narrowest")]
    [TestCase("interfaces = \"small.npy\"", "8 × 6")]
    [TestCase("level = \"log(u)\"", "x = 0, y = 0")]
    [TestCase("droplet_radius = 0.1", "no effect")]
    [TestCase("geometry = \"droplets\"\ndroplet_radius = 0.4", "do not fit")]
    [TestCase("geometry = \"finite-stripes\"\ntip_temperature = 0.2", "cannot end")]
    public void RefusesBadInputBeforeAnyWork(string keys, string message)
    {
        using var workspace = new Workspace(Case + keys);
        workspace.Write("negative.csv", "T,D\n0.2,1\n0.6,-1\n");
        NpyFile.Write(Path.Combine(workspace.Root, "small.npy"), new Field(new Lattice(8, 6)));
        var outcome = workspace.Run("stripes");
        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain(message));
        Assert.That(workspace.Out(), Does.Not.Exist);
    }

    [Test]
    public void NotConvergingExitsWithThreeAndWritesNoSolution()
    {
        using var workspace = new Workspace(Case + "geometry = \"droplets\"\nmax_iterations = 2");
        Assert.That(workspace.Run("stripes").ExitCode, Is.EqualTo(3));
        Assert.That(workspace.Out("stripes-2"), Does.Not.Exist);
    }

    [Test]
    public void CheckRecoversTheDiffusivityOfAField()
    {
        using var workspace = new Workspace(Case);
        var solution = StripeSolution.Solve(StripeGeometry.Straight(Grid, 2), Sine, TransportLaw.Fick(0.05));
        string Save(string name, Field field)
        {
            NpyFile.Write(Path.Combine(workspace.Root, name), field);
            return Path.Combine(workspace.Root, name);
        }

        string rho = Save("rho.npy", solution.Density), jx = Save("jx.npy", solution.Jx), jy = Save("jy.npy", solution.Jy);
        var summary = workspace.Run("check", "--json", "--data", rho, "--jx", jx, "--jy", jy).Succeeded().Json;
        var comparison = summary["stripe_comparison"]["fick"];
        Assert.That((double)comparison["current_ratio"], Is.EqualTo(0.05).Within(2).Percent);
        Assert.That((double)comparison["density_rms_in_core"], Is.LessThan(2e-3));
        Assert.That(
            summary["checks"].AsArray().Select(check => $"{check["name"]} {check["verdict"]}"), Does.Contain("continuity pass"));
        Assert.That(workspace.Out("field-comparison.png"), Does.Exist);

        var other = workspace.Run("check", "--json", "--data", rho, "--set", "theory.closures=thermodiffusion").Succeeded().Json;
        Assert.That(Principle(summary, "closure"), Is.EqualTo("fick"));
        Assert.That(Principle(other, "verdict"), Is.EqualTo("not-applicable"));

        static string Principle(System.Text.Json.Nodes.JsonNode json, string field) =>
            (string)json["checks"].AsArray().Single(check => (string)check["name"] == "maximum-principle")[field];
    }
}
