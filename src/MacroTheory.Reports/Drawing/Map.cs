using System.Runtime.CompilerServices;
using MacroTheory.Model;
using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>A panel that shows a field at its true aspect, with y upwards. NaN is masked.</summary>
internal sealed class Map : Panel
{
    private const double BarGap = 10, BarWidth = 10;
    private const int MostCells = 1000;
    private readonly Field values;

    /// <summary>Makes a map, with a colour bar if <paramref name="quantity"/> names what it shows.</summary>
    public Map(Field field, string? quantity) => (values, Quantity) = (field, quantity);

    public string? Quantity { get; }

    public ColourScale Colours { get; init; } = ColourScale.Sequential;

    /// <summary>The values at the ends of the colour scale; by default the field's extremes.</summary>
    public (double From, double To)? Range { get; init; }

    /// <summary>The coordinates of the map's edges; by default those of the lattice.</summary>
    public (double Left, double Right, double Bottom, double Top)? Extent { get; init; }

    /// <summary>Bond currents to draw as streamlines. Noisy ones are smoothed first.</summary>
    public (Field X, Field Y)? Currents { get; init; }

    /// <summary>The label of the streamlines' colour bar.</summary>
    public string CurrentLabel { get; init; } = "current";

    /// <summary>A line along which another field has the given level.</summary>
    public (Field Field, double Level)? Contour { get; init; }

    /// <summary>A point to ring, in the coordinates of the axes.</summary>
    public (double X, double Y)? Marker { get; init; }

    /// <summary>What is drawn: the field, averaged over blocks if it has more cells than print can show.</summary>
    internal Field Cells => field ??= Coarsen(values, MostCells);

    /// <summary>The fields behind the picture, for the figure's CSV file.</summary>
    internal (string Name, Field Field, bool IsCurrent)[] Layers => Currents is var (x, y)
        ? [(LayerName, Cells, false), ("jx", Coarsen(x, MostCells), true), ("jy", Coarsen(y, MostCells), true)]
        : [(LayerName, Cells, false)];

    internal double Aspect => (YLimits.To - YLimits.From) / (XLimits.To - XLimits.From);

    internal override (double From, double To) XLimits =>
        Extent is { } edges ? (edges.Left, edges.Right) : (-0.5, values.Lattice.Lx - 0.5);

    internal override (double From, double To) YLimits =>
        Extent is { } edges ? (edges.Bottom, edges.Top) : (-0.5, values.Lattice.Ly - 0.5);

    internal override int Effort => Currents is null ? 3 : 10;

    private string LayerName => Quantity ?? Title ?? "value";

    private FlowField? Flow => field ??= Currents is var (x, y) ? new FlowField(x, y) : null;

    private ColourScale Shown => Colours == ColourScale.Grey && Flow is not null ? ColourScale.PaleGrey : Colours;

    private Scale ValueScale => field ??= ScaleOf(Range is var (from, to) ? [from, to] : Extremes());

    private IEnumerable<(string Label, Scale Scale, ColourScale Colours)> Bars
    {
        get
        {
            if (Quantity is not null)
            {
                yield return (Quantity, ValueScale, Shown);
            }

            if (Flow is { Strong: > 0 })
            {
                yield return (CurrentLabel, ScaleOf([0, Flow.Strong]), ColourScale.Current);
            }
        }
    }

    /// <summary>The means over blocks that leave at most <paramref name="most"/> cells a side, NaN left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static Field Coarsen(Field field, int most)
    {
        int lx = field.Lattice.Lx, ly = field.Lattice.Ly, block = (Math.Max(lx, ly) + most - 1) / most;
        if (block == 1)
        {
            return field;
        }

        var coarse = new Lattice((lx + block - 1) / block, (ly + block - 1) / block);
        double[] sums = new double[coarse.Sites], counts = new double[coarse.Sites];
        int[] columns = [.. Enumerable.Range(0, lx).Select(x => (int)((long)x * coarse.Lx / lx))];
        for (int y = 0; y < ly; y++)
        {
            int row = (int)((long)y * coarse.Ly / ly) * coarse.Lx;
            for (int x = 0; x < lx; x++)
            {
                double value = field.Values[(y * lx) + x];
                if (!double.IsNaN(value))
                {
                    sums[row + columns[x]] += value;
                    counts[row + columns[x]]++;
                }
            }
        }

        for (int cell = 0; cell < sums.Length; cell++)
        {
            sums[cell] /= counts[cell];
        }

        return new Field(coarse, sums);
    }

    internal override void AddTo(Fingerprint print)
    {
        base.AddTo(print);
        print.Add(values).Add(Quantity).Add(Colours.Name).Add(Range).Add(XLimits).Add(YLimits).Add(Marker);
        print.Add(Currents?.X).Add(Currents?.Y).Add(CurrentLabel).Add(Contour?.Field).Add([Contour?.Level ?? 0]);
    }

    internal override OxyThickness Margins(Frame frame, double width)
    {
        var margins = base.Margins(frame, width);
        double right = Bars.Select(bar => Room(bar.Scale) + 4).Append(margins.Right).Max();
        return new OxyThickness(margins.Left, margins.Top, right, margins.Bottom);
    }

    protected override void DrawContent(Canvas canvas, Frame frame, OxyRect area, PlotModel model)
    {
        canvas.Pixels(area, Shown.Paint(Cells, ValueScale.Minimum, ValueScale.Maximum));
        canvas.PushClip(area);
        if (Contour is var (field, level))
        {
            DrawContour(canvas, area, Coarsen(field, MostCells / 2), level);
        }

        if (Flow is { Strong: > 0 })
        {
            new Streamlines(Flow, area).Draw(canvas);
        }

        canvas.PopClip();
        if (Marker is var (markerX, markerY))
        {
            var ring = new OxyRect(
                area.Left + (area.Width * frame.X.Fraction(markerX)) - 6,
                area.Bottom - (area.Height * frame.Y.Fraction(markerY)) - 6, 12, 12);
            canvas.DrawEllipse(ring, OxyColors.Undefined, OxyColors.White, 3.6, EdgeRenderingMode.Automatic);
            canvas.DrawEllipse(ring, OxyColors.Undefined, Style.Series(1).Colour, 1.8, EdgeRenderingMode.Automatic);
        }

        // Two bars stand one above the other, which keeps a row of maps narrow.
        double pitch = (area.Height + LineHeight) / Bars.Count();
        foreach (var (index, bar) in Bars.Index())
        {
            var place = new OxyRect(area.Right + BarGap, area.Top + (index * pitch), BarWidth, Math.Max(1, pitch - LineHeight));
            DrawBar(canvas, place, bar.Label, bar.Scale, bar.Colours);
        }
    }

    private static Scale ScaleOf(ReadOnlySpan<double> values)
    {
        var (from, to) = Scale.Enclose(values, logarithmic: false, padding: 0);
        return new Scale(from, to, logarithmic: false, labels: 5);
    }

    private static double Room(Scale scale) => BarGap + BarWidth + TickSpace + scale.LabelWidth + LineHeight;

    private static void DrawBar(Canvas canvas, OxyRect bar, string label, Scale scale, ColourScale colours)
    {
        canvas.Pixels(bar, colours.Bar());
        canvas.DrawRectangle(bar, OxyColors.Undefined, OxyColors.Black, 0.8, EdgeRenderingMode.Automatic);
        int stride = (int)Math.Ceiling(scale.Major.Length * Lettering.TickSize * 1.3 / bar.Height);
        foreach (double tick in scale.Major.Where((_, index) => index % stride == 0))
        {
            double y = bar.Bottom - (bar.Height * scale.Fraction(tick));
            canvas.Stroke([new(bar.Right, y), new(bar.Right + 3, y)], OxyColors.Black, 0.8);
            canvas.Text(bar.Right + 5, y, scale.Format(tick), Lettering.TickSize, HorizontalAlignment.Left);
        }

        double size = Lettering.Fit(label, Lettering.LabelSize, bar.Height + 12);
        canvas.Text(bar.Right + TickSpace + scale.LabelWidth + (LineHeight / 2), bar.Center.Y, label, size, upright: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DrawContour(Canvas canvas, OxyRect area, Field field, double level)
    {
        // One periodic image on each side carries the contour to the edges.
        int lx = field.Lattice.Lx, ly = field.Lattice.Ly;
        double[] xs = [.. Enumerable.Range(-1, lx + 2).Select(x => area.Left + (area.Width * (x + 0.5) / lx))];
        double[] ys = [.. Enumerable.Range(-1, ly + 2).Select(y => area.Bottom - (area.Height * (y + 0.5) / ly))];
        var values = new double[lx + 2, ly + 2];
        for (int x = 0; x < lx + 2; x++)
        {
            for (int y = 0; y < ly + 2; y++)
            {
                values[x, y] = field[x - 1, y - 1];
            }
        }

        List<(ScreenPoint, ScreenPoint)> segments = [];
        Conrec.Contour(values, xs, ys, [level], (x1, y1, x2, y2, _) =>
        {
            if (double.IsFinite(x1 + y1 + x2 + y2))
            {
                segments.Add((new(x1, y1), new(x2, y2)));
            }
        });
        var lines = Polylines.Join(segments);
        lines.ForEach(line => canvas.Stroke(line, OxyColors.White, 1.8));
        lines.ForEach(line => canvas.Stroke(line, OxyColors.Black, 0.8));
    }

    /// <summary>What the colour scale must span. A diverging one is symmetric about zero.</summary>
    private double[] Extremes() =>
        Colours == ColourScale.Diverging ? [.. Cells.Values, .. Array.ConvertAll(Cells.Values, value => -value)] : Cells.Values;
}
