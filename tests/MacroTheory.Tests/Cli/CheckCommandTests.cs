using System.Security.Cryptography;
using static System.FormattableString;

namespace MacroTheory.Tests.Cli;

public class CheckCommandTests
{
    private const string HotCase = """
        title = "<script>[red]"
        filling = 0.9
        lattice = { lx = 40, ly = 80 }
        temperature = { mean = 1.5, amplitude = 0.5 }
        theory.closures = ["fick"]
        """;

    [Test]
    public void FilesOfTwoSizesShareAnOverlayAndEachGetsItsVerdicts()
    {
        using var workspace = new Workspace(HotCase);
        string flat = workspace.Write("=1+1 [red].csv", Profile(40, 0)), bent = workspace.Write("bent.csv", Profile(80, 0.02));
        var outcome = workspace.Run("check", "--data", flat, "--data", bent, "--strict");
        var summary = workspace.Summary;

        Assert.That(outcome.ExitCode, Is.EqualTo(1), outcome.Error);
        Assert.That(outcome.Output, Does.Contain("=1+1 [red].csv").And.Contain("fick (the paper)").And.Contain("FAIL"));
        Assert.That(outcome.Error, Does.Contain("u = (x − 1) / 80"));
        Assert.That(
            summary["checks"].AsArray().Where(check => (string)check["verdict"] == "fail").Select(check => (string)check["data"])
                .Distinct(),
            Is.EqualTo(["bent.csv"]));
        Assert.That((double)summary["comparison"]["fick"]["simulated_plateau"], Is.EqualTo(0.9).Within(1e-12));
        Assert.That(
            (double)summary["data"][1]["comparison"]["fick"]["rms_in_omega0"], Is.EqualTo(0.02 / Math.Sqrt(2)).Within(1e-9));
        Assert.That(
            (string)summary["data"][0]["sha256"], Is.EqualTo(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(flat)))));
        Assert.That(workspace.Out("overlay.png"), Does.Exist);
        Assert.That(File.ReadAllText(workspace.Out("figures/overlay.csv")), Does.Contain("1+1").And.Not.Match("(^|[,\n])\"?="));
    }

    [TestCase("--data", "--kind", "movie")]
    [TestCase("--data", "--shape", "40")]
    [TestCase("--data", "--axes", "xx")]
    [TestCase("--data", "--x-period", "-1")]
    [TestCase("--data", "--columns", "x,banana")]
    [TestCase("--data", "--jx", "jx.npy")]
    [TestCase("--label", "--axes", "xy")]
    public void BadFlagsAreRefusedBeforeAnyWork(string first, string flag, string value)
    {
        using var workspace = new Workspace(HotCase);
        var outcome = workspace.Run("check", first, workspace.Write("flat.csv", Profile(40, 0)), flag, value);
        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain(flag));
        Assert.That(workspace.Out(), Does.Not.Exist);
    }

    [Test]
    public void WithNothingToCheckItSaysWhatToDo()
    {
        using var workspace = new Workspace(HotCase);
        var outcome = workspace.Run("check");
        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain("simulate").And.Contain("--data"));
    }

    private static string Profile(int lx, double bend) =>
        string.Concat(Enumerable.Range(0, lx).Select(x => Invariant($"{x + 1},{0.9 + (bend * double.SinPi(2.0 * x / lx))}\n")));
}
