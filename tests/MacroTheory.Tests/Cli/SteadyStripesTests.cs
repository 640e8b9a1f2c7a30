using System.Globalization;

namespace MacroTheory.Tests.Cli;

public class SteadyStripesTests
{
    private const string Case = """
        filling = 0.8

        [lattice]
        lx = 128
        ly = 64

        [temperature]
        mean = 0.4
        amplitude = 0.2

        [theory]
        closures = ["thermodiffusion"]
        geometry = "steady"
        stripes = 2

        """;

    [Test]
    public void WritesTheShapeAndGoesOnPastACountThatHasNone()
    {
        using var workspace = new Workspace(Case + "interface_model = \"sharp\"");
        var outcome = workspace.Run("stripes", "--json", "--figures", "main", "--set", "theory.stripes=2,16").Succeeded();
        var solution = outcome.Json["stripes"].AsArray().Single();
        Assert.That((double)solution["shape"]["length"], Is.EqualTo(54.23).Within(0.05));
        Assert.That((double)solution["shape"]["plateau_density"], Is.EqualTo(0.997007).Within(1e-5));
        Assert.That((double)solution["mean_density"], Is.EqualTo(0.8).Within(0.01));
        Assert.That((string)outcome.Json["stripes_without_shape"][0]["obstacle"], Is.EqualTo("period-too-narrow"));
        Assert.That(outcome.Error, Does.Contain("No steady shape for N = 16"));
        Assert.That(Column("profile.csv", 2).Average(), Is.EqualTo(0.8).Within(1e-4));
        Assert.That(Column("outline.csv", 1).Min(), Is.EqualTo(-16.40 / 2).Within(0.05));
        Assert.That(workspace.Out("stripes-2-thermodiffusion/shape.png"), Does.Exist);

        IEnumerable<double> Column(string file, int index) => File.ReadLines(workspace.Out($"stripes-2-thermodiffusion/{file}"))
            .Skip(1).Select(line => double.Parse(line.Split(',')[index], CultureInfo.InvariantCulture));
    }

    [Test]
    public void AtHalfFillingTheStripesAreStraightAndElsewhereStraightOnesGetAWarning()
    {
        using var workspace = new Workspace(Case);
        Outcome Solve(string filling, string geometry) => workspace.Run(
            "stripes", "--json", "--figures", "none", "--set", $"filling={filling}", "--set", $"theory.geometry={geometry}",
            "--set", "theory.closures=fick").Succeeded();

        Outcome steady = Solve("0.5", "steady"), straight = Solve("0.5", "straight");
        Assert.That((double)steady.Json["stripes"][0]["current"], Is.EqualTo((double)straight.Json["stripes"][0]["current"]));
        Assert.That((double)steady.Json["stripes"][0]["shape"]["width_max"], Is.EqualTo(16));
        Assert.That(straight.Error, Does.Not.Contain("steady"));
        Assert.That(Solve("0.8", "straight").Error, Does.Contain("theory.geometry = \"steady\""));
        Assert.That((string)Solve("0.8", "steady").Json["stripes"][0]["shape"]["theory"], Does.Contain("our addition"));
    }

    [TestCase("temperature.mean=0.75", "too near T_c")]
    [TestCase("temperature.profile=dip", "needs a T(x)")]
    public void NoShapeAtAllIsAnErrorThatSaysWhy(string setting, string reason)
    {
        using var workspace = new Workspace(Case);
        var outcome = workspace.Run("stripes", "--set", setting);
        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain(reason));
    }
}
