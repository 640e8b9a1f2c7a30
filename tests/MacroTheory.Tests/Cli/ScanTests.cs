using MacroTheory.Files.Cases;
using MacroTheory.Files.Data;
using MacroTheory.MonteCarlo;
using MacroTheory.Studies;
using MacroTheory.Studies.Scans;

namespace MacroTheory.Tests.Cli;

public class ScanTests
{
    private const string Sizes = """
        temperature = { mean = 0.4, amplitude = 0.1 }
        simulation = { sweeps = 1500, seed = 3, realizations = 2 }
        [scan]
        "lattice.lx" = [8, 12]
        aspect_ratio = 6
        rescale_to_aspect_ratio = 2
        """;

    [Test]
    public void AxesCombineAndKeysMayVaryTogether()
    {
        const string Scan = """
            [scan]
            lattice.lx = [8, 12]
            "temperature.amplitude" = [0.1, 0.2]
            "simulation.sweeps" = [1e3, 2e3]
            together = ["temperature.amplitude", "simulation.sweeps"]
            """;
        Assert.That(Plan(Scan).Points().Select(point => point.Name), Is.EqualTo(new[]
        {
            "lx=8,sweeps=1000,amplitude=0.1", "lx=8,sweeps=2000,amplitude=0.2",
            "lx=12,sweeps=1000,amplitude=0.1", "lx=12,sweeps=2000,amplitude=0.2",
        }));
        Assert.That(
            Plan(Scan, "simulation.sweeps=10", "scan.lattice.lx=[6]").Points().Select(point => point.Name),
            Is.EqualTo(new[] { "lx=6,amplitude=0.1", "lx=6,amplitude=0.2" }));
    }

    [Test]
    public void AnyValueMakesASafeFolderName() => Assert.That(
        Plan("[scan]\ntitle = ['../a', '..*a', 'A', 'a']").Points().Select(point => point.Name.ToLowerInvariant()),
        Is.Unique.And.All.Match("^[a-z0-9=._-]+$"));

    [TestCase("", "nothing to scan")]
    [TestCase("[scan]\nfilling = []", "a.toml:9: the list of values for filling is empty")]
    [TestCase("[scan]\nfilling = [0.5, 1.5]", "a.toml:9: filling = 1.5 must be between 0 and 1")]
    [TestCase("[scan]\nlattice.lx = [8, 8.0]", "lx = 8 twice")]
    [TestCase("[scan]\nlattice.lx = [9]\naspect_ratio = 1.5", "makes Ly = 13.5")]
    [TestCase("[scan]\nlattice.ly = [9]\naspect_ratio = 2", "scanned too")]
    [TestCase("[scan]\nlattice.lx = [8]\nlattice.ly = [8, 9]\ntogether = ['lattice.lx', 'lattice.ly']", "different lengths")]
    [TestCase("[scan]\nlattice.lx = [8]\ntogether = ['filling']", "filling, which is not scanned")]
    public void RefusesABadScan(string scan, string message) =>
        Assert.That(() => Plan(scan).Points(), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [Test]
    public void TheTableHoldsEachPointsEnsembleAndItsExponent()
    {
        using var workspace = new Workspace(Sizes);
        var summary = workspace.Run("scan", "--json").Succeeded().Json;

        SimulationResult[][] runs = [.. new ScanPlan(CaseDocument.Parse(Sizes, "a.toml")).Points().Select(point =>
            new[] { Simulation.Run(point.Case.Simulation.Settings, 0), Simulation.Run(point.Case.Simulation.Settings, 1) })];
        double[] stripes = [.. runs.Select(pair => pair.Average(run => run.StripeCount.Value))];
        var points = summary["scan"]["points"].AsArray();
        Assert.That(points.Select(point => (int)point["lattice.ly"]), Is.EqualTo(new[] { 48, 72 }));
        Assert.That(points.Select(point => 3 * (double)point["stripe_count_rescaled"]), Is.EqualTo(stripes).Within(1e-12));
        Assert.That(
            Table.Read(workspace.Out("scan.csv")).Column("energy_per_site"),
            Is.EqualTo(runs.Select(pair => pair.Average(run => run.EnergyPerSite.Value))).Within(1e-14));
        Assert.That(
            (double)summary["scan"]["exponents"][0]["exponent"], Is.EqualTo(Math.Log(stripes[1] / stripes[0], 1.5)).Within(1e-9));
        Assert.That(workspace.Out("scan-stripe-count.png"), Does.Exist);
        Assert.That(Directory.GetFiles(workspace.Out("points"), "*.png", SearchOption.AllDirectories), Is.Empty);

        var more = workspace.Run(
            "scan", "--dry-run", "--json", "--set", "scan.lattice.lx=[8,12,16]", "--set", "simulation.realizations=3");
        Assert.That(more.Json["points"].AsArray().Select(point => (int)point["tasks"]), Is.EqualTo(new[] { 1, 1, 3 }));
        Assert.That(workspace.Out("points/lx=16"), Does.Not.Exist);
    }

    [Test]
    public void AScanOfTheTheoryAloneSimulatesNothing()
    {
        using var workspace = new Workspace(Workspace.SmallCase + "[theory]\nclosures = ['fick']\n[scan]\nfilling = [0.8]");
        workspace.Run("scan").Succeeded();
        Assert.That(Table.Read(workspace.Out("scan.csv")).Column("fick.plateau_density")[0], Is.EqualTo(0.99673112).Within(1e-7));
        Assert.That(workspace.Out("points/filling=0.8/checkpoints"), Does.Not.Exist);
    }

    [Test]
    public void TwoGeometriesWithOneCountGetColumnsOfTheirOwn()
    {
        const string Theory = "[theory]\nclosures = ['fick']\nstripes = [2]\nwidths = [3, 2, 1, 2]\n[scan]\nfilling = [0.5]";
        var point = ScanStudy.Run(Plan(Theory)).Points[0];
        Assert.That(point["fick.stripes_unequal.violation_max"], Is.GreaterThan(point["fick.stripes_2.violation_max"]));
    }

    [Test]
    [Platform("Linux")]
    public void TheOpenFilesDoNotGrowWithThePoints()
    {
        using var workspace = new Workspace();
        var plan = Plan("[simulation]\nsweeps = 20\n[scan]\nsimulation.seed = [1, 2, 3, 4, 5, 6]");
        List<int> open = [];
        ScanStudy.Run(plan, new StudyOptions { Folder = workspace.Out() }, _ => open.Add(
            Directory.GetFiles("/proc/self/fd").Count(link => new FileInfo(link).LinkTarget?.Contains(workspace.Root) == true)));
        Assert.That(open, Has.Count.EqualTo(6).And.All.InRange(1, 2));
    }

    [Test]
    public void ASecondScanInTheFolderIsRefused()
    {
        using var workspace = new Workspace(Sizes);
        List<Outcome> others = [];
        ScanStudy.Run(
            ScanPlan.Load(workspace.CasePath),
            new StudyOptions { Folder = workspace.Out() },
            _ => others.Add(workspace.Run("scan", "--force", "--set", "simulation.seed=4")));
        Assert.That(others.Select(other => other.ExitCode), Is.EqualTo(new[] { 2, 2 }));
    }

    [TestCase("--slurm --no-submit --time 4h", "--time 4h")]
    [TestCase("--slurm --no-submit --max-array-size 0", "at least 1")]
    [TestCase("--partition batch", "--partition has no effect without --slurm")]
    [TestCase("--aspect-ratio wide", "--aspect-ratio: scan.aspect_ratio = \"wide\" must be a number")]
    public void RefusesBadOptionsBeforeWritingAnything(string options, string message)
    {
        using var workspace = new Workspace(Sizes);
        Outcome outcome = workspace.Run("scan", options.Split(' '));
        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome.Error, Does.Contain(message));
        Assert.That(workspace.Out(), Does.Not.Exist);
    }

    private static ScanPlan Plan(string scan, params string[] overrides) => new(
        overrides.Aggregate(CaseDocument.Parse(Workspace.SmallCase + scan, "a.toml"), (document, next) => document.Set(next)));
}
