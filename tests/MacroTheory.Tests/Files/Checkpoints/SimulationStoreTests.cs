using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.MonteCarlo;
using MacroTheory.Studies.Resuming;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.Files.Checkpoints;

public class SimulationStoreTests
{
    private const string Case = Workspace.SmallCase + "[simulation]\nsweeps = 4000\nseed = 7\naverage_last = 0.9\n";

    private readonly List<string> warnings = [];
    private Workspace workspace;

    private OutputFolder Folder => new(workspace.Out(), warnings.Add);

    private RunStore Store => new(Folder, OutputPart.Simulation);

    private string Latest => workspace.Out("checkpoints/realization-0/latest.state");

    [SetUp]
    public void CreateWorkspace()
    {
        workspace = new Workspace(Case);
        warnings.Clear();
    }

    [TearDown]
    public void RemoveWorkspace() => workspace.Dispose();

    [Test]
    public void AStoppedRunResumesToTheResultOfAnUninterruptedOne()
    {
        long first = Simulate(Load(), stopAfterSlices: 4), second = Simulate(Load(), stopAfterSlices: 5);
        Assert.That(new[] { 0, first, second, 4000 }, Is.Ordered.And.Unique);
        Assert.That(
            () => StoredSimulation.Load(Load(), Folder), Throws.TypeOf<InputException>().With.Message.Contains("unfinished"));

        Simulate(Load());

        AssertStoredIsUninterrupted(Load());
        Assert.That(new Workload(Store.Realizations(Plan())).Pending, Is.Empty);
        Assert.That(warnings, Is.Empty);
    }

    [TestCase(0.0, false)]
    [TestCase(0.6, false)]
    [TestCase(0.9999, false)]
    [TestCase(0.5, true)]
    public void ADamagedCheckpointGivesWayToTheOneBefore(double place, bool truncate)
    {
        long earlier = Simulate(Load(), stopAfterSlices: 4);
        Simulate(Load(), stopAfterSlices: 5);
        byte[] bytes = File.ReadAllBytes(Latest);
        bytes[(int)(place * bytes.Length)] ^= 1;
        File.WriteAllBytes(Latest, truncate ? bytes[..(int)(place * bytes.Length)] : bytes);

        Assert.That(Store.Realizations(Plan())[0].SweepsDone(), Is.EqualTo(earlier));
        Simulate(Load());

        Assert.That(warnings, Has.One.Contains("latest.state is damaged; using the one before it"));
        AssertStoredIsUninterrupted(Load());
    }

    [Test]
    public void AFinishedRunIsExtendedFromWhereItEnded()
    {
        CaseFile longer = Load("simulation.sweeps=80000");
        Simulate(Load());
        Assert.That(new Workload(Store.Realizations(Plan(longer))).FractionDone, Is.EqualTo(0.05).Within(1e-9));
        Simulate(longer);
        Assert.That(Store.Realizations(Plan(longer))[0].ReadTiming().Sweeps, Is.EqualTo(80000), "no sweep was run twice");
        AssertStoredIsUninterrupted(longer);
    }

    [Test]
    public void AddingRealizationsKeepsThoseThatAreDone()
    {
        CaseFile three = Load("simulation.realizations=3");
        Simulate(Load());
        Assert.That(
            new Workload(Store.Realizations(Plan(three))).Pending.Select(item => item.Realization.Index),
            Is.EqualTo(new[] { 1, 2 }));
        Simulate(three);
        AssertStoredIsUninterrupted(three);
    }

    [TestCase("temperature.amplitude=0.1", "temperature.amplitude was 0.2 and is now 0.1")]
    [TestCase("simulation.seed=8", "simulation.seed was 7 and is now 8")]
    [TestCase("measurements.snapshots=2", "measurements.snapshots was 6 and is now 2")]
    [TestCase("simulation.sweeps=100", "extended but not shortened")]
    public void AChangedCaseIsRefusedUnlessForced(string change, string message)
    {
        Simulate(Load());
        string[] before = FolderContents.Of(workspace.Out());

        Assert.That(
            () => Simulate(Load(change)),
            Throws.TypeOf<InputException>().With.Message.Contains(message).And.Message.Contains("--force"));
        Assert.That(FolderContents.Of(workspace.Out()), Is.EqualTo(before));

        Simulate(Load(change), force: true);
        AssertStoredIsUninterrupted(Load(change));
    }

    [Test]
    public void TheTheoryAndTheTitleAreNoPartOfTheSimulation()
    {
        Simulate(Load());
        CaseFile changed = Load("title=Other", "theory.stripes=[1]", "theory.closures=fick", "simulation.checkpoint_seconds=5");
        Assert.That(Store.Conflicts(Plan(changed)), Is.Empty);
        Assert.That(new Workload(Store.Realizations(Plan(changed))).Pending, Is.Empty);
    }

    [Test]
    public void AnEditedTemperatureFileIsAChangedCase()
    {
        workspace.Write(
            "case.toml", "[lattice]\nlx = 4\nly = 6\n[temperature]\nfile = 't.txt'\n[simulation]\nsweeps = 100\nseed = 1");
        workspace.Write("t.txt", "0.5\n0.6\n0.7\n0.6\n");
        Simulate(Load());
        workspace.Write("t.txt", "0.5\n0.6\n0.8\n0.6\n");
        Assert.That(Store.Conflicts(Plan()), Is.EqualTo(new[] { "temperature.file has other contents" }));
    }

    [Test]
    public void CheckpointsOfAnotherCaseAreRecognisedWithoutTheirManifest()
    {
        Simulate(Load());
        File.Delete(workspace.Out("checkpoints/simulation.json"));
        Assert.That(Store.Conflicts(Plan()), Is.Empty);
        Assert.That(Store.Conflicts(Plan("filling=0.6")), Has.One.Contains("another case"));
    }

    [Test]
    public void OneProcessAtATimeClaimsAFolderButTasksShareIt()
    {
        using (Store.Claim(Plan(), force: false))
        {
            Assert.That(
                () => Store.Claim(Plan(), force: true), Throws.TypeOf<InputException>().With.Message.Contains("another process"));
            Assert.That(() => Store.Join(Plan()), Throws.TypeOf<InputException>());
        }

        using IDisposable one = Store.Join(Plan()), two = Store.Join(Plan()), running = Store.Realizations(Plan())[0].TryLock();
        Assert.That(() => Store.Claim(Plan(), force: true), Throws.TypeOf<InputException>());
        Assert.That(Store.Realizations(Plan())[0].TryLock(), Is.Null);
        Assert.That(() => Store.Join(Plan("filling=0.6")), Throws.TypeOf<InputException>().With.Message.Contains("has changed"));
    }

    private static RunPlan Plan(CaseFile caseFile) => StoredSimulation.Plan(caseFile);

    private RunPlan Plan(params string[] overrides) => Plan(Load(overrides));

    private CaseFile Load(params string[] overrides) => CaseFile.Load(workspace.CasePath, overrides);

    /// <summary>Returns how far the first realization has come.</summary>
    private long Simulate(CaseFile caseFile, int stopAfterSlices = int.MaxValue, bool force = false)
    {
        using IDisposable claim = Store.Claim(Plan(caseFile), force);
        using var stop = new CancellationTokenSource();
        new Workload(Store.Realizations(Plan(caseFile))).Run(2, new Countdown(stopAfterSlices, stop), warnings.Add, stop.Token);
        return Store.Realizations(Plan(caseFile))[0].SweepsDone();
    }

    private void AssertStoredIsUninterrupted(CaseFile caseFile)
    {
        var stored = StoredSimulation.Load(caseFile, Folder);
        Assert.That(stored, Has.Count.EqualTo(caseFile.Simulation.Realizations));
        foreach (var (index, result) in stored.Index())
        {
            SimulationResult expected = Simulation.Run(caseFile.Simulation.Settings, index);
            Assert.That(result.Final.Occupations, Is.EqualTo(expected.Final.Occupations));
            Assert.That(result.Density.Values, Is.EqualTo(expected.Density.Values));
            Assert.That(result.CurrentX.Values, Is.EqualTo(expected.CurrentX.Values));
            Assert.That(result.Profile, Is.EqualTo(expected.Profile));
        }
    }

    private sealed class Countdown(int reports, CancellationTokenSource stop) : IProgress<double>
    {
        public void Report(double value)
        {
            if (--reports == 0)
            {
                stop.Cancel();
            }
        }
    }
}
