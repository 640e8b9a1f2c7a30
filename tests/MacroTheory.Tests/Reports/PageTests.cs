using System.Text;
using MacroTheory.Files.Cases;
using MacroTheory.Model;
using MacroTheory.Reports.Drawing;
using MacroTheory.Tests.Cli;
using SkiaSharp;

namespace MacroTheory.Tests.Reports;

/// <summary>Figures as a journal gets them.</summary>
public class PageTests
{
    private const string ShortRun = Workspace.SmallCase + """
        [simulation]
        sweeps = 2000
        seed = 1

        [theory]
        closures = ["fick"]
        stripes = [1, 2]

        """;

    [TestCase(FigureLook.Column, 8)]
    [TestCase(FigureLook.Column, 12)]
    [TestCase(2, 7)]
    [TestCase(FigureLook.Page, 18)]
    public void NoTextOverlapsOrIsCutOffOrShrinks(double inches, double points)
    {
        foreach (var figure in Awkward())
        {
            using var exporter = new Exporter(figure, new FigureLook(inches, points, Titles: true));
            var printed = new PrintedPage(exporter.Svg());
            Assert.That(printed.Page.Width, Is.EqualTo(96 * inches));
            Assert.That(printed.Texts.Max(one => one.Points), Is.EqualTo(points).Within(1e-3));
            Assert.That(printed.Faults(smallestPoints: 7), Is.Empty, figure.Name);
            Assert.That(printed.Texts.Count(one => one.Text.StartsWith("(b)", StringComparison.Ordinal)), Is.EqualTo(1));
        }
    }

    [Test]
    public void AColumnHasItsWidthInEveryFormatAndThePdfHasItsFont()
    {
        var figure = Figure.Row("one", "", new Plot("x", "ρ̃").Line(Label.Literal("<Ж & cl_1>"), [0, 1], [0, 1]));
        using var exporter = new Exporter(figure, new FigureLook(FigureLook.Column, 8, Titles: true));
        Assert.That(SKBitmap.DecodeBounds(exporter.Png()).Width, Is.EqualTo(1012));
        Assert.That(
            Encoding.Latin1.GetString(exporter.Pdf()),
            Does.Contain("/MediaBox [0 0 243 ").And.Contain("/FontFile2").And.Contain("/ToUnicode"));
        Assert.That(Encoding.UTF8.GetString(exporter.Svg()), Does.Contain(">&lt;Ж &amp; cl_1&gt;</text>").And.Contain(">ρ̃<"));
    }

    [Test]
    public void EqualColourBarsAreDrawnOnce()
    {
        var field = Field.From(new Lattice(4, 8), (x, _) => x / 4.0);
        var figure = Figure.Row("maps", "", Shown("ρ", 1), Shown("ρ", 1), Shown("ρ", 1));
        Assert.That(Bars(figure), Is.EqualTo(1));
        Assert.That(Bars(figure with { Panels = [Shown("ρ", 1), Shown("ρ", 2)] }), Is.EqualTo(2));

        Map Shown(string quantity, double top) => new(field, quantity) { Range = (0, top) };

        static int Bars(Figure figure)
        {
            using var exporter = new Exporter(figure, FigureLook.Default);
            return new PrintedPage(exporter.Svg()).Texts.Count(one => one.Text == "ρ");
        }
    }

    [TestCase("main", 5)]
    [TestCase("all", 20, Category = "Long", Explicit = true)]
    public void AnotherLookRedrawsARunAndSimulatesNothing(string figures, int fewest)
    {
        using var workspace = new Workspace("title = \"Heading\"\n" + ShortRun);
        workspace.Run("run", "--figures", "none").Succeeded();
        workspace.Run("predict", "--figures", "main").Succeeded();
        Assert.That(Words("prediction"), Does.Contain("Heading"));
        string state = workspace.Out("checkpoints/realization-0/latest.state");
        var written = File.GetLastWriteTimeUtc(state);

        workspace.Run("run", "--figures", figures, "--set", "output.figure_width=column", "--set", "output.titles=false")
            .Succeeded();
        Assert.That(File.GetLastWriteTimeUtc(state), Is.EqualTo(written));
        Assert.That(Directory.GetDirectories(workspace.Out(), "outdated*"), Is.Empty);
        Assert.That(Words("prediction"), Does.Not.Contain("Heading"));
        string[] files = Directory.GetFiles(workspace.Out(), "*.svg", SearchOption.AllDirectories);
        Assert.That(files, Has.Length.AtLeast(fewest));
        foreach (string file in files)
        {
            var printed = new PrintedPage(File.ReadAllBytes(file));
            Assert.That(printed.Page.Width, Is.EqualTo(324), file);
            Assert.That(printed.Faults(smallestPoints: 7), Is.Empty, file);
        }

        IEnumerable<string> Words(string name) =>
            new PrintedPage(File.ReadAllBytes(workspace.Out($"figures/{name}.svg"))).Texts.Select(one => one.Text);
    }

    [TestCase("output.figure_width=wide", "\"column\", \"page\" or a number of inches")]
    [TestCase("output.font_size=30", "leaves no room for the axes")]
    [TestCase("output.titles=1", "true or false")]
    public void ALookThatCannotBeDrawnIsRefused(string setting, string cause)
    {
        using var workspace = new Workspace();
        var outcome = workspace.Run("predict", "--set", setting);
        Assert.That(outcome.ExitCode, Is.EqualTo(2));
        Assert.That(outcome.Error.ReplaceLineEndings(" "), Does.Contain(cause));
    }

    private static IEnumerable<Figure> Awkward()
    {
        string path = Label.Literal("/scratch/a_very_long_folder_name/that_has_no_spaces_at_all/and_goes_on/snapshots_0001.npy");
        string title = "A title that is far too long for one line of a column, at filling 0.8 and L_x = 200";
        Field tall = Ramp(8, 16), wide = Ramp(300, 6), thin = Ramp(4, 300);
        yield return Figure.Stack("stack", "", Curves(), Curves(height: 0.1)) with { Title = title };
        yield return new Figure("table", "", 3, [.. Enumerable.Range(0, 6).Select(_ => Curves())]) { IsTable = true };
        yield return Figure.Row("maps", "", Flow(tall, 1), Flow(tall, 1e-7), Flow(tall, 3), Curves(spansRow: true));
        yield return Figure.Row("extremes", "", new Map(wide, "simulated − PDE") { Title = title }, new Map(thin, "μ"));
        yield return Figure.Row(
            "mixed",
            "",
            new Map(tall, "log_{10} S"),
            new Plot("L_x", "violation at the coldest point") { LogX = true, LogY = true }.Points("a", [3, 4e6], [1e-9, 1e-2]));

        Plot Curves(double height = 1, bool spansRow = false) =>
            new Plot("r, in lengths of the box", "ρ, dilute phase") { Height = height, Title = "T = 0.20", SpansRow = spansRow }
                .Line(path, [0, 12345], [0.99671, 0.99672])
                .Points("thermodiffusion with curvature (our addition)", [5], [0.996715])
                .ShadeX("Ω₀", 0, 10);

        static Field Ramp(int lx, int ly) => Field.From(new Lattice(lx, ly), (x, y) => -1234.5 + x + y);

        static Map Flow(Field field, double current) => new(field, "ρ")
        {
            Title = "fick (the paper)",
            Currents = (Field.From(field.Lattice, (_, _) => current), new Field(field.Lattice)),
        };
    }
}
