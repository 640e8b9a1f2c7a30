using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Formats;
using MacroTheory.Files.Output;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.Files.Output;

/// <summary>The folder tells the user's edits from its own files, whatever happened to the command before.</summary>
public class EditedAndKilledTests
{
    private const string Case = Workspace.SmallCase + "[theory]\nclosures = ['fick']\n[output]\nfigures = 'none'";

    [Test]
    public void EveryEditedFileOfAFolderIsKept()
    {
        using var workspace = new Workspace(Case);
        workspace.Run("predict").Succeeded();
        string[] files = [.. Staging.FilesIn(workspace.Out()).Where(file => !file.StartsWith('.'))];
        Array.ForEach(files, file => File.AppendAllText(workspace.Out(file), "\n"));
        string[] edited = [.. files.Select(workspace.Out).Select(File.ReadAllText)];

        Outcome again = workspace.Run("predict").Succeeded();

        Assert.That(files, Is.SupersetOf(new[] { "report.html", "summary.json" }));
        Assert.That(files.Select(file => File.ReadAllText(workspace.Out(file.Replace(".", ".kept.")))), Is.EqualTo(edited));
        Assert.That(again.Error, Does.Contain("report.kept.html").And.Contain("summary.kept.json"));
        Assert.That(workspace.Run("predict", "--set", "filling=0.6").Succeeded().Error, Does.Not.Contain("kept"));
    }

    [Test]
    public void AnEditedSummaryOfOutdatedResultsIsKept()
    {
        using var workspace = new Workspace();
        string summary = workspace.Out("outdated/simulation/summary.json");
        Update(workspace, OutputPart.Simulation, "old");
        Update(workspace, OutputPart.Prediction, "new", "filling=0.6");
        File.AppendAllText(summary, "\n");

        Update(workspace, OutputPart.Simulation, "old", "filling=0.6");
        Update(workspace, OutputPart.Prediction, "new", "filling=0.7");

        Assert.That(File.ReadAllText(summary), Does.EndWith("}\n\n"));
    }

    [TestCase("", "predict CASE")]
    [TestCase("slurm/submission-1", "scan CASE --set scan.filling=[0.5] --slurm --no-submit")]
    [TestCase("checkpoints/transport", "transport --temperature 1 --density 0.5 --lx 16 --ly 16 --window 4 --sweeps 2000")]
    [Platform("Linux,MacOsX")]
    public void TheTemporaryFileOfAKilledCommandIsRemoved(string directory, string command)
    {
        using var workspace = new Workspace(Case);
        string left = workspace.Out(Path.Combine(directory, $".{Guid.NewGuid():N}.tmp"));
        string theirs = workspace.Out(Path.Combine(directory, ".notes.tmp"));
        Array.ForEach([left, theirs], file => AtomicFile.WriteText(file, "half"));

        Workspace.Invoke(
            [.. command.Split(' ').Select(word => word == "CASE" ? workspace.CasePath : word), "--out", workspace.Out()])
            .Succeeded();

        Assert.That((File.Exists(left), File.Exists(theirs)), Is.EqualTo((false, true)));
    }

    [Test]
    public void ChangesThatStopHalfWayLeaveNoFileThatLooksLikeTheUsers()
    {
        using var workspace = new Workspace();
        Update(workspace, OutputPart.Stripes, "first");

        StopAt(workspace, "stripes/c.csv", "second");
        StopAt(workspace, "stripes/b.csv", "third");
        Assert.That(Contents(workspace), Is.EqualTo(new[] { "third", "second", "first" }));

        Assert.That(Update(workspace, OutputPart.Stripes, "fourth"), Is.Empty);
        Assert.That(Contents(workspace), Is.EqualTo(new[] { "fourth", "fourth", "fourth" }));
        Assert.That(workspace.Out(Ledger.NextFileName), Does.Not.Exist);
    }

    /// <summary>strace kills the program at each of its renames in turn. Renames are how the folder changes.</summary>
    [Test]
    [Explicit]
    [Category("Long")]
    [Platform("Linux")]
    public void AKillAtAnyRenameLeavesAFolderThatTheSameCommandCompletes()
    {
        const string Renames = "rename,renameat,renameat2";
        string[] expected = AfterKillAt(ushort.MaxValue, out _);
        Assert.That(expected, Has.One.StartsWith("outdated/simulation/simulation/b.csv"));
        int rename = 0;
        for (bool killed = true; killed;)
        {
            Assert.That(AfterKillAt(++rename, out killed), Is.EqualTo(expected), $"killed at rename {rename}");
        }

        Assert.That(rename, Is.GreaterThan(10), "so many renames at least were tried");

        static string[] AfterKillAt(int rename, out bool killed)
        {
            using var workspace = new Workspace(Case);
            workspace.Run("predict").Succeeded();
            Update(workspace, OutputPart.Simulation, "old");
            string[] command = ["predict", workspace.CasePath, "--out", workspace.Out(), "--set", "filling=0.7"];
            string strace = $"strace -f -o /dev/null -e trace={Renames} -e inject={Renames}:signal=KILL:when={rename}";
            killed = Shell.Run($"{strace} {Shell.Program} \"$@\"", command).ExitCode != 0;
            Workspace.Invoke(command).Succeeded();

            // Only the run that moves the simulation aside warns of that, and it names its own folder.
            JsonNode summary = workspace.Summary;
            Assert.That(summary["warnings"].AsArray().Select(warning => (string)warning), Is.All.Contains("outdated"));
            summary["warnings"] = null;
            summary["parts"]["prediction"]["warnings"] = null;
            File.WriteAllText(workspace.Out("summary.json"), summary.ToJsonString());
            return FolderContents.Of(workspace.Out());
        }
    }

    [Test]
    [Explicit]
    [Category("Long")]
    [Platform("Linux")]
    public void AFileSystemWithoutLocksGetsOneWarning([Values("ENOSYS", "ENOLCK")] string error)
    {
        using var workspace = new Workspace(Case + "\n[scan]\nfilling = [0.6, 0.7]");
        Outcome outcome = Shell.Run(
            $"strace -f -o /dev/null -e trace=flock -e inject=flock:error={error} {Shell.Program} \"$@\"",
            "scan", workspace.CasePath, "--out", workspace.Out()).Succeeded();

        Assert.That(outcome.Error.Split('\n'), Has.One.Contains("cannot be locked"));
        Assert.That(workspace.Run("scan").Succeeded().Error, Does.Not.Contain("cannot be locked"));
    }

    private static IEnumerable<string> Contents(Workspace workspace) =>
        Staging.FilesIn(workspace.Out("stripes")).Select(file => File.ReadAllText(workspace.Out($"stripes/{file}")));

    /// <summary>Begins to replace the three files, and fails where a kill might: one of them has gone from the stage.</summary>
    private static void StopAt(Workspace workspace, string file, string text)
    {
        using var staging = new Staging(workspace.Out());
        Write(staging.Root, OutputPart.Stripes, text);
        var change = new FolderChange(workspace.Out(), staging, new Ledger(workspace.Out(), []), new InputPaths(), Assert.Fail);
        change.Add(Staging.FilesIn(staging.Root));
        File.Delete(Path.Combine(staging.Root, file));
        Assert.Throws<FileNotFoundException>(change.Commit);
    }

    private static List<string> Update(Workspace workspace, OutputPart part, string text, params string[] overrides)
    {
        List<string> warnings = [];
        new OutputFolder(workspace.Out(), warnings.Add).Update(
            part, CaseFile.Load(workspace.CasePath, overrides).Resolved, directory => Write(directory, part, text));
        return warnings;
    }

    private static JsonObject Write(string directory, OutputPart part, string text)
    {
        Array.ForEach(["a.csv", "b.csv", "c.csv"], file => AtomicFile.WriteText(Path.Combine(directory, part.Name, file), text));
        return [];
    }
}
