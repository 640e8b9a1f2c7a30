using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>Rows of panels across a page, with the axes of each row and column in line. Lengths are in 1/96 inch.</summary>
internal sealed class Grid
{
    /// <summary>What the axes of all rows may take together, so that the figure and its caption fit on a page.</summary>
    private const double Tallest = 580;

    /// <summary>The height that suffices for a map without streamlines, and the least that one of many rows gets.</summary>
    private const double TallestPlainMap = 380, LowestMap = 200;

    /// <summary>Heights over widths: of a plot that fills its row, of a stack of them, and of one beside others.</summary>
    private const double WideAspect = 0.62, StackAspect = 1.4, NarrowAspect = 0.85;

    /// <summary>A plot gains nothing from more width than this, in units of the font size.</summary>
    private const double WidestPlot = 36;

    private readonly Canvas canvas;
    private readonly double[] lefts, rights;
    private readonly double width, share;

    /// <param name="rows">The panels. Only the last row may be shorter than the first.</param>
    /// <param name="canvas">Measures the labels, and is drawn on.</param>
    /// <param name="width">The width of the grid.</param>
    /// <param name="share">The share of the usual height that the grid may take.</param>
    public Grid(Cell[][] rows, Canvas canvas, double width, double share)
    {
        (Rows, this.canvas, this.width, this.share) = (rows, canvas, width, share);
        (lefts, rights) = (new double[rows[0].Length], new double[rows[0].Length]);
        DropRepeatedLabels();

        // Margins depend on the ticks, and ticks on the room that the margins leave. Margins only grow, so this ends.
        double before;
        do
        {
            before = RoomWidth;
            foreach (var row in rows)
            {
                foreach (var (column, cell) in row.Index())
                {
                    cell.Fit(before, HeightOf(cell.Panel, row, before));
                    lefts[column] = Math.Max(lefts[column], Math.Ceiling(cell.Margins.Left));
                    rights[column] = Math.Max(rights[column], Math.Ceiling(cell.Margins.Right));
                }
            }
        }
        while (RoomWidth < before);
    }

    public Cell[][] Rows { get; }

    /// <summary>Whether every panel is wide enough to be read.</summary>
    public bool Fits => Cells.All(cell => RoomWidth >= cell.Narrowest);

    /// <summary>The width beyond which the panels would gain nothing.</summary>
    public double UsefulWidth => (Cells.Max(UsefulWidthOf) * lefts.Length) + Cells.Max(LabelsBeside) + lefts.Sum() + rights.Sum();

    private IEnumerable<Cell> Cells => Rows.SelectMany(row => row);

    private double RoomWidth => Math.Max((width - lefts.Sum() - rights.Sum()) / lefts.Length, 3 * canvas.Lettering.Em);

    /// <summary>Adds the drawing of the grid below <paramref name="top"/> to a page, and returns where it ends.</summary>
    public double Place(double left, double top, List<Action> steps, List<OxyRect> areas)
    {
        double[] edges =
            [.. lefts.Select((_, column) => left + lefts[..column].Sum() + rights[..column].Sum() + (column * RoomWidth))];
        foreach (var row in Rows)
        {
            top = PlaceLegends(row, edges, top, steps) + row.Max(cell => cell.Margins.Top);
            foreach (var (column, cell) in row.Index())
            {
                var corner = new ScreenPoint(edges[column] + lefts[column], top);
                steps.Add(() => cell.Draw(canvas, corner, edges[column]));
                areas.Add(cell.AreaAt(corner));
            }

            top += row.Max(cell => cell.Room.Height + cell.Margins.Bottom);
        }

        return top;
    }

    /// <summary>A map that is narrower than its room has its labels inside the room, where no margin counts them.</summary>
    private static double LabelsBeside(Cell cell) => Math.Min(cell.Room.Width - cell.Size.Width, cell.Narrowest);

    private double UsefulWidthOf(Cell cell) =>
        cell.Panel is Map ? Math.Max(cell.Size.Width, cell.Narrowest) : WidestPlot * canvas.Lettering.Em;

    /// <summary>
    /// A legend stands over its own panel, and may take the whole row if it is alone. A short one shares the heading's line.
    /// </summary>
    private double PlaceLegends(Cell[] row, double[] edges, double top, List<Action> steps)
    {
        var named = row.Index().Where(one => one.Item.Named.Count > 0).ToList();
        double height = 0;
        foreach (var (column, cell) in named)
        {
            double from = named.Count == 1 ? edges[0] : edges[column];
            double room = named.Count == 1 ? width : lefts[column] + RoomWidth;
            var key = new Key(cell.Named, canvas, room);
            if (key.Size.Width <= cell.BesideHeading && row.Length == 1)
            {
                steps.Add(() => key.Draw(from + lefts[0] + RoomWidth - key.Size.Width, top));
                continue;
            }

            // It starts in line with the axes, or as far to the left of them as it must.
            double left = Math.Min(edges[column] + lefts[column], from + room - key.Size.Width);
            steps.Add(() => key.Draw(left, top));
            height = Math.Max(height, key.Size.Height);
        }

        return top + height;
    }

    private double HeightOf(Panel panel, Cell[] row, double room)
    {
        if (row.Any(cell => cell.Panel is Map) && row.Any(cell => cell.Panel is Plot))
        {
            return room;
        }

        if (panel is not Plot plot)
        {
            double tallest = Math.Max(LowestMap, share * Tallest / Rows.Length);
            return panel is Map { Currents: null } ? Math.Min(tallest, TallestPlainMap) : tallest;
        }

        double[] heights = [.. Cells.Select(cell => cell.Panel).OfType<Plot>().Select(one => one.Height)];
        if (lefts.Length > 1)
        {
            return NarrowAspect * room * plot.Height / heights.Max();
        }

        double whole = share * Math.Min(StackAspect * room, Tallest);
        return plot.Height * Math.Min(WideAspect * room / heights.Max(), whole / heights.Sum());
    }

    /// <summary>A map leaves out the labels of y that its left neighbour has, and those of x that the map below it has.</summary>
    private void DropRepeatedLabels()
    {
        foreach (var (line, row) in Rows.Index())
        {
            foreach (var (column, cell) in row.Index())
            {
                cell.LabelsY &= !AreAlike(cell, row.ElementAtOrDefault(column - 1));
                var below = Rows.ElementAtOrDefault(line + 1)?.ElementAtOrDefault(column);
                cell.LabelsX &= cell.Bars.Count > 0 || !AreAlike(cell, below);
            }
        }

        static bool AreAlike(Cell cell, Cell? other) => cell.Panel is Map one && other?.Panel is Map two
            && (one.XLimits, one.YLimits, one.XLabel, one.YLabel) == (two.XLimits, two.YLimits, two.XLabel, two.YLabel);
    }
}
