using System.Text.Json.Nodes;
using MacroTheory.Files;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Formats;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.Studies.Stripes;

namespace MacroTheory.Tests.Cli;

/// <summary>One system, written with a T(x) and with a T(y), must give answers that are each other's transpose.</summary>
public class TransposedCaseTests
{
    private const string AlongX = """
        filling = 0.75
        lattice = { lx = 48, ly = 32 }
        temperature = { formula = "0.36 + 0.12*sin(2*pi*u)" }
        theory = { closures = ["fick"], geometry = "steady", stripes = 2, level = "cos(4*pi*v) + 0.5*sin(2*pi*u)" }
        """;

    private const string AlongY = """
        filling = 0.75
        lattice = { lx = 32, ly = 48 }
        temperature = { formula = "0.36 + 0.12*sin(2*pi*v)" }
        theory = { closures = ["fick"], geometry = "steady", stripes = 2, level = "cos(4*pi*u) + 0.5*sin(2*pi*v)" }
        """;

    private static readonly Lattice Wide = new(48, 32), Tall = new(32, 48);

    [Test]
    public void ThePredictionTheStripesAndTheCheckOfSnapshots()
    {
        using Workspace alongX = new(AlongX), alongY = new(AlongY);
        var settings = CaseFile.Parse(AlongX).With("simulation.start_stripes", 2).Simulation.Settings with { Sweeps = 40_000 };
        var snapshots = Simulation.Run(settings).WindowSamples;
        Run(alongX, snapshots);
        Run(alongY, [.. snapshots.Select(snapshot => Configuration.From(Tall, (x, y) => snapshot[y, x] == 1))]);

        AssertSameNumbers(alongX, alongY, "prediction", "stripes", "checks", "comparison", "stripe_comparison");
        Assert.That((int)alongY.Summary["data"][0]["lx"], Is.EqualTo(32));
        foreach (string folder in (string[])["stripes-2", "stripes-custom", "stripes-simulated"])
        {
            AssertTransposed(Read(alongX, $"{folder}/rho.npy", Wide), Read(alongY, $"{folder}/rho.npy", Tall));
            AssertTransposed(Read(alongX, $"{folder}/jx.npy", Wide), Read(alongY, $"{folder}/jy.npy", Tall));
        }

        string outline = File.ReadAllText(alongX.Out("stripes-2/outline.csv"));
        Assert.That(File.ReadAllText(alongY.Out("stripes-2/outline.csv")), Is.EqualTo("y,x" + outline["x,y".Length..]));
        Assert.That(File.ReadLines(alongY.Out("prediction-fick.csv")).First(), Does.StartWith("y,"));

        static void Run(Workspace workspace, IReadOnlyList<Configuration> data)
        {
            string path = Path.Combine(workspace.Root, "snapshots.npy");
            NpyFile.Write(path, data);
            workspace.Run("run", "--data", path, "--figures", "none").Succeeded();
        }

        static Field Read(Workspace workspace, string file, Lattice lattice) => FieldFiles.Read(workspace.Out(file), lattice);
    }

    [Test]
    public void TheCheckOfAProfile()
    {
        using Workspace alongX = new(AlongX), alongY = new(AlongY);
        string rows = string.Concat(Enumerable.Range(0, 48).Select(site => $"{site},0.{(site < 24 ? 99 : 51)}{site % 3}\n"));
        alongX.Run("check", "--data", alongX.Write("p.csv", "x,rho\n" + rows), "--figures", "none").Succeeded();
        alongY.Run("check", "--data", alongY.Write("p.csv", "y,rho\n" + rows), "--figures", "none").Succeeded();
        AssertSameNumbers(alongX, alongY, "checks", "comparison");
        Assert.That(alongY.Summary["checks"].ToJsonString(), Does.Contain("Near y = ").And.Not.Contain("Near x = "));
    }

    /// <summary>A script's solution is solved again as it lies, so this also holds the solver to its transpose.</summary>
    [Test]
    public void TheSolutionsThatAScriptGets()
    {
        SolvedStripes alongX = Steady(AlongX), alongY = Steady(AlongY);
        AssertTransposed(alongX.Solution.Density, alongY.Solution.Density, tolerance: 1e-8);
        Assert.That(alongY.Outline, Is.EqualTo(alongX.Outline.Select(corner => (corner.Y, corner.X))));

        static SolvedStripes Steady(string text) => StripesStudy.Run(CaseFile.Parse(text)).Solutions[0];
    }

    [Test]
    public void AScanAlongTheGradientIsFitted()
    {
        using var workspace = new Workspace("""
            lattice = { lx = 16 }
            temperature = { formula = "0.4 + 0.15*sin(2*pi*v)" }
            simulation = { sweeps = 2000, seed = 1 }
            scan = { "lattice.ly" = [12, 24] }
            """);
        workspace.Run("scan", "--figures", "none").Succeeded();
        var scan = workspace.Summary["scan"];
        double[] peaks = [.. scan["points"].AsArray().Select(point => (double)point["structure_peak"])];
        var fit = scan["exponents"].AsArray().Single(row => (string)row["quantity"] == "structure_peak");
        Assert.That((double)fit["exponent"], Is.EqualTo(Math.Log2(peaks[1] / peaks[0])).Within(1e-9));
    }

    private static void AssertTransposed(Field alongX, Field alongY, double tolerance = 0) =>
        Assert.That(alongY.Values, Is.EqualTo(Field.From(Tall, (x, y) => alongX[y, x]).Values).Within(tolerance));

    private static void AssertSameNumbers(Workspace alongX, Workspace alongY, params string[] parts)
    {
        var (one, other) = (alongX.Summary, alongY.Summary);
        foreach (string part in parts)
        {
            var expected = Numbers(one[part], part).ToDictionary();
            var found = Numbers(other[part], part).ToDictionary(number => Exchanged(number.Path), number => number.Value);
            Assert.That(found, Is.EquivalentTo(expected).And.Not.Empty);
        }

        static string Exchanged(string path) =>
            path[^2..] switch { ".x" => path[..^1] + "y", ".y" => path[..^1] + "x", _ => path };
    }

    private static IEnumerable<(string Path, double Value)> Numbers(JsonNode node, string path) => node switch
    {
        JsonObject members => members.SelectMany(member => Numbers(member.Value, $"{path}.{member.Key}")),
        JsonArray items => items.SelectMany((item, index) => Numbers(item, $"{path}[{index}]")),
        JsonValue value when value.TryGetValue(out double number) && !path.EndsWith("seconds", StringComparison.Ordinal) =>
            [(path, number)],
        _ => [],
    };
}
