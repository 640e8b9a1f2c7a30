using MacroTheory.Files.Cases;
using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>
/// A figure on a page of a given width: the title, the panels in as many columns as fit, and the colour bars that they share.
/// Lengths are in 1/96 inch.
/// </summary>
internal sealed class PageLayout
{
    public const double UnitsPerInch = 96;

    private const double Border = 3;
    private const int Alphabet = 26;

    /// <summary>Where panels that span the page follow a grid, each of the two takes this share of its usual height.</summary>
    private const double SharedHeight = 0.6;

    private readonly Figure figure;
    private readonly Canvas canvas;
    private readonly IReadOnlyList<ColourBar> sharedBars;
    private readonly List<Action> steps = [];
    private readonly List<OxyRect> areas = [];

    public PageLayout(Figure figure, FigureLook look, Canvas canvas)
    {
        (this.figure, this.canvas) = (figure, canvas);
        Map[] maps = [.. figure.Panels.OfType<Map>()];
        bool isBesidePlots = maps.Length == 1 && figure.Panels.Count > 1;
        var candidates = maps.Length == 0 || isBesidePlots ? [] : maps[0].Bars;
        sharedBars = [.. candidates.Where(bar => maps.All(map => map.Bars.Contains(bar)))];

        double width = Math.Round(look.Width * UnitsPerInch ?? NaturalWidth()), inner = width - (2 * Border), top = Border;
        var text = canvas.Lettering;
        if (look.Titles && !string.IsNullOrWhiteSpace(figure.Title))
        {
            string title = text.Wrap(figure.Title, inner);
            steps.Add(() => canvas.Text(width / 2, Border, title, HorizontalAlignment.Center));
            top += text.Height(title) + (text.Em / 2);
        }

        foreach (var (index, grid) in Grids(inner).Index())
        {
            top = grid.Place(Border, top, steps, areas);
            if (index == 0 && sharedBars.Count > 0)
            {
                var corner = new ScreenPoint(Border, top);
                steps.Add(() => ColourBar.Draw(sharedBars, canvas, corner, inner));
                top += ColourBar.Height(sharedBars, text, inner) + (text.Em / 2);
            }
        }

        // A PDF page is a whole number of points, and four units are three points.
        Size = new OxySize(width, 4 * Math.Ceiling((top + Border) / 4));
    }

    public OxySize Size { get; }

    /// <summary>The panels' axes, row by row.</summary>
    public IReadOnlyList<OxyRect> Areas => areas;

    public void Draw()
    {
        canvas.FillRectangle(new OxyRect(0, 0, Size.Width, Size.Height), OxyColors.White, EdgeRenderingMode.Automatic);
        steps.ForEach(step => step());
    }

    /// <summary>What the panels can use of a page's width, and at least a column's.</summary>
    private double NaturalWidth()
    {
        const double Widest = FigureLook.Page * UnitsPerInch;
        double useful = Grids(Widest - (2 * Border)).Max(grid => grid.UsefulWidth) + (2 * Border);
        return Math.Clamp(4 * Math.Ceiling(useful / 4), FigureLook.Column * UnitsPerInch, Widest);
    }

    private IEnumerable<Grid> Grids(double width)
    {
        var groups = figure.Panels.Index().GroupBy(one => one.Item.SpansRow, one => one.Index)
            .Select(Enumerable.ToArray).ToList();
        double share = groups.Count > 1 ? SharedHeight : 1;
        foreach (int[] group in groups)
        {
            int columns = figure.Panels[group[0]].SpansRow ? 1 : Math.Min(figure.Columns, group.Length);
            yield return Arrangements(group, columns)
                .Select(rows => new Grid([.. rows.Select(row => Array.ConvertAll(row, CellOf))], canvas, width, share))
                .First(grid => grid.Fits || grid.Rows[0].Length == 1);
        }
    }

    /// <summary>The ways to put the panels into rows, from the widest to a single column.</summary>
    private IEnumerable<int[][]> Arrangements(int[] panels, int columns)
    {
        yield return [.. panels.Chunk(columns)];
        if (figure.IsTable)
        {
            yield return [.. panels.Index().GroupBy(one => one.Index % columns, one => one.Item).Select(row => row.ToArray())];
        }

        for (int fewer = figure.IsTable ? 1 : columns - 1; fewer >= 1; fewer--)
        {
            // Four panels are better as two and two than as three and one.
            int rows = (panels.Length + fewer - 1) / fewer;
            yield return [.. panels.Chunk((panels.Length + rows - 1) / rows)];
        }
    }

    private Cell CellOf(int index)
    {
        var panel = figure.Panels[index];
        var sharing = figure.SharesX && panel is Plot ? figure.Panels.Where(other => other is Plot).ToList() : [panel];
        string letter = new((char)('a' + (index % Alphabet)), 1 + (index / Alphabet));
        var namedBefore = figure.Panels.Take(index).SelectMany(one => one.Named).Select(one => (one.Label, one.Style)).ToList();
        return new Cell(panel, canvas.Lettering)
        {
            Heading = figure.Panels.Count == 1 ? panel.Title ?? "" : $"({letter}) {panel.Title}".Trim(),
            XLimits = (sharing.Min(one => one.XLimits.From), sharing.Max(one => one.XLimits.To)),
            Bars = [.. panel.Bars.Except(sharedBars)],
            Named = [.. panel.Named.Where(trace => !namedBefore.Contains((trace.Label, trace.Style)))],
            LabelsX = panel == sharing[^1],
        };
    }
}
