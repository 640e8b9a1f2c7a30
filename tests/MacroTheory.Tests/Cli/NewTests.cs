using MacroTheory.Files.Cases;

namespace MacroTheory.Tests.Cli;

public class NewTests
{
    [Test]
    public void EveryListedCaseIsWrittenWithCommentsAndMeansTheSame()
    {
        using var workspace = new Workspace();
        string[] names = [.. Workspace.Invoke("new", "--json").Succeeded().Json.AsArray().Select(item => (string)item["name"])];
        Assert.That(names, Does.Contain("stripes"));
        foreach (string name in names)
        {
            string path =
                (string)Workspace.Invoke("new", name, "--out", workspace.Out(name + ".toml"), "--json").Succeeded().Json["path"];
            Assert.That(Assignments(CaseDocument.Load(path, [])), Is.EqualTo(Assignments(BundledCase.Find(name).Document)));
            Assert.That(
                File.ReadLines(path).Where(line => line.StartsWith("mean", StringComparison.Ordinal)), Is.All.Contains("#"));
        }

        static IEnumerable<string> Assignments(CaseDocument document) =>
            document.Entries.Select(entry => $"{entry.Name} = {CaseValue.Show(entry.Value)}");
    }

    [Test]
    public void AFileIsReplacedOnlyByForce()
    {
        using var workspace = new Workspace("mine");
        Assert.That(Workspace.Invoke("new", "stripes", "--out", workspace.CasePath).ExitCode, Is.EqualTo(2));
        Assert.That(File.ReadAllText(workspace.CasePath), Is.EqualTo("mine"));
        Workspace.Invoke("new", "Stripes.toml", "--out", workspace.CasePath, "--force").Succeeded();
        Assert.That(CaseFile.Load(workspace.CasePath).Stripes.IsRequested);
    }

    [Test]
    public void AnUnknownNameIsRefused() =>
        Assert.That(Workspace.Invoke("new", "ipes").Error, Does.Contain("no bundled case called ipes"));
}
