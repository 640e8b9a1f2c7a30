using MacroTheory.Files.Formats;

namespace MacroTheory.Tests.Cli;

/// <summary>The program beside other people's processes and settings.</summary>
[Platform("Linux,MacOsX")]
public class OtherProgramsTests
{
    /// <summary>On Unix, FileShare.None is the exclusive flock that HDF5 takes on a file that it writes.</summary>
    [Test]
    public void ReadingNeitherTakesALockNorIsStoppedByOne()
    {
        using var workspace = new Workspace();
        string path = workspace.Write("growing.txt", "0.5\n");
        FileStream Writer() => File.Open(path, FileMode.Append, FileAccess.Write, FileShare.None);

        using FileStream startedWhileWeRead = InputFile.Read(path, _ => Writer());

        Assert.That(Writer, Throws.TypeOf<IOException>(), "the writer's lock is real");
        Assert.That(TextFile.Read(path), Is.EqualTo("0.5\n"));
    }

    [Test]
    public void AskingAnOrdinaryBuildForMklGivesAWarningAndTheResult()
    {
        using var workspace = new Workspace(Workspace.SmallCase + "[theory]\nclosures = ['fick']\n[output]\nfigures = 'none'");
        Outcome outcome = Shell.Run(
            $"MathNetNumericsLAProvider=MKL MathNetNumericsFFTProvider=MKL {Shell.Program} \"$@\"",
            "predict", workspace.CasePath, "--out", workspace.Out(), "--threads", "1").Succeeded();

        Assert.That(outcome.Error, Does.StartWith("warning: MathNetNumericsLAProvider asks for MKL"));
        Assert.That((string)workspace.Summary["linear_algebra"], Does.Contain("Managed"));
    }
}
