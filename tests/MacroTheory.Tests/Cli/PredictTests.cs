using MacroTheory.Files.Data;
using MacroTheory.Model;

namespace MacroTheory.Tests.Cli;

public class PredictTests
{
    [Test]
    public void WritesTheProfileAndTheSummary()
    {
        using var workspace = new Workspace();
        var fick = workspace.Run("predict", "--set", "filling=0.8", "--json").Succeeded().Json["prediction"]["fick"];
        Assert.That((double)fick["boundary_temperature"], Is.EqualTo(0.33584195).Within(1e-8));
        Assert.That(
            File.ReadLines(workspace.Out("prediction-thermodiffusion.csv")).First(),
            Is.EqualTo("x,temperature,rho_c,rho,mu,in_omega0"));
        var table = Table.Read(workspace.Out("prediction-fick.csv"));
        Assert.That(table.Column("rho")[4], Is.EqualTo(0.99673112).Within(1e-8));
        Assert.That(
            File.ReadLines(workspace.Out("prediction-fick.csv")).ElementAt(13),
            Does.StartWith("12,0.2,").And.EndWith(",0.5,0,0"));
    }

    [Test]
    public void ARadialProfileGivesMapsAndARadialCurve()
    {
        using var workspace = new Workspace();
        workspace.Run("predict", "--set", "filling=0.8", "--set", "temperature.profile=dip", "--set", "theory.closures=fick")
            .Succeeded();
        var density = FieldFile.ReadOn(workspace.Out("prediction-fick/rho.npy"), new Lattice(16, 24));
        double[] radial = Table.Read(workspace.Out("prediction-fick/radial.csv")).Column("rho");
        Assert.That((density[8, 12], radial[0], density[0, 0]), Is.EqualTo((0.5, 0.5, radial[^1])));
        Assert.That(radial[^1], Is.GreaterThan(0.98));
        Assert.That(workspace.Out("prediction-fick-maps.png"), Does.Exist);
    }

    [Test]
    public void EquilibriumDynamicsSaysWhatItLeavesOpen()
    {
        using var workspace = new Workspace();
        var outcome = workspace.Run("predict", "--set", "simulation.dynamics=equilibrium").Succeeded();
        Assert.That(outcome.Output.ReplaceLineEndings(" "), Does.Contain("leaves the density there open"));
        Assert.That(workspace.Summary["prediction"].AsObject().Single().Key, Is.EqualTo("uniform-mu"));
    }

    [Test]
    public void AMeasuredTableTakesThePlaceOfTheStaticValues()
    {
        using var workspace =
            new Workspace("filling = 0.9\n" + Workspace.SmallCase.Replace("0.4", "0.8", StringComparison.Ordinal));

        // With Q = 0 along ρ = 0.9, μ/T is nearly uniform, so the hot side is the more dilute; the static value is 0.9276.
        workspace.Write("q.csv", "temperature,density,mobility,heat_of_transport\n0.6,0.9,0.01,0\n1.0,0.9,0.01,0\n");
        var outcome = workspace.Run("predict", "--set", "theory.transport=q.csv", "--json").Succeeded();
        Assert.That((double)outcome.Json["prediction"]["thermodiffusion"]["plateau_density"], Is.InRange(0.8, 0.9));
        Assert.That((string)outcome.Json["prediction"]["thermodiffusion"]["transport"], Is.EqualTo("measured"));
    }

    [TestCase("temperature,density,mobility,heat_of_transport\n0.6,0.9,0.01,1\n0.7,0.9,-1,1\n", "q.csv:3")]
    [TestCase("temperature,density,mobility\n0.6,0.9,0.01\n0.7,0.9,0.01\n", "heat_of_transport")]
    public void ABadTableIsRefused(string table, string message)
    {
        using var workspace = new Workspace();
        workspace.Write("q.csv", table);
        var outcome = workspace.Run("predict", "--set", "theory.transport=q.csv");
        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain(message));
    }

    [Test]
    public void ATitleInALegacyCodePageIsReadWithAWarning()
    {
        using var workspace = new Workspace();
        File.WriteAllText(workspace.CasePath, "title = 'Densité'\n" + Workspace.SmallCase, System.Text.Encoding.Latin1);
        Assert.That(workspace.Run("predict").Succeeded().Error, Does.Contain("case.toml:1").And.Contain("Windows-1252: Densité"));
    }
}
