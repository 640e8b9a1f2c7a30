using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Model;
using MacroTheory.Reports.Drawing;
using MacroTheory.Tests.Cli;
using OxyPlot;
using SkiaSharp;

namespace MacroTheory.Tests.Reports;

public class FigureTests
{
    private static Figure Mixed => Figure.Row(
        "mixed",
        "ρ_c against x",
        new Plot("x", "ρ̃").Points(Label.Literal("=1+1_a"), [1, 2], [0.5, 0.75], [0.25, 0.125]).ShadeX("Ω₀", 1, 1.5),
        new Map(new Field(new Lattice(3, 2), [0, 1, 2, 3, double.NaN, 5]), "μ"));

    [Test]
    public void FilesAreCompleteAndRepeatable()
    {
        using var workspace = new Workspace();
        var (first, second) = (new FigureFiles(workspace.Out("a"), "mixed"), new FigureFiles(workspace.Out("b"), "mixed"));
        first.Write(Mixed, FigureLook.Default);
        second.Write(Mixed, FigureLook.Default);
        Assert.That(File.ReadAllBytes(first.Png).SequenceEqual(File.ReadAllBytes(second.Png)));
        Assert.That(File.ReadAllBytes(first.Companion(".pdf")).SequenceEqual(File.ReadAllBytes(second.Companion(".pdf"))));
        Assert.That(File.ReadAllText(first.Companion(".svg")), Is.EqualTo(File.ReadAllText(second.Companion(".svg"))));
        Assert.That(File.ReadAllText(first.Companion(".csv")), Does.Contain("'=1+1_a").And.Contain(",2,0.75,0.625,0.875\n"));
        Assert.That(
            File.ReadAllText(first.Companion("-maps.csv")), Is.EqualTo("panel,series,row,0,1,2\n2,μ,0,0,1,2\n2,μ,1,3,,5\n"));
        Assert.That(first.Caption, Is.EqualTo("ρ_c against x"));
    }

    [Test]
    public void ThreadsChangeNoByte()
    {
        using var workspace = new Workspace();
        Assert.That(Draw(threads: 4), Is.EqualTo(Draw(threads: 1)));

        List<string> Draw(int threads)
        {
            var (batch, folder) = (new FigureBatch(), workspace.Out($"on-{threads}"));
            batch.Add(folder, Enumerable.Range(0, 4).Select(index => Mixed with { Name = $"figure-{index}" }));
            batch.Save(FigureLook.Default, threads);
            return Files(new FigureFiles(folder, ""));
        }
    }

    [Test]
    public void SimplifiedLinesKeepTheirShape()
    {
        ScreenPoint[] circle = [.. Enumerable.Range(0, 2001).Select(step => OnCircle(step / 1000.0))];
        var segments = circle.Zip(circle.Skip(1)).ToArray();
        new Random(1).Shuffle(segments);
        var line = Polylines.Simplify(Polylines.Join([.. segments]).Single());
        var middles = line.Zip(line.Skip(1), (from, to) => double.Hypot((from.X + to.X) / 2, (from.Y + to.Y) / 2));
        Assert.That(line, Has.Length.InRange(100, 300));
        Assert.That(middles, Is.All.EqualTo(50).Within(0.02));

        static ScreenPoint OnCircle(double turns) => new(50 * double.CosPi(turns), 50 * double.SinPi(turns));
    }

    [Test]
    public void AMapHasItsOriginAtTheBottomLeft()
    {
        var field = Field.From(new Lattice(2, 4), (x, y) => x == 0 && y == 0 ? 1 : 0);
        var figure = Figure.Row("map", "", new Map(field, null) { Colours = ColourScale.Grey });
        using var exporter = new Exporter(figure, FigureLook.Default);
        var area = exporter.Areas.Single();
        using var picture = SKBitmap.Decode(exporter.Png());
        Assert.That(area.Height / area.Width, Is.EqualTo(2).Within(1e-12));
        Assert.That(
            new[] { Red(0.48, 0.24), Red(0.52, 0.24), Red(0.48, 0.26), Red(0.25, 0.9) }, Is.EqualTo(new[] { 0, 255, 255, 255 }));

        int Red(double u, double v) =>
            picture.GetPixel(
                (int)((area.Left + (u * area.Width)) * 300 / 96), (int)((area.Bottom - (v * area.Height)) * 300 / 96)).Red;
    }

    [Test]
    public void StackedPlotsLineUp()
    {
        var upper = new Plot("x", "y") { Height = 2 }.Line("a", [0, 1], [0, 1]);
        var lower = new Plot("x", "y").Line(null, [0, 2], [0, 1e-9]);
        using var exporter = new Exporter(Figure.Stack("stack", "", upper, lower), FigureLook.Default);
        var areas = exporter.Areas;
        Assert.That(
            (areas[0].Left, areas[0].Width, areas[0].Height), Is.EqualTo((areas[1].Left, areas[1].Width, 2 * areas[1].Height)));
    }

    [Test]
    public void DegenerateDataStillDraws()
    {
        var zero = new Field(new Lattice(4, 4));
        var figure = new Figure(
            "odd",
            "",
            3,
            new Plot("x", "y"),
            new Plot("x", "y").Line("a", [1, 2], [double.NaN, double.PositiveInfinity])
                .Band(null, [1, 2], [0, double.NaN], [1, 1]),
            new Plot("x", "y") { LogX = true, LogY = true }.Points("a", [0, 1, 2], [-1, 1e-200, 1e200], [1, double.NaN, 1]),
            new Plot("x", "y").Line(null, [1, 1], [1, Math.BitIncrement(1.0)]),
            new Map(zero, "ρ") { Currents = (zero, zero), Contour = (zero, 0.5) },
            new Map(Field.From(zero.Lattice, (_, _) => double.NaN), "ρ") { Colours = ColourScale.Diverging });
        using var exporter = new Exporter(figure, FigureLook.Default);
        Assert.That(System.Text.Encoding.UTF8.GetString(exporter.Svg()), Does.Not.Contain("\"NaN").And.Contain("</svg>"));
    }

    [TestCase(0.99671, 0.99722, false, "0.9968 0.9969 0.9970 0.9971 0.9972 y")]
    [TestCase(-3e-5, 5e-5, false, "−2 0 2 4 y (10^{−5})")]
    [TestCase(45, 220, true, "50 100 200 y")]
    [TestCase(5e-7, 2e-3, true, "10^{−6} 10^{−5} 10^{−4} 10^{−3} y")]
    public void TicksAreRoundAndDistinct(double from, double to, bool logarithmic, string labels)
    {
        using var text = new Lettering(points: 9);
        var scale = Scale.Upright(from, to, logarithmic, length: 180, text);
        Assert.That(string.Join(' ', [.. scale.Major.Select(scale.Format), scale.Title("y")]), Is.EqualTo(labels));
    }

    [Test]
    public void UsersTextIsNeverMarkup()
    {
        Assert.That(Label.Parse(Label.Literal("a_b^{2}")), Is.EqualTo(new[] { ("a_b^{2}", Script.Normal) }));
        Assert.That(Label.Parse("T_{max}").ElementAt(1), Is.EqualTo(("max", Script.Sub)));
    }

    [Test]
    public void StreamlinesOfAVortexAreEvenlySpacedCircles()
    {
        var centre = new ScreenPoint(100, 100);
        var rings = new Streamlines(Vortex(noise: 0), new OxyRect(0, 0, 200, 200)).Trace()
            .Where(line => line[0].DistanceTo(centre) is > 40 and < 90)
            .ToArray();
        Assert.That(rings, Has.Length.InRange(11, 15));
        foreach (var ring in rings)
        {
            Assert.That(ring.Select(centre.DistanceTo), Is.All.EqualTo(ring[0].DistanceTo(centre)).Within(0.01));
            Assert.That(ring[^1], Is.EqualTo(ring[0]));

            // Anticlockwise on a page whose y runs down.
            ScreenVector radius = ring[0] - centre, step = ring[1] - ring[0];
            Assert.That((radius.X * step.Y) - (radius.Y * step.X), Is.Negative);
        }
    }

    [Test]
    public void NoisyCurrentsAreSmoothed()
    {
        // Unsmoothed, the mean of two bonds would have the standard deviation 60/√24 = 12.
        var (noisy, clean) = (Vortex(noise: 60), Vortex(noise: 0));
        double[] places = [.. Enumerable.Range(20, 160).Select(x => (x + 0.5) / 200)];
        Assert.That(Math.Sqrt(places.Average(u => Math.Pow(noisy.At(u, u).X - clean.At(u, u).X, 2))), Is.InRange(1, 7));
    }

    private static List<string> Files(FigureFiles figure) =>
    [
        .. Directory.GetFiles(figure.Folder, "*", SearchOption.AllDirectories).Order()
            .Select(file => $"{Path.GetFileName(file)} {Ledger.MarkOf(file)}"),
    ];

    private static FlowField Vortex(double noise)
    {
        var (lattice, random) = (new Lattice(200, 200), new Random(1));
        return new FlowField(Field.From(lattice, (_, y) => Noisy(99.5 - y)), Field.From(lattice, (x, _) => Noisy(x - 99.5)));

        double Noisy(double current) => current + (noise * (random.NextDouble() - 0.5));
    }
}
