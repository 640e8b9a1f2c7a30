using MacroTheory.Files.Movies;
using MacroTheory.Model;
using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>A panel that shows a field at its true aspect, with y upwards. NaN is masked.</summary>
internal sealed class Map : Panel
{
    private const int MostCells = 1000;
    private Field values;

    /// <summary>Makes a map, with a colour bar if <paramref name="quantity"/> names what it shows.</summary>
    public Map(Field field, string? quantity) => (values, Quantity) = (field, quantity);

    public string? Quantity { get; }

    public ColourScale Colours { get; init; } = ColourScale.Sequential;

    /// <summary>The values at the ends of the colour scale; by default the field's extremes.</summary>
    public (double From, double To)? Range { get; init; }

    /// <summary>The coordinates of the map's edges; by default those of the lattice.</summary>
    public (double Left, double Right, double Bottom, double Top)? Extent { get; set; }

    /// <summary>The panel's height over its width, for axes that are not both lengths; by default the true aspect.</summary>
    public double? Shape { get; init; }

    /// <summary>Bond currents to draw as streamlines. Noisy ones are smoothed first.</summary>
    public (Field X, Field Y)? Currents { get; set; }

    /// <summary>The label of the streamlines' colour bar.</summary>
    public string CurrentLabel { get; init; } = "current";

    /// <summary>The maps, this one among them, whose streamlines have one colour scale.</summary>
    public IReadOnlyList<Map>? SharesScaleWith { get; init; }

    /// <summary>A line along which another field has the given level.</summary>
    public (Field Field, double Level)? Contour { get; set; }

    /// <summary>A point to ring, in the coordinates of the axes.</summary>
    public (double X, double Y)? Marker { get; set; }

    /// <summary>What is drawn: the field, averaged over blocks if it has more cells than print can show.</summary>
    internal Field Cells => field ??= Blocks.Average(values, MostCells);

    /// <summary>The fields behind the picture, for the figure's CSV file.</summary>
    internal (string Name, Field Field, bool IsCurrent)[] Layers => Currents is var (x, y)
        ? [(LayerName, Cells, false), ("jx", Blocks.Average(x, MostCells), true), ("jy", Blocks.Average(y, MostCells), true)]
        : [(LayerName, Cells, false)];

    internal double Aspect => Shape ?? ((YLimits.To - YLimits.From) / (XLimits.To - XLimits.From));

    internal override (double From, double To) XLimits =>
        Extent is { } edges ? (edges.Left, edges.Right) : (-0.5, values.Lattice.Lx - 0.5);

    internal override (double From, double To) YLimits =>
        Extent is { } edges ? (edges.Bottom, edges.Top) : (-0.5, values.Lattice.Ly - 0.5);

    internal override int Effort => Currents is null ? 3 : 10;

    /// <summary>Streamlines need more room than a plain picture, and a wide map more than a tall one.</summary>
    internal override double NarrowestInEms => Math.Clamp(8 / Aspect, Currents is null ? 5 : 6.5, 14);

    internal override IReadOnlyList<ColourBar> Bars => field ??=
    [
        .. Quantity is null ? [] : (ColourBar[])[new(Quantity, ValueLimits.From, ValueLimits.To, Shown)],
        .. TopCurrent > 0 ? (ColourBar[])[new(CurrentLabel, 0, TopCurrent, ColourScale.Current)] : [],
    ];

    private string LayerName => Quantity ?? Title ?? "value";

    private FlowField? Flow => field ??= Currents is var (x, y) ? new FlowField(x, y) : null;

    private ColourScale Shown => Colours == ColourScale.Grey && Flow is not null ? ColourScale.PaleGrey : Colours;

    private (double From, double To) ValueLimits =>
        Scale.Enclose(Range is var (from, to) ? [from, to] : Extremes(), logarithmic: false, padding: 0);

    private double TopCurrent => Flow is { Strong: > 0 } ? (SharesScaleWith ?? [this]).Max(map => map.Flow?.Strong ?? 0) : 0;

    /// <summary>A map of the lattice, or of its wave vectors, is transposed. Any other only changes its labels.</summary>
    internal override void Turn(Orientation orientation)
    {
        if (orientation.Turn(XLabel) != YLabel)
        {
            base.Turn(orientation);
            return;
        }

        (values, Title) = (orientation.Turn(values), TurnName(Title, orientation));
        Extent = Extent is var (left, right, bottom, top) ? (bottom, top, left, right) : null;
        Currents = Currents is { } currents ? orientation.Turn(currents) : null;
        Contour = Contour is var (level, height) ? (orientation.Turn(level), height) : null;
        Marker = Marker is { } marker ? orientation.Turn(marker) : null;
    }

    internal override void Draw(Canvas canvas, Scale x, Scale y, OxyRect area, PlotModel model)
    {
        var (bottom, top) = ValueLimits;
        using var pixels = Shown.Paint(Cells, bottom, top);
        canvas.Pixels(area, pixels);
        canvas.PushClip(area);
        double weight = canvas.Lettering.Weight;
        if (Contour is var (field, level))
        {
            var lines = Contours.Of(Blocks.Average(field, MostCells / 2), level, area);
            lines.ForEach(line => canvas.Stroke(line, OxyColors.White, 1.8 * weight));
            lines.ForEach(line => canvas.Stroke(line, OxyColors.Black, 0.9 * weight));
        }

        if (TopCurrent > 0)
        {
            new Streamlines(Flow!, area).Draw(canvas, TopCurrent);
        }

        canvas.PopClip();
        if (Marker is var (markerX, markerY))
        {
            var centre = new OxyRect(
                area.Left + (area.Width * x.Fraction(markerX)), area.Bottom - (area.Height * y.Fraction(markerY)), 0, 0);
            var ring = centre.Inflate(6 * weight, 6 * weight);
            canvas.DrawEllipse(ring, OxyColors.Undefined, OxyColors.White, 3.6 * weight, EdgeRenderingMode.Automatic);
            canvas.DrawEllipse(ring, OxyColors.Undefined, Style.Series(1).Colour, 1.8 * weight, EdgeRenderingMode.Automatic);
        }
    }

    /// <summary>What the colour scale must span. A diverging one is symmetric about zero.</summary>
    private double[] Extremes() =>
        Colours == ColourScale.Diverging ? [.. Cells.Values, .. Array.ConvertAll(Cells.Values, value => -value)] : Cells.Values;
}
