using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Slurm;
using MacroTheory.MonteCarlo;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.Files;

/// <summary>
/// What users stored with a release must open in every later one. Each folder of Fixtures/Stored was written by one version of
/// the formats, and is never written again: a scan over both engines, each with one realization finished and one stopped
/// inside its averaging window. Its summary is that of the uninterrupted scan.
/// </summary>
[TestFixture("format-1", true)]
[TestFixture("format-2", false)]
[TestFixture("format-3", false)]
public class StoredFormatTests(string version, bool lacksPhases)
{
    private string Stored => PathOf(version);

    [Test]
    public void AStoppedScanResumesToItsOriginalResults()
    {
        using var workspace = CopyOf(version);
        var before = Numbers(workspace.Summary);
        var outcome = workspace.Run("scan").Succeeded();

        Assert.That(outcome.Error, Does.Contain("Resuming: 87% is already done.").And.Not.Contain("damaged"));
        Assert.That(
            File.ReadAllText(workspace.Out("points/engine=folded/summary.json")).Contains("phase-resolved densities are missing"),
            Is.EqualTo(lacksPhases));
        Assert.That(before, Has.Length.EqualTo(8));
        Assert.That(Numbers(workspace.Summary), Is.EqualTo(before).Within(1e-12));

        static double[] Numbers(JsonNode summary) =>
        [
            .. from point in summary["scan"]["points"].AsArray()
               from name in (string[])["energy_per_site", "current", "entropy_production", "structure_peak"]
               select (double)point[name],
        ];
    }

    [Test]
    public void AStoredCensusIsWhatARunOfTodayCounts()
    {
        var caseFile = CaseFile.Load(Path.Combine(Stored, "case.toml"));
        var settings = caseFile.Simulation.Settings with { Engine = EngineKind.Folded };
        var resumed = (Simulation)StateFile.Load(
            Path.Combine(Stored, "out", "points", "engine=folded", "checkpoints", "realization-1", "latest.state"),
            StoredSimulation.Plan(caseFile.With("simulation.engine", "folded")),
            new RunSeat(1));
        resumed.Advance(settings.Sweeps);

        // Half of the window was stored, and format 1 has no census of that half.
        Assert.That(resumed.Result().PhaseCoverage, Is.EqualTo(lacksPhases ? 0.5 : 1));
        Assert.That(Counts(resumed.Result()).SequenceEqual(Counts(Simulation.Run(settings, 1))), Is.EqualTo(!lacksPhases));

        static IEnumerable<long> Counts(SimulationResult result) => result.Phases.Arrays().SelectMany(counts => counts);
    }

    [Test]
    public void AWaitingSlurmJobKeepsItsCaseAndTasks()
    {
        // A job's format has had one version so far.
        var job = SlurmJob.Read(Path.Combine(Stored, "..", "format-1", "job.json"));
        Assert.That(job.Tasks, Is.EquivalentTo([(0, 1), (1, 1)]));
        Assert.That(job.Document["simulation.seed"].Value, Is.EqualTo(7));
    }

    [Test]
    public void ACaseOfANewerFormatIsRefusedBeforeItsUnknownKeys()
    {
        string text = File.ReadAllText(Path.Combine(Stored, "case.toml")).Replace("format_version = 1", "format_version = 99");
        Assert.That(
            () => CaseDocument.Parse("novelty = 1\n" + text, "a.toml"),
            Throws.TypeOf<InputException>().With.Message.StartsWith("a.toml:2: format_version = 99, but"));
    }

    internal static Workspace CopyOf(string fixture)
    {
        string stored = PathOf(fixture);
        var workspace = new Workspace(File.ReadAllText(Path.Combine(stored, "case.toml")));
        foreach (string file in Directory.EnumerateFiles(Path.Combine(stored, "out"), "*", SearchOption.AllDirectories))
        {
            string copy = workspace.Out(Path.GetRelativePath(Path.Combine(stored, "out"), file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        return workspace;
    }

    private static string PathOf(string fixture) =>
        Path.Combine(TestContext.CurrentContext.TestDirectory, "Fixtures", "Stored", fixture);
}
