using MacroTheory.Files.Formats;
using MacroTheory.Files.Output;

namespace MacroTheory.Tests.Cli;

public class UsersFilesTests
{
    private const string Case = Workspace.SmallCase + """
        [simulation]
        sweeps = 200
        seed = 1
        [theory]
        closures = ["fick"]
        [output]
        figures = "none"
        """;

    [TestCase("profile.csv", "simulate CASE")]
    [TestCase("density.npy", "run CASE")]
    [TestCase("report.html", "predict CASE")]
    [TestCase("summary.json", "predict CASE")]
    [TestCase("scan.csv", "scan CASE --set scan.filling=[0.5]")]
    [TestCase("points/filling=0.6/profile.csv", "scan CASE --set scan.filling=[0.5,0.6]")]
    [TestCase("eos.csv", "eos --temperature 1 --density 0.5")]
    [TestCase("transport.csv", "transport --temperature 1 --density 0.5")]
    public void AFolderWhereAResultWouldReplaceAUsersFileIsRefusedBeforeAnyWork(string file, string command)
    {
        using var workspace = new Workspace(Case);
        AtomicFile.WriteText(workspace.Out(file), "mine");

        Outcome outcome = Workspace.Invoke(
            [.. command.Split(' ').Select(word => word == "CASE" ? workspace.CasePath : word), "--out", workspace.Out()]);

        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain(Path.GetFileName(file)).And.Contain("--out"));
        Assert.That(Staging.FilesIn(workspace.Out()), Is.EqualTo(new[] { file }));
        Assert.That(File.ReadAllText(workspace.Out(file)), Is.EqualTo("mine"));
    }

    [Test]
    public void AnEarlierResultThatIsAnInputIsNotReplaced()
    {
        using var workspace = new Workspace(Case);
        workspace.Run("simulate").Succeeded();
        string[] before = FolderContents.Of(workspace.Out());
        string[] startFromTheEnd = ["--force", "--set", "simulation.start=file", "--set", "simulation.start_file=out/final.npy"];

        Assert.That(workspace.Run("simulate", startFromTheEnd).Error, Does.Contain("final.npy is an input"));
        Assert.That(
            workspace.Run("run", "--data", workspace.Out("profile.csv"), "--set", "simulation.sweeps=400").Error,
            Does.Contain("profile.csv is an input"));
        Assert.That(FolderContents.Of(workspace.Out()), Is.EqualTo(before));
        workspace.Run("run", "--data", workspace.Out("profile.csv")).Succeeded();

        workspace.Run("check", "--data", workspace.Out("profile.csv"), "--set", "filling=0.51").Succeeded();
        Assert.That(new[] { workspace.Out("outdated/simulation/final.npy"), workspace.Out("profile.csv") }, Has.All.Exist);
    }

    [Test]
    [Platform("Linux,MacOsX")]
    public void AnInputStaysWhenItsPartIsOutdatedOrNoLongerHasIt()
    {
        using var workspace = new Workspace(Case);
        Directory.CreateSymbolicLink(Path.Combine(workspace.Root, "link"), "out");
        workspace.Run("stripes", "--set", "theory.stripes=[2]").Succeeded();
        string[] fromLevel = ["--set", "theory.interfaces=link/stripes-2/level.npy"];

        workspace.Run("predict", [.. fromLevel, "--set", "filling=0.6"]).Succeeded();
        Assert.That(workspace.Out("outdated/stripes/stripes-2/level.npy"), Does.Exist);
        Assert.That(Staging.FilesIn(workspace.Out("stripes-2")), Is.EqualTo(new[] { "level.npy" }));

        workspace.Run("stripes", "--set", "theory.stripes=[2]").Succeeded();
        workspace.Run("stripes", fromLevel).Succeeded();
        Assert.That(Staging.FilesIn(workspace.Out("stripes-2")), Is.EqualTo(new[] { "level.npy" }));
    }

    [Test]
    public void DiscardingASimulationLeavesTheUsersFilesAmongItsCheckpoints()
    {
        using var workspace = new Workspace(Case);
        string[] theirs = [workspace.Out("checkpoints/realization-0/notes.txt"), workspace.Out("checkpoints/.draft.tmp")];
        Array.ForEach(theirs, file => AtomicFile.WriteText(file, "mine"));
        workspace.Run("simulate").Succeeded();
        workspace.Run("simulate", "--force", "--set", "simulation.seed=2").Succeeded();
        Assert.That(theirs, Has.All.Exist);
    }

    [Test]
    public void ResultsOfTheFirstReleaseAreOursThoughNoLedgerHasThem()
    {
        using var workspace = new Workspace(Case);
        workspace.Run("simulate").Succeeded();
        Array.ForEach(["eos.csv", "figures/eos.txt"], file => AtomicFile.WriteText(workspace.Out(file), "older"));
        File.Delete(workspace.Out(Ledger.FileName));

        workspace.Run("simulate", "--set", "simulation.sweeps=400").Succeeded();
        Workspace.Invoke("eos", "--temperature", "1", "--density", "0.5", "--out", workspace.Out()).Succeeded();

        Assert.That(Staging.FilesIn(workspace.Out()), Has.None.Contains("kept"));
    }

    [Test]
    public void AStoredLedgerStillKnowsItsFile()
    {
        string stored = Path.Combine(TestContext.CurrentContext.TestDirectory, "Fixtures", "Folders", "ledger-1");
        using var workspace = new Workspace();
        File.Copy(Path.Combine(stored, "ledger.json"), Path.Combine(workspace.Root, Ledger.FileName));
        File.Copy(Path.Combine(stored, "eos.csv"), Path.Combine(workspace.Root, "eos.csv"));
        Assert.That(new Ledger(workspace.Root, []).Owns("eos.csv"));
    }
}
