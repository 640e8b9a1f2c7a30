using OxyPlot;
using OxyPlot.Legends;

namespace MacroTheory.Reports.Drawing;

/// <summary>A legend of a given width. It stands above the axes, and so never covers data.</summary>
internal sealed class Key
{
    private readonly Legend legend;
    private readonly Canvas canvas;
    private readonly double width;

    public Key(IReadOnlyList<Trace> named, Canvas canvas, double width)
    {
        (this.canvas, this.width) = (canvas, width);
        var text = canvas.Lettering;
        legend = new Legend
        {
            LegendOrientation = LegendOrientation.Horizontal,
            LegendPadding = 0,
            LegendSymbolLength = 2 * text.Em,
            LegendSymbolMargin = 0.4 * text.Em,
            LegendItemSpacing = 1.2 * text.Em,
        };
        var model = new PlotModel { Legends = { legend } };
        foreach (var trace in named)
        {
            var sample = trace.Sample(text.Weight);
            string label = text.Wrap(trace.Label!, width - legend.LegendSymbolLength - legend.LegendSymbolMargin);
            sample.Title = Label.HiddenFromOxyPlot(label);
            model.Series.Add(sample);
        }

        Size = legend.GetLegendSize(canvas, new OxySize(width, double.MaxValue));
    }

    public OxySize Size { get; }

    public void Draw(double left, double top)
    {
        legend.LegendArea = new OxyRect(left, top, width, Size.Height);
        legend.RenderLegends(canvas);
    }
}
