using MacroTheory.Files.Data;

namespace MacroTheory.Tests.Cli;

public class EosTests
{
    [Test]
    public void PrintsOnePoint()
    {
        var json = Workspace.Invoke("eos", "--temperature", "0.8", "--mu", "-0.4", "--json").Succeeded().Json;
        Assert.That((double)json["heat_of_transport"], Is.EqualTo(-1.460866).Within(1e-6));
        Assert.That(
            json.AsObject().Select(member => member.Key),
            Is.SupersetOf(new[] { "temperature", "density", "mu", "rho_c", "mobility", "diffusivity", "density_error" }));
    }

    [Test]
    public void WritesAndPlotsATable()
    {
        using var workspace = new Workspace();
        Workspace.Invoke("eos", "--temperature", "0.4", "1", "--density", "0.4:0.8:3", "--out", workspace.Out()).Succeeded();
        var table = Table.Read(workspace.Out("eos.csv"));
        Assert.That(table.Column("mu")[..5], Is.EqualTo(new[] { 0, 0, 0, -0.09638229, 0.09638229 }).Within(1e-7));
        Assert.That(table.Column("phases_coexist"), Is.EqualTo(new[] { 1, 1, 1, 0, 0, 0 }));
        Assert.That(workspace.Out("eos.png"), Does.Exist);
    }

    [TestCase("--temperature 0 --mu 0", "must be positive")]
    [TestCase("--temperature NaN --mu 0", "not a number")]
    [TestCase("--temperature 0,5 --mu 0", "decimal point")]
    [TestCase("--temperature 1 --density 1.5", "between 0 and 1")]
    [TestCase("--temperature 1:2 --density 0.5", "FROM:TO:COUNT")]
    [TestCase("--temperature 1 --density 0.5 --mu 0", "not both")]
    [TestCase("--temperature 1", "--density or --mu")]
    [TestCase("--temperature 1 --mu 0 --acceptance glauber", "heat-bath or metropolis")]
    public void BadInputIsExplained(string arguments, string message)
    {
        var outcome = Workspace.Invoke(["eos", .. arguments.Split(' ')]);
        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain(message));
    }
}
