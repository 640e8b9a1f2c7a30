using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.MonteCarlo;

/// <summary>A T(y) is simulated as it lies, and measured along y.</summary>
public class TransposedRunTests
{
    [Test]
    public void TheProfileAndTheStripeCurrentRunAlongY()
    {
        var bath = TemperatureProfile.FromFunction((_, v) => 0.4 + (0.15 * double.SinPi(2 * v)));
        var lattice = new Lattice(32, 24);
        var start = Configuration.From(lattice, (x, _) => x % 16 < 8);
        var result = Simulation.Run(new(lattice, bath) { Sweeps = 20_000, Start = StartKind.File, StartConfiguration = start });

        double[] rows = [.. result.Density.Values.Chunk(lattice.Lx).Select(row => row.Average())];
        Assert.That(result.Profile.Select(point => point.Value), Is.EqualTo(rows).Within(1e-12));

        // The purest eighth of the middle row is deep inside the stripes.
        var deep = Enumerable.Range(0, lattice.Lx).OrderByDescending(x => Math.Abs((2 * result.Density[x, 12]) - 1)).Take(4);
        double current = deep.Average(x => result.Density[x, 12] > 0.5 ? -result.CurrentY[x, 12] : result.CurrentY[x, 12]);
        Assert.That(result.StripeCurrent.Value, Is.EqualTo(current).Within(1e-12).And.Not.Zero);
        Assert.That(result.Series[0].Stripes, Is.EqualTo(2));
        Assert.That(result.StructureCut, Has.Length.EqualTo(17));
    }

    /// <summary>The fixture is a finished run of the release 0.2.0, whose cold zone lies at v &lt; 1/2.</summary>
    [Test]
    public void AStoredRunKeepsItsTrajectoryAndGivesItsProfileAlongY()
    {
        string fixture = Path.Combine(TestContext.CurrentContext.TestDirectory, "Fixtures", "Transposed");
        string text = File.ReadAllText(Path.Combine(fixture, "case.toml"));
        using Workspace stored = new(text), fresh = new(text);
        foreach (string file in Directory.GetFiles(Path.Combine(fixture, "out"), "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(stored.Root, Path.GetRelativePath(fixture, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }

        string energy = stored.Summary["simulation"]["energy_per_site"].ToJsonString();
        stored.Run("check", "--figures", "none").Succeeded();
        Assert.That(stored.Run("simulate", "--figures", "none").Succeeded().Error, Does.Contain("measured this T(y) along x"));
        fresh.Run("simulate", "--figures", "none").Succeeded();
        foreach (var workspace in (Workspace[])[stored, fresh])
        {
            Assert.That(workspace.Summary["simulation"]["energy_per_site"].ToJsonString(), Is.EqualTo(energy));
        }

        Assert.That(Profile(stored), Is.EqualTo(Profile(fresh)).And.Length.EqualTo(17));
        Assert.That(File.ReadAllBytes(stored.Out("final.npy")), Is.EqualTo(File.ReadAllBytes(fresh.Out("final.npy"))));

        static string[] Profile(Workspace workspace) =>
            [.. File.ReadLines(workspace.Out("profile.csv")).Select(line => line[..line.LastIndexOf(',')])];
    }
}
