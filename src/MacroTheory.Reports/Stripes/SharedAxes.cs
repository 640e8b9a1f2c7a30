using MacroTheory.Measurements;
using MacroTheory.Reports.Drawing;

namespace MacroTheory.Reports.Stripes;

/// <summary>
/// The stripes' outlines and ρ̃(x) of several systems, each kind on one pair of axes. Different widths meet on x / Lx.
/// </summary>
internal sealed class SharedAxes
{
    /// <summary>More curves than there are colours cannot be told apart in print.</summary>
    public const int MostSystems = 7;

    /// <summary>Measured profiles are thinned to about this many markers, which then stay apart.</summary>
    private const int MostMarkers = 50;

    private readonly Plot outlines, profiles;
    private readonly bool isScaled;

    /// <param name="widths">Lx of every system.</param>
    public SharedAxes(IEnumerable<int> widths)
    {
        int[] sizes = [.. widths.Distinct()];
        isScaled = sizes.Length > 1;
        (string label, double end) = isScaled ? ("x / L_x", 1) : ("x", sizes.FirstOrDefault());
        outlines = new Plot(label, "y") { XRange = (0, end), Height = 0.7 };
        profiles = new Plot(label, "ρ̃") { XRange = (0, end) };
    }

    /// <summary>An outline as one line. Where it lies across an edge of the lattice, it is drawn on both sides.</summary>
    public static (double X, double Y)[] Wrapped(IReadOnlyList<(double X, double Y)> outline, int lx) =>
    [
        .. from shift in (int[])[-lx, 0, lx]
           where outline.Any(corner => corner.X + shift > 0 && corner.X + shift < lx)
           from corner in outline.Append((X: double.NaN, Y: double.NaN))
           select (corner.X + shift, corner.Y),
    ];

    /// <summary>At most <see cref="MostSystems"/> of them, evenly spread, with the first and the last.</summary>
    public static List<T> Spread<T>(IReadOnlyList<T> systems) => systems.Count <= MostSystems
        ? [.. systems]
        : [.. Enumerable.Range(0, MostSystems).Select(index => systems[index * (systems.Count - 1) / (MostSystems - 1)])];

    public void Outline(string label, Style style, int lx, IReadOnlyList<(double X, double Y)> outline)
    {
        var line = Wrapped(outline, lx);
        outlines.Line(label, line.Select(corner => Abscissa(corner.X, lx)), line.Select(corner => corner.Y), style);
    }

    /// <summary>Adds ρ̃ on each column.</summary>
    public void Profile(string label, Style style, IReadOnlyList<double> density) =>
        profiles.Line(label, density.Select((_, x) => Abscissa(x, density.Count)), density, style);

    public void Measured(string label, Style style, IReadOnlyList<Estimate> density)
    {
        int stride = Math.Max(1, density.Count / MostMarkers);
        var shown = density.Index().Where(one => one.Index % stride == 0).ToList();
        profiles.Points(
            label,
            shown.Select(one => Abscissa(one.Index, density.Count)),
            shown.Select(one => one.Item.Value),
            shown.Select(one => one.Item.Error),
            style);

        // The theory's line has named this colour already.
        profiles.InLegendAs(profiles.Traces.Count(trace => trace.Label == label) > 1 ? null : label);
    }

    /// <summary>The panels that have something to show; null if neither has.</summary>
    public Figure? Figure(string name, string caption)
    {
        Panel[] panels = [.. ((Plot[])[outlines, profiles]).Where(plot => plot.Traces.Count > 0)];
        return panels.Length == 0 ? null : Drawing.Figure.Stack(name, caption, panels);
    }

    private double Abscissa(double x, int lx) => isScaled ? x / lx : x;
}
