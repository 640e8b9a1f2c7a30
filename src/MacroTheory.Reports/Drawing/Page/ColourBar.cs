using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>The key to a map's colours, which lies under the map. Maps with equal bars share one.</summary>
internal sealed record ColourBar(string Label, double From, double To, ColourScale Colours)
{
    /// <summary>In units of the font size: the bar's thickness, its greatest length, and the room at each end.</summary>
    private const double Thickness = 0.7, Longest = 14, Overhang = 1.5;

    /// <summary>The least width in which several bars stand side by side, each, in units of the font size.</summary>
    private const double NarrowestBeside = 9;

    /// <summary>The height that the bars take in that width.</summary>
    public static double Height(IReadOnlyList<ColourBar> bars, Lettering text, double width) =>
        Place(bars, text, width).Select(one => one.Bottom).DefaultIfEmpty().Max();

    public static void Draw(IReadOnlyList<ColourBar> bars, Canvas canvas, ScreenPoint corner, double width)
    {
        foreach (var (bar, scale, place, title, _) in Place(bars, canvas.Lettering, width))
        {
            var area = place.Offset(corner.X, corner.Y);
            using var pixels = bar.Colours.Bar();
            canvas.Pixels(area, pixels);
            canvas.Render(new PlotModel { Axes = { scale.ToAxis(), Scale.HiddenLeftAxis() } }, area);
            canvas.Text(area.Center.X, area.Bottom + scale.Depth, title, HorizontalAlignment.Center);
        }
    }

    private static IEnumerable<(ColourBar Bar, Scale Scale, OxyRect Area, string Title, double Bottom)> Place(
        IReadOnlyList<ColourBar> bars, Lettering text, double width)
    {
        int beside = width >= bars.Count * NarrowestBeside * text.Em ? Math.Max(1, bars.Count) : 1;
        double pitch = Math.Min(width / beside, (Longest + (3 * Overhang)) * text.Em), bottom = 0;
        foreach (var row in bars.Chunk(beside))
        {
            double top = bottom + (0.5 * text.Em);
            foreach (var (index, bar) in row.Index())
            {
                double length = Math.Min(Longest * text.Em, pitch - (Math.Min(beside, 2) * Overhang * text.Em));
                var scale = Scale.Across(bar.From, bar.To, logarithmic: false, length, text);
                length = Math.Min(length, pitch - scale.LabelWidth - (0.5 * text.Em));
                scale = Scale.Across(bar.From, bar.To, logarithmic: false, length, text);

                double centre = (width / 2) + (pitch * (index + 0.5 - (beside / 2.0)));
                var area = new OxyRect(centre - (length / 2), top, length, Thickness * text.Em);
                string title = text.Wrap(scale.Title(bar.Label), pitch);
                bottom = Math.Max(bottom, area.Bottom + scale.Depth + text.Height(title));
                yield return (bar, scale, area, title, bottom);
            }
        }
    }
}
