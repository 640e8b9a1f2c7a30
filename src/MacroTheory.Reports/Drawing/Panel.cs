using OxyPlot;
using OxyPlot.Axes;

namespace MacroTheory.Reports.Drawing;

/// <summary>A panel's axes, and which of them carry labels.</summary>
internal sealed record Frame(Scale X, Scale Y, bool LabelsX, bool LabelsY);

/// <summary>One pair of axes in a <see cref="Figure"/>: a <see cref="Plot"/> or a <see cref="Map"/>.</summary>
internal abstract class Panel
{
    protected const double LineHeight = 18, TickSpace = 8;

    public string? Title { get; init; }

    public string XLabel { get; init; } = "x";

    public string YLabel { get; init; } = "y";

    public bool LogX { get; init; }

    public bool LogY { get; init; }

    internal abstract (double From, double To) XLimits { get; }

    internal abstract (double From, double To) YLimits { get; }

    /// <summary>Roughly how long the panel takes to draw, relative to a plot.</summary>
    internal virtual int Effort => 1;

    /// <summary>Adds everything that the panel's drawing or its numbers depend on.</summary>
    internal virtual void AddTo(Fingerprint print) =>
        print.Add(GetType().Name).Add(Title).Add(XLabel).Add(YLabel).Add(LogX ? 1 : 0, LogY ? 1 : 0);

    /// <summary>The room that the panel needs round a plot area of the given width.</summary>
    internal virtual OxyThickness Margins(Frame frame, double width) => new(
        frame.LabelsY ? TickSpace + frame.Y.LabelWidth + LineHeight + 6 : TickSpace + 4,
        Title is null ? 8 : LineHeight + 6,
        Math.Max(8, (frame.X.LabelWidth / 2) + 1),
        frame.LabelsX ? TickSpace + (2 * LineHeight) : 4);

    /// <summary>Draws the panel with its axes round <paramref name="area"/>, in the margins that the figure grants.</summary>
    internal void Draw(Canvas canvas, Frame frame, OxyRect area, OxyThickness margins)
    {
        var model = new PlotModel { PlotMargins = margins, Padding = new OxyThickness(0) };
        model.Axes.Add(frame.X.ToAxis(AxisPosition.Bottom, frame.LabelsX));
        model.Axes.Add(frame.Y.ToAxis(AxisPosition.Left, frame.LabelsY));
        DrawContent(canvas, frame, area, model);
        ((IPlotModel)model).Update(true);
        ((IPlotModel)model).Render(canvas, area.Inflate(margins));
        if (model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException("A figure could not be drawn.", failure);
        }

        if (Title is not null)
        {
            double top = area.Top - Margins(frame, area.Width).Top;
            canvas.Text(area.Center.X, top + 12, Title, Lettering.Fit(Title, Lettering.LabelSize, area.Width + 12));
        }

        if (frame.LabelsX)
        {
            canvas.Text(area.Center.X, area.Bottom + TickSpace + (1.4 * LineHeight), XLabel, Lettering.LabelSize);
        }

        if (frame.LabelsY)
        {
            double size = Lettering.Fit(YLabel, Lettering.LabelSize, area.Height + 12);
            canvas.Text(area.Left - margins.Left + 11, area.Center.Y, YLabel, size, upright: true);
        }
    }

    /// <summary>Draws what lies under the axes, and adds to <paramref name="model"/> what OxyPlot is to draw.</summary>
    protected abstract void DrawContent(Canvas canvas, Frame frame, OxyRect area, PlotModel model);
}
