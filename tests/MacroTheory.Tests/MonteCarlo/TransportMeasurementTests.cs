using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.MonteCarlo.Chains;
using MacroTheory.MonteCarlo.Folded;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.MonteCarlo;

[Parallelizable(ParallelScope.All)]
public class TransportMeasurementTests
{
    [Test]
    public void InfiniteTemperatureHasNoMemory()
    {
        var point =
            new TransportMeasurement(new Lattice(32, 64), Sweeps: 400_000, Window: 10, Seed: 1).At(double.PositiveInfinity, 0.75);
        Agreement.With(point.Mobility, 0.75 * 0.25 / 8, 3e-4, "σ");
        Agreement.With(point.HeatOfTransport, (4 * 0.75) - 2, 0.01, "Q");
    }

    [Test]
    public void MemoryRaisesQToTheReferenceValue()
    {
        // The reference has two decimals; the static estimate is 1.24.
        var point = new TransportMeasurement(new Lattice(32, 64), Sweeps: 6_000_000, Window: 300, Seed: 1).At(0.637, 0.868);
        Agreement.With(point.HeatOfTransport, new Estimate(1.30, 0.005), 0.015, "Q");
    }

    [Test]
    public void TheEnergyMomentIsWhatTheBondsEnergiesAndTheBathAccountFor([Values(128, 256, 512)] int bits)
    {
        // For a cluster far from the edges, M_e = −(the change of Σ position × bond energy − Σ position × heat drawn).
        var lattice = new Lattice(64, 72);
        var start = Configuration.From(lattice, (x, y) => x is > 28 and < 36 && y is > 30 and < 40);
        var rates = new ExchangeRates(lattice, TemperatureProfile.Uniform(1.5), Dynamics.Nonequilibrium, false);
        var width = FoldedKernelTests.WidthOrSkip(bits);
        FoldedEngine Engine() => new(rates, start, Sfc64.ForRealization(1, 0), Tiling.For(lattice), width);
        var (counting, tallies) = (Engine(), new Tallies(lattice));
        counting.Advance(100, countJumps: true);
        counting.Drain(tallies);
        var moments = Engine().Transport(100);

        foreach (int axis in new[] { 0, 1 })
        {
            double Position(int bond) => (axis == 0 ? bond / 2 % 64 : bond / 2 / 64) + (bond % 2 == axis ? 0.5 : 0);
            double EnergyMoment(Configuration n) => Enumerable.Range(0, 2 * lattice.Sites).Sum(bond =>
                0.5 * Position(bond)
                * (n[bond / 2 % 64, bond / 2 / 64] ^ n[(bond / 2 % 64) + 1 - (bond % 2), (bond / 2 / 64) + (bond % 2)]));
            double drawn = tallies.Heat.Select((heat, bond) => heat * Position(bond)).Sum();
            Assert.That(moments[axis].Particles, Is.EqualTo(tallies.Jumps.Where((_, bond) => bond % 2 == axis).Sum()));
            Assert.That(
                moments[axis].Energy,
                Is.EqualTo(drawn - EnergyMoment(counting.Snapshot()) + EnergyMoment(start)).And.Not.Zero);
        }
    }

    [Test]
    public void ACaseCanUseTheTableThatTheCommandWrites()
    {
        using var workspace =
            new Workspace("filling = 0.9\n[lattice]\nlx = 16\nly = 8\n[temperature]\nmean = 1\namplitude = 0.2\n");
        string folder = workspace.Out("table");
        var measured = Workspace.Invoke(
            "transport", "--temperature", "0.4", "0.8", "1.2", "--density", "0.875", "--sweeps", "1e5", "--window", "100",
            "--lx", "16", "--ly", "32", "--out", folder, "--json");
        Assert.That(measured.Succeeded().Json["points"]!.AsArray(), Has.Count.EqualTo(2));

        double Plateau(params string[] more) =>
            (double)workspace.Run("predict", ["--json", .. more])
                .Succeeded().Json["prediction"]!["thermodiffusion"]!["plateau_density"]!;
        double withTable = Plateau("--set", $"theory.transport={Path.Combine(folder, "transport.csv")}");
        Assert.That(withTable, Is.Not.EqualTo(Plateau()).And.EqualTo(Plateau()).Within(0.005));
    }

    [TestCase("--density 0.7 --temperature 0.4", "coexist")]
    [TestCase("--density 0.7 --temperature 1 --sweeps 10", "--sweeps")]
    [TestCase("--density 1 --temperature 1", "--density")]
    public void BadRequestsAreRefused(string arguments, string cause)
    {
        var outcome = Workspace.Invoke(["transport", .. arguments.Split(' ')]);
        Assert.That((outcome.ExitCode, outcome.Error.Contains(cause, StringComparison.Ordinal)), Is.EqualTo((2, true)));
    }
}
