using System.Globalization;
using MacroTheory.Tests.Cli;

namespace MacroTheory.Tests.Reports;

/// <summary>What the figures of several systems show, read from their CSV files and held against the summary.</summary>
public class SharedAxesTests
{
    private const string Steady = """
        filling = 0.8
        lattice = { lx = 64, ly = 48 }
        temperature = { mean = 0.4, amplitude = 0.2 }
        theory = { geometry = "steady", closures = ["fick"], stripes = 3 }
        output = { figures = "main", figure_width = "column" }
        """;

    [Test]
    public void TheOverviewShowsEachSolutionsOwnViolation()
    {
        using var workspace = new Workspace();
        workspace.Run("stripes", "--set", "theory.stripes=[1,2]", "--set", "theory.closures=fick", "--figures", "main")
            .Succeeded();
        var curves = Curves(workspace.Out("figures/stripe-profiles.csv"));
        Assert.That(workspace.Summary["stripes"].AsArray(), Has.Count.EqualTo(2));
        foreach (var solution in workspace.Summary["stripes"].AsArray())
        {
            string name = $"N = {solution["count"]}";
            double deepest = -curves[(3, name)].Min(point => point.Y);
            Assert.That(deepest, Is.Positive.And.EqualTo((double)solution["violation_at_coldest"]).Within(1e-9));
            Assert.That(curves[(4, name)].Max(point => point.Y), Is.EqualTo((double)solution["violation_max"]).Within(1e-9));
        }
    }

    [Test]
    public void AScanOverFillingsHasEveryOutlineAndProfileOnOnePairOfAxes()
    {
        using var workspace = new Workspace(Steady);
        workspace.Run("scan", "--set", "scan.filling=[0.75,0.85]").Succeeded();
        var curves = Curves(workspace.Out("figures/scan-profiles.csv"));
        foreach (double filling in (double[])[0.75, 0.85])
        {
            // The profile holds the filling. So, nearly, does the outline, round an empty stripe in a full lattice.
            string name = FormattableString.Invariant($"filling = {filling}");
            var outline = curves[(1, name)].TakeWhile(corner => !double.IsNaN(corner.X)).ToList();
            double area = Math.Abs(outline.Zip(outline.Skip(1), (a, b) => (b.X - a.X) * (a.Y + b.Y) / 2).Sum());
            Assert.That(curves[(2, name)].Average(point => point.Y), Is.EqualTo(filling).Within(1e-3));
            Assert.That(1 - (3 * area / (64 * 48)), Is.EqualTo(filling).Within(0.01));
        }

        var printed = new PrintedPage(File.ReadAllBytes(workspace.Out("figures/scan-shapes.svg")));
        Assert.That(printed.Texts.Select(one => one.Text), Has.None.Contain("stripes_").And.Some.Contain("length"));
        Assert.That(printed.Faults(smallestPoints: 7), Is.Empty);
    }

    private static ILookup<(int Panel, string Series), (double X, double Y)> Curves(string path) =>
        File.ReadLines(path).Skip(1).Select(line => line.Split(','))
            .ToLookup(cells => ((int)Number(cells[0]), cells[1]), cells => (Number(cells[2]), Number(cells[3])));

    private static double Number(string cell) => cell == "" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);
}
