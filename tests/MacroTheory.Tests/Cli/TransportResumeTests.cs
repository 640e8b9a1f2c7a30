using MacroTheory.Model;
using MacroTheory.Studies;
using MacroTheory.Studies.Theory;

namespace MacroTheory.Tests.Cli;

public class TransportResumeTests
{
    private static readonly TransportStudy Study =
        new([1, double.PositiveInfinity], [0.3]) { Lattice = new Lattice(16, 32), Sweeps = 5000, Window = 10 };

    [Test]
    public void AStoppedGridKeepsItsFinishedPoints()
    {
        using var workspace = new Workspace();
        using var stop = new CancellationTokenSource();
        var options = new StudyOptions { Folder = workspace.Out(), Threads = 1 };
        var stopLate = new Listener(progress =>
        {
            if (progress.Fraction > 0.7)
            {
                stop.Cancel();
            }
        });
        Assert.Catch<OperationCanceledException>(
            () => Study.Run(options with { Progress = stopLate, CancellationToken = stop.Token }));

        List<double> fractions = [];
        TransportResult resumed = Study.Run(options with { Progress = new Listener(one => fractions.Add(one.Fraction)) });

        Assert.That(fractions.Where(fraction => fraction > 0).Min(), Is.EqualTo(0.5));
        Assert.That(resumed.Points, Is.EqualTo(Study.Run().Points));
        Assert.That((Study with { Seed = 2 }).Run(options).Points[0], Is.Not.EqualTo(resumed.Points[0]));
    }

    [Test]
    public void AFolderThatCannotBeWrittenIsFoundBeforeAnyMeasurement()
    {
        using var workspace = new Workspace();

        // Permissions do not stop root, but this does.
        Directory.CreateDirectory(workspace.Out(".lock"));
        var silent = new Listener(progress => Assert.Fail(progress.Text));
        Assert.Throws<IOException>(() => Study.Run(new StudyOptions { Folder = workspace.Out(), Progress = silent }));
    }

    [Test]
    public void AStoredPointIsFoundAgainAndIsWhatWouldBeMeasured()
    {
        using var workspace = new Workspace();
        string stored = Directory.GetFiles(
            Path.Combine(TestContext.CurrentContext.TestDirectory, "Fixtures", "Folders", "transport-1")).Single();
        Directory.CreateDirectory(workspace.Out("checkpoints/transport"));
        File.Copy(stored, workspace.Out($"checkpoints/transport/{Path.GetFileName(stored)}"));
        List<string> notes = [];
        var listener = new Listener(progress => notes.Add(progress.Text));

        var resumed = Study.Run(new StudyOptions { Folder = workspace.Out(), Progress = listener });

        Assert.That(notes[0], Is.EqualTo("Resuming: 1 of 2 points is done."));
        Assert.That(resumed.Points, Is.EqualTo(Study.Run().Points));
    }

    private sealed class Listener(Action<StudyProgress> hear) : IProgress<StudyProgress>
    {
        public void Report(StudyProgress value) => hear(value);
    }
}
