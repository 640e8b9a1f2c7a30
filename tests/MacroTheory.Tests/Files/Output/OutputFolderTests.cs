using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Formats;
using MacroTheory.Files.Output;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.Files.Output;

public class OutputFolderTests
{
    [Test]
    public void APartReplacesItsOwnFilesAndLeavesTheRest()
    {
        using var workspace = new Workspace();
        Update(workspace, OutputPart.Simulation, "profile.csv", "simulation.sweeps=10");
        Update(workspace, OutputPart.Stripes, "stripes-2/rho.npy", "theory.stripes=2");
        File.WriteAllText(workspace.Out("notes.txt"), "mine");

        Assert.That(Update(workspace, OutputPart.Stripes, "stripes-1/rho.npy", "theory.stripes=1", "title=new"), Is.Empty);

        Assert.That(
            Directory.GetFileSystemEntries(workspace.Out()).Select(Path.GetFileName),
            Is.EquivalentTo(new[] { ".lock", Ledger.FileName, "notes.txt", "profile.csv", "stripes-1", "summary.json" }));
        Assert.That((int)workspace.Summary["case"]["simulation"]["sweeps"], Is.EqualTo(10), "what the simulation ran with");
        Assert.That((string)workspace.Summary["case"]["title"], Is.EqualTo("new"));
        Assert.That(workspace.Summary["simulation"].ToJsonString(), Is.EqualTo("[1,null]"));
    }

    [Test]
    public void PartsOfAnotherCaseAreSetAside()
    {
        using var workspace = new Workspace();
        Update(workspace, OutputPart.Simulation, "profile.csv");

        var warnings = Update(workspace, OutputPart.Prediction, "prediction.csv", "filling=0.7");

        Assert.That(warnings, Has.One.Contains("filling was 0.5 and is now 0.7"));
        Assert.That(workspace.Summary["simulation"], Is.Null);
        Assert.That(workspace.Out("profile.csv"), Does.Not.Exist);
        Assert.That(workspace.Out("outdated/simulation/profile.csv"), Does.Exist);
    }

    [Test]
    public void ALongerSimulationOutdatesTheCheckButNotThePrediction()
    {
        using var workspace = new Workspace();
        Update(workspace, OutputPart.Prediction, "prediction.csv");
        Update(workspace, OutputPart.Simulation, "profile.csv", "simulation.sweeps=10");
        Update(workspace, OutputPart.Check, "overlay.png");
        Update(workspace, OutputPart.Simulation, "profile.csv", "simulation.sweeps=20");
        Assert.That(
            workspace.Summary["parts"].AsObject().Select(part => part.Key), Is.EqualTo(new[] { "prediction", "simulation" }));
    }

    [Test]
    public void AFailedWriteLeavesEarlierResultsWhole()
    {
        using var workspace = new Workspace();
        Update(workspace, OutputPart.Simulation, "profile.csv");
        string before = workspace.Summary.ToJsonString();

        Assert.Throws<IOException>(() => new OutputFolder(workspace.Out(), _ => { }).Update(
            OutputPart.Simulation, CaseFile.Load(workspace.CasePath, "filling=1").Resolved, directory =>
            {
                File.WriteAllText(Path.Combine(directory, "profile.csv"), "half");
                throw new IOException("No space left on device");
            }));

        Assert.That(File.ReadAllText(workspace.Out("profile.csv")), Is.EqualTo("whole"));
        Assert.That(workspace.Summary.ToJsonString(), Is.EqualTo(before));
    }

    [TestCase("stripes-2/rho.npy", "stripes-2/rho.kept.npy")]
    [TestCase("stripes-2", "stripes-2.kept")]
    [TestCase("stripes-2/rho.npy/inside.txt", "stripes-2/rho.kept.npy/inside.txt")]
    [TestCase("report.html", "report.kept.html")]
    public void AUsersFileInTheWayOfAResultIsRenamed(string file, string kept)
    {
        using var workspace = new Workspace();
        AtomicFile.WriteText(workspace.Out(file), "mine");
        Assert.That(Update(workspace, OutputPart.Stripes, "stripes-2/rho.npy"), Has.One.Contains(".kept"));
        Assert.That(File.ReadAllText(workspace.Out(kept)), Is.EqualTo("mine"));
        Assert.That(File.ReadAllText(workspace.Out("stripes-2/rho.npy")), Is.EqualTo("whole"));
    }

    [Test]
    public void AnEditedResultIsNeitherReplacedNorRemoved()
    {
        using var workspace = new Workspace();
        foreach (string edit in (string[])["first", "again"])
        {
            Update(workspace, OutputPart.Stripes, "figure.svg");
            File.WriteAllText(workspace.Out("figure.svg"), edit);
        }

        Update(workspace, OutputPart.Stripes, "figure.svg");
        File.WriteAllText(workspace.Out("figure.svg"), "third");
        Update(workspace, OutputPart.Stripes, "other.svg");

        string[] files = ["figure.kept.svg", "figure.kept-2.svg", "figure.svg"];
        Assert.That(files.Select(workspace.Out).Select(File.ReadAllText), Is.EqualTo(new[] { "first", "again", "third" }));
    }

    [Test]
    public void OurOwnDirectoriesAreEmptiedOnlyOfOurOwnFiles()
    {
        using var workspace = new Workspace();
        string left = workspace.Out($".staging-{Guid.NewGuid():N}/half.csv");
        string[] theirs = [workspace.Out(".staging/notes.txt"), workspace.Out("outdated/simulation/notes.txt")];
        Array.ForEach([left, .. theirs], file => AtomicFile.WriteText(file, "mine"));

        foreach (string filling in (string[])["filling=0.6", "filling=0.7"])
        {
            Update(workspace, OutputPart.Simulation, "profile.csv");
            Update(workspace, OutputPart.Prediction, "prediction.csv", filling);
        }

        Assert.That(theirs, Has.All.Exist);
        Assert.That(left, Does.Not.Exist);
        Assert.That(workspace.Out("outdated/simulation-2/profile.csv"), Does.Exist);
        Assert.That(workspace.Out("outdated/simulation-3"), Does.Not.Exist, "what is wholly ours is replaced");
    }

    [TestCase("{\"format_version\": 99}", "a newer macrotheory")]
    [TestCase("{\"format_version\": 1, \"ca", "damaged")]
    [TestCase("[]", "damaged")]
    [TestCase("""{"format_version": 1, "case": {}, "parts": {"check": {"keys": [], "files": ["../case.toml"]}}}""", "damaged")]
    public void AnUnreadableSummaryIsRefusedBeforeAnyWork(string summary, string message)
    {
        using var workspace = new Workspace();
        AtomicFile.WriteText(workspace.Out("summary.json"), summary);
        Outcome outcome = workspace.Run("run");
        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain("summary.json").And.Contain(message));
    }

    private static List<string> Update(Workspace workspace, OutputPart part, string file, params string[] overrides)
    {
        var warnings = new List<string>();
        var folder = new OutputFolder(workspace.Out(), warnings.Add);
        folder.Update(part, CaseFile.Load(workspace.CasePath, overrides).Resolved, directory =>
        {
            AtomicFile.WriteText(Path.Combine(directory, file), "whole");
            return new JsonObject { [part.Name] = new JsonArray(1, double.NaN) };
        });
        return warnings;
    }
}
