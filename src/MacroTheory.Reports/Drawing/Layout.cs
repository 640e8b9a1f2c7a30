using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>Places a figure's panels so that the plot areas of each row and column line up. Lengths are in 1/96 inch.</summary>
internal sealed class Layout
{
    private const double Border = 6, TitleHeight = 24;
    private readonly Figure figure;
    private readonly List<(Panel Panel, Frame Frame, OxyRect Area, OxyThickness Margins)> cells = [];

    public Layout(Figure figure)
    {
        this.figure = figure;
        var panels = figure.Panels;
        int columns = Math.Min(figure.Columns, panels.Count);
        OxySize[] sizes = [.. panels.Select(panel => AreaOf(panel, columns))];
        Frame[] frames = [.. sizes.Select((size, index) => FrameOf(index, size))];
        OxyThickness[] margins = [.. panels.Select((panel, index) => panel.Margins(frames[index], sizes[index].Width))];

        double x = Border, y = Border + (figure.Title is null ? 0 : TitleHeight), right = 0;
        foreach (int[] row in Enumerable.Range(0, panels.Count).Chunk(columns))
        {
            double top = row.Max(index => margins[index].Top);
            foreach (int index in row)
            {
                int[] column = [.. Enumerable.Range(0, panels.Count).Where(other => other % columns == index % columns)];
                double left = column.Max(other => margins[other].Left);
                var area = new OxyRect(x + left, y + top, sizes[index].Width, sizes[index].Height);
                var granted = new OxyThickness(left, top, margins[index].Right, margins[index].Bottom);
                cells.Add((panels[index], frames[index], area, granted));
                x += left + column.Max(other => sizes[other].Width + margins[other].Right) + Border;
            }

            (right, x) = (Math.Max(right, x), Border);
            y += top + row.Max(index => sizes[index].Height + margins[index].Bottom);
        }

        Size = new OxySize(Math.Ceiling(right), Math.Ceiling(y + Border));
    }

    public OxySize Size { get; }

    public IEnumerable<OxyRect> Areas => cells.Select(cell => cell.Area);

    public void Draw(Canvas canvas)
    {
        canvas.Fill(new OxyRect(0, 0, Size.Width, Size.Height), OxyColors.White);
        if (figure.Title is { } title)
        {
            double size = Lettering.Fit(title, Lettering.TitleSize, Size.Width - (2 * Border));
            canvas.Text(Size.Width / 2, Border + (TitleHeight / 2), title, size);
        }

        foreach (var (panel, frame, area, margins) in cells)
        {
            panel.Draw(canvas, frame, area, margins);
        }
    }

    private OxySize AreaOf(Panel panel, int columns)
    {
        double width = columns switch { 1 => 540, 2 => 280, 3 => 200, _ => Math.Max(100, 660.0 / columns) };
        bool oneRow = figure.Panels.Count <= columns;

        // Streamlines need room: thin stripes must each hold a few.
        bool hasStreamlines = figure.Panels.Any(other => other is Map { Currents: not null });
        width = hasStreamlines ? Math.Max(width, 280) : width;
        if (panel is Map map)
        {
            double tallest = hasStreamlines ? 560 : oneRow ? 400 : 300;
            width = Math.Min(width, tallest / map.Aspect);
            return new OxySize(width, width * map.Aspect);
        }

        double height = columns > 1 ? 0.8 * width : oneRow ? 320 : figure.Panels.Count == 2 ? 250 : 220;
        return new OxySize(width, height * ((Plot)panel).Height / figure.Panels.OfType<Plot>().Max(plot => plot.Height));
    }

    private Frame FrameOf(int index, OxySize size)
    {
        var panel = figure.Panels[index];
        var (left, right) = panel.XLimits;
        var (bottom, top) = panel.YLimits;
        bool shares = figure.SharesX && panel is Plot;
        if (shares)
        {
            var limits = figure.Panels.OfType<Plot>().Select(plot => plot.XLimits).ToArray();
            (left, right) = (limits.Min(limit => limit.From), limits.Max(limit => limit.To));
        }

        var x = new Scale(left, right, panel.LogX, size.Width / 65);
        if (x.Major.Length * (x.LabelWidth + 12) > size.Width)
        {
            x = new Scale(left, right, panel.LogX, size.Width / (2 * (x.LabelWidth + 12)));
        }

        bool repeatsY = index % figure.Columns > 0 && panel is Map && figure.Panels[index - 1] is Map before
            && before.YLimits == panel.YLimits;
        var y = new Scale(bottom, top, panel.LogY, Math.Max(3, size.Height / 48));
        return new Frame(x, y, LabelsX: !shares || index == figure.Panels.Count - 1, LabelsY: !repeatsY);
    }
}
