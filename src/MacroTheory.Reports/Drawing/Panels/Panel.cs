using MacroTheory.Model;
using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>One pair of axes in a <see cref="Figure"/>: a <see cref="Plot"/> or a <see cref="Map"/>.</summary>
internal abstract class Panel
{
    public string? Title { get; set; }

    public string XLabel { get; set; } = "x";

    public string YLabel { get; set; } = "y";

    public bool LogX { get; init; }

    public bool LogY { get; init; }

    /// <summary>Whether the panel has a row to itself, under the figure's other panels.</summary>
    public bool SpansRow { get; init; }

    internal abstract (double From, double To) XLimits { get; }

    internal abstract (double From, double To) YLimits { get; }

    /// <summary>The least width at which the panel can be read, in units of the font size.</summary>
    internal abstract double NarrowestInEms { get; }

    /// <summary>Roughly how long the panel takes to draw, relative to a plot.</summary>
    internal virtual int Effort => 1;

    internal virtual IReadOnlyList<ColourBar> Bars => [];

    /// <summary>The elements that the legend names.</summary>
    internal virtual IReadOnlyList<Trace> Named => [];

    /// <summary>Exchanges x and y, for a panel that was made from an upright result.</summary>
    internal virtual void Turn(Orientation orientation) =>
        (Title, XLabel, YLabel) = (TurnName(Title, orientation), orientation.Turn(XLabel), orientation.Turn(YLabel));

    /// <summary>A title or a legend may be the user's text, so it is turned only if it names x or a column.</summary>
    private protected static string? TurnName(string? name, Orientation orientation) =>
        name is not null && name.Split(' ').Any(word => word is "x" or "column" || word.Contains("(x)", StringComparison.Ordinal))
            ? orientation.Turn(name)
            : name;

    /// <summary>Draws what lies under the axes, and adds to <paramref name="model"/> what OxyPlot is to draw.</summary>
    internal abstract void Draw(Canvas canvas, Scale x, Scale y, OxyRect area, PlotModel model);
}
