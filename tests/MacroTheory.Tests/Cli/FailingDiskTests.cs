namespace MacroTheory.Tests.Cli;

/// <summary>A network disk over its quota takes every write, and fails at fsync. strace makes fsync do that.</summary>
[Explicit]
[Category("Long")]
[Platform("Linux")]
public class FailingDiskTests
{
    private const string Case = Workspace.SmallCase + "[simulation]\nsweeps = 2000\nseed = 1\n[output]\nfigures = 'none'";

    [Test]
    public void AFolderOverItsQuotaIsFoundBeforeAnyWork()
    {
        using var workspace = new Workspace(Case);
        Outcome outcome = Simulate(workspace, "error=EDQUOT");
        Assert.That(outcome.ExitCode, Is.EqualTo(3));
        Assert.That(outcome.Error, Does.Contain("could not be written. Disk quota exceeded."));
        Assert.That(workspace.Out("checkpoints"), Does.Not.Exist);
    }

    [Test]
    public void AFileSystemWithoutFsyncIsNoError()
    {
        using var workspace = new Workspace(Case);
        Simulate(workspace, "error=EINVAL").Succeeded();
    }

    [Test]
    public void AStateThatIsNotConfirmedDisplacesNone()
    {
        using var workspace = new Workspace(Case);
        workspace.Run("simulate").Succeeded();
        string[] before = FolderContents.Of(workspace.Out("checkpoints/realization-0"));

        // strace counts each thread's calls. The main thread's first stores the case, and its second the state.
        Outcome outcome = Simulate(workspace, "error=EDQUOT:when=2+", "--set", "simulation.sweeps=4000");

        Assert.That(outcome.ExitCode, Is.EqualTo(3));
        Assert.That(outcome.Error, Does.Contain(".state: could not be written."));
        Assert.That(FolderContents.Of(workspace.Out("checkpoints/realization-0")), Is.EqualTo(before));
    }

    [Test]
    public void ResultsThatAreNotConfirmedReplaceNone()
    {
        using var workspace = new Workspace();
        Workspace.Invoke("eos", "--temperature", "1", "--density", "0.6", "--out", workspace.Out()).Succeeded();
        string[] before = FolderContents.Of(workspace.Out());

        Outcome outcome = Run("error=ENOSPC", "eos", "--temperature", "2", "--density", "0.6", "--out", workspace.Out());

        Assert.That(outcome.ExitCode, Is.EqualTo(3));
        Assert.That(outcome.Error, Does.Contain("No space left").And.Not.Contain(".staging"));
        Assert.That(FolderContents.Of(workspace.Out()), Is.EqualTo(before));
    }

    private static Outcome Simulate(Workspace workspace, string fault, params string[] more) =>
        Run(fault, ["simulate", workspace.CasePath, "--out", workspace.Out(), "--threads", "1", .. more]);

    private static Outcome Run(string fault, params string[] arguments) =>
        Shell.Run($"strace -f -o /dev/null -e trace=fsync -e inject=fsync:{fault} {Shell.Program} \"$@\"", arguments);
}
