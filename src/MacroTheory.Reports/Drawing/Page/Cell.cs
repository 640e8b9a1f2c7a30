using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>A panel on the page: its axes at one size, and the labels round them.</summary>
internal sealed class Cell(Panel panel, Lettering text)
{
    /// <summary>In units of the font size: the least height of a plot, and the gap that keeps two labels apart.</summary>
    private const double Lowest = 4.5, Gap = 0.3;

    private Scale x = null!, y = null!;
    private string heading = "", xTitle = "", yTitle = "";

    public Panel Panel => panel;

    /// <summary>The panel's letter and title.</summary>
    public required string Heading { get; init; }

    public required (double From, double To) XLimits { get; init; }

    /// <summary>The colour bars that the panel does not share.</summary>
    public required IReadOnlyList<ColourBar> Bars { get; init; }

    /// <summary>The elements that its legend names.</summary>
    public required IReadOnlyList<Trace> Named { get; init; }

    public bool LabelsX { get; set; } = true;

    public bool LabelsY { get; set; } = true;

    /// <summary>The room that the layout grants, which is the axes' size unless the panel is a map.</summary>
    public OxySize Room { get; private set; }

    /// <summary>The size of the axes, which are centred in the room.</summary>
    public OxySize Size { get; private set; }

    /// <summary>What the labels need round the room.</summary>
    public OxyThickness Margins { get; private set; }

    /// <summary>The width that a heading of one line leaves free beside it.</summary>
    public double BesideHeading =>
        heading.Length == 0 || heading.Contains('\n') ? 0 : Size.Width - text.Width(heading) - text.Em;

    /// <summary>The least width at which the panel can be read.</summary>
    public double Narrowest => panel.NarrowestInEms * text.Em;

    /// <summary>The width under the room that labels and colour bars may take.</summary>
    private double Footing => Room.Width + text.Em;

    /// <summary>Chooses the ticks and breaks the labels for a room of this size. A map keeps its aspect in it.</summary>
    public void Fit(double width, double height)
    {
        Size = panel is Map map
            ? new OxySize(Math.Min(width, height / map.Aspect), Math.Min(width * map.Aspect, height))
            : new OxySize(width, Math.Max(height, Math.Max(Lowest * text.Em, text.WidestWord(panel.YLabel))));
        x = Scale.Across(XLimits.From, XLimits.To, panel.LogX, Size.Width, text);
        y = Scale.Upright(panel.YLimits.From, panel.YLimits.To, panel.LogY, Size.Height, text);
        Room = new OxySize(width, Math.Max(Size.Height, text.WidestWord(y.Title(panel.YLabel))));

        double inset = (Room.Width - Size.Width) / 2;
        heading = text.Wrap(Heading, Room.Width - inset + (text.Em / 2));
        xTitle = text.Wrap(x.Title(panel.XLabel), Footing);
        yTitle = text.Wrap(y.Title(panel.YLabel), Room.Height + text.Em);

        var (before, after) = LabelsX ? x.Overhang(Size.Width) : (0, 0);
        double left = LabelsY ? y.Depth + (Gap * text.Em) + text.Height(yTitle) - inset : 0;
        double below = LabelsX ? x.Depth + text.Height(xTitle) : text.LineHeight / 2;
        Margins = new OxyThickness(
            Math.Max(left, Beside(before)),
            Math.Max(text.Height(heading) + (Gap * text.Em), text.LineHeight / 2),
            Beside(after),
            below + ColourBar.Height(Bars, text, Footing));

        // Titles and colour bars may reach half a letter beyond the room.
        double Beside(double overhang) => Math.Max(overhang - inset + (Gap * text.Em), 0.6 * text.Em);
    }

    /// <summary>The axes, if the room has its top left corner there.</summary>
    public OxyRect AreaAt(ScreenPoint corner) => new(
        corner.X + ((Room.Width - Size.Width) / 2), corner.Y + ((Room.Height - Size.Height) / 2), Size.Width, Size.Height);

    /// <summary>Draws the panel. The titles of the y axes in one column line up at <paramref name="edge"/>.</summary>
    public void Draw(Canvas canvas, ScreenPoint corner, double edge)
    {
        var area = AreaAt(corner);
        var model = new PlotModel { Axes = { x.ToAxis(LabelsX), y.ToAxis(LabelsY) } };
        panel.Draw(canvas, x, y, area, model);
        canvas.Render(model, area);

        canvas.Text(area.Left, corner.Y - Margins.Top, heading, HorizontalAlignment.Left);
        if (LabelsX)
        {
            canvas.Text(area.Center.X, area.Bottom + x.Depth, xTitle, HorizontalAlignment.Center);
        }

        if (LabelsY)
        {
            double nearest = area.Left - y.Depth - (Gap * text.Em) - text.Height(yTitle);
            canvas.Text(panel is Map ? nearest : edge, area.Center.Y, yTitle, HorizontalAlignment.Center, upright: true);
        }

        double top = corner.Y + Room.Height + Margins.Bottom - ColourBar.Height(Bars, text, Footing);
        ColourBar.Draw(Bars, canvas, new ScreenPoint(area.Center.X - (Footing / 2), top), Footing);
    }
}
