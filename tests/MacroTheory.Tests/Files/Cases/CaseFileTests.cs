using MacroTheory.Files.Cases;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.Files.Cases;

public class CaseFileTests
{
    private const string Lattice = "[lattice]\nlx = 200\nly = 40\n";

    [Test]
    public void EveryKeyOfTheSimulationReachesItsSettings()
    {
        CaseFile read = CaseFile.Parse("filling = 0.75\n" + Workspace.SmallCase + """
            [simulation]
            sweeps = 5e7
            average_last = 0.5
            seed = 9007199254740993
            realizations = 3
            engine = "sequential"
            dynamics = "equilibrium-lattice-gas"
            rate = "temperature"
            start_stripes = 5
            checkpoint_seconds = 2
            [measurements]
            snapshots = 2
            snapshot_spacing = "linear"
            series_points = 7
            window_samples = 9
            stripe_region = [0.25, 0.75]
            stripe_min_size = 4
            probe_position = 0.6
            deep_fraction = 0.5
            """);
        var settings = new SimulationSettings(new Lattice(16, 24), read.Temperature)
        {
            Filling = 0.75,
            Sweeps = 50_000_000,
            AverageLast = 0.5,
            Seed = 9007199254740993,
            Engine = EngineKind.Sequential,
            Dynamics = Dynamics.EquilibriumLatticeGas,
            RateFollowsTemperature = true,
            Start = StartKind.Stripes,
            StartStripes = 5,
            Protocol = new MeasurementProtocol
            {
                Snapshots = 2,
                SnapshotSpacing = SnapshotSpacing.Linear,
                SeriesPoints = 7,
                WindowSamples = 9,
                StripeRegion = (0.25, 0.75),
                StripeMinSize = 4,
                ProbePosition = 0.6,
                DeepFraction = 0.5,
            },
        };
        Assert.That(read.Simulation, Is.EqualTo(new SimulationSection(settings, true, 3, TimeSpan.FromSeconds(2), true)));
        Assert.That(ResolvedCase.FromJson(read.Resolved.ToJson()).ChangesSince(read.Resolved, _ => true), Is.Empty);
    }

    [TestCase("mean = 0.4\namplitude = 0.2", 0.25, 0, 0.6)]
    [TestCase("Profile = 'SawTooth'\r\nMEAN = 0.4\ramplitude = 0.2", 0.125, 0, 0.5)]
    [TestCase("beta_mean = 2\nbeta-amplitude = 1", 0.25, 0, 1)]
    [TestCase("profile = 'mexican_hat'\nmean = 0.4\namplitude = 0.2", 0.5, 0.5, 0.6)]
    [TestCase("profile = 'dip'\nmean = 0.4\namplitude = 0.2", 0.5, 0.5, 0.2)]
    [TestCase("profile = 'uniform'\nmean = 1", 0.3, 0.1, 1)]
    [TestCase("formula = '1 + u^2 + v'", 0.5, 0.125, 1.375)]
    public void BuildsEachProfile(string keys, double u, double v, double expected) =>
        Assert.That(CaseFile.Parse($"{Lattice}[Temperature]\n{keys}").Temperature.At(u, v), Is.EqualTo(expected).Within(1e-12));

    [TestCase("mean = 0.4\namplitude = 0.5",
        "a.toml:6: temperature.amplitude = 0.5 makes T = -0.1 at x = 150; it must be below the mean, 0.4.")]
    [TestCase("mean = 0.4\namplitude = -0.4", "makes T = 0 at x = 50")]
    [TestCase("profile = 'dip'\nmean = 0.4\namplitude = 0.5", "makes T = -0.1 at x = 100, y = 20")]
    [TestCase("beta_mean = 1\nbeta_amplitude = 2", "makes 1/T = -1")]
    [TestCase("formula = 'abs(200*u - 10.5)'", "makes T = 0 at x = 10.5")]
    [TestCase("formula = 'sqrt(0.5 - v) + 1'", "makes T = NaN at x = 0, y = 20.5")]
    [TestCase("formula = 'abs(u - 0.3011) - 1e-4'", "at x = 60.2")]
    [TestCase("formula = '1 +'", "a.toml:5: temperature.formula = \"1 +\" has an error at character 4")]
    [TestCase("mean = nan\namplitude = 0", "a.toml:5: temperature.mean = nan must be a finite number.")]
    [TestCase("mean = 0.4", "a.toml: temperature.amplitude is missing.")]
    [TestCase("mean = 0.4\namplitud = 0.1", "a.toml:6: unknown key temperature.amplitud; the nearest is temperature.amplitude")]
    [TestCase("filling = 0.4", "the nearest is filling, which goes above the first [section]")]
    [TestCase("[boundary]\nx = 'walls'", "a.toml:6: unknown key boundary.x. The lattice is always periodic")]
    [TestCase("gradient = 0.1", "unknown key temperature.gradient; the keys of [temperature] are profile, mean, amplitude")]
    [TestCase("[simulaton]", "the nearest is [simulation]")]
    [TestCase("[scan]\n'lattice.lz' = [4]", "a.toml:6: unknown key scan.lattice.lz; the nearest is lattice.lx")]
    [TestCase("mean = 0.4\nMean = 0.5", "a.toml:6: temperature.mean is already set at a.toml:5")]
    [TestCase("mean = 0,4", "a.toml:5: `mean = 0,4` is not valid TOML: write a number with a decimal point")]
    [TestCase("profile = sine", "put text and formulas in \"quotes\"")]
    [TestCase("profile = 'cosine'", "choose from \"sine\", \"sawtooth\"")]
    [TestCase("profile = 'uniform'\nmean = 1\namplitude = 0.1", "a.toml:7: temperature.amplitude = 0.1 has no effect")]
    [TestCase("file = 'absent.csv'", "names no file")]
    public void RefusesABadFile(string keys, string message) => Assert.That(
        () => CaseFile.Parse($"{Lattice}[temperature]\n{keys}", "a.toml"),
        Throws.TypeOf<InputException>().With.Message.Contains(message));

    [Test]
    public void RefusesEndlessNesting() =>
        Assert.That(() => CaseFile.Parse("filling = " + new string('[', 200_000)), Throws.TypeOf<InputException>());

    [TestCase("filling=1.2", "--set: filling = 1.2 must be between 0 and 1.")]
    [TestCase("lattice.lx=3", "must be between 4 and")]
    [TestCase("lattice.lx=20.5", "must be a whole number")]
    [TestCase("lattice.lx=1e5 lattice.ly=1e5", "the limit is")]
    [TestCase("lattice.lx=[8,16]", "list them under [scan]")]
    [TestCase("simulation.sweeps=1e300", "must be between 1 and")]
    [TestCase("simulation.start=random simulation.start_stripes=2", "has no effect with simulation.start = \"random\"")]
    [TestCase("simulation.start_stripes=13", "at most 12")]
    [TestCase("measurements.stripe_region=[1,0]", "from below to")]
    [TestCase("lattice.boundary=walls", "The lattice is always periodic")]
    [TestCase("lx=8", "the nearest is lattice.lx")]
    [TestCase("filling", "write key=value")]
    public void RefusesABadOverride(string overrides, string message) =>
        Assert.That(() => Set(overrides.Split(' ')), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [TestCase("filling=.25", "filling", "0.25")]
    [TestCase("Lattice.LX = 1e2", "lattice.lx", "100")]
    [TestCase("title=a=b # 1", "title", "\"a=b # 1\"")]
    [TestCase("theory.stripes=[2,1]", "theory.stripes", "[2, 1]")]
    [TestCase("theory.stripes=2,1", "theory.stripes", "[2, 1]")]
    [TestCase("theory.stripes=2", "theory.stripes", "[2]")]
    [TestCase("theory.closures=[fick]", "theory.closures", "[\"fick\"]")]
    public void OverridesNeedNoQuotes(string assignment, string key, string expected) =>
        Assert.That(CaseValue.Show(Set(assignment).Resolved.Values[key]), Is.EqualTo(expected));

    [Test]
    public void OverridingTheProfileOnlyWarnsOfTheKeysThatItLeavesUnused() =>
        Assert.That(Set("temperature.profile=uniform").Warnings, Has.One.Contains("amplitude = 0.2 has no effect"));

    private static CaseFile Set(params string[] assignments) => new(
        assignments.Aggregate(CaseDocument.Parse(Workspace.SmallCase, "a.toml"), (document, next) => document.Set(next)));
}
