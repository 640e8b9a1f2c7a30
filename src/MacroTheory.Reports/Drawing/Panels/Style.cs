using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>How a series looks. Colour, dashes and marker change together, so that series stay apart in grey print.</summary>
internal sealed record Style(
    OxyColor Colour, double[]? Dashes = null, MarkerType Marker = MarkerType.Circle, double Thickness = 1.7)
{
    // Okabe and Ito's palette, which colour-blind readers can tell apart.
    private static readonly Style[] Cycle =
    [
        new(OxyColor.Parse("#0072B2")),
        new(OxyColor.Parse("#D55E00"), [4, 2], MarkerType.Square),
        new(OxyColor.Parse("#009E73"), [6, 1.5, 1, 1.5], MarkerType.Triangle),
        new(OxyColor.Parse("#CC79A7"), [1.2, 1.2], MarkerType.Diamond),
        new(OxyColor.Parse("#E69F00"), [9, 2], MarkerType.Cross),
        new(OxyColor.Parse("#56B4E9"), [4, 1.5, 1, 1.5, 1, 1.5], MarkerType.Plus),
        new(OxyColors.Black, [2.5, 2.5], MarkerType.Star),
    ];

    /// <summary>Black, for a single set of data.</summary>
    public static Style Data { get; } = new(OxyColors.Black, Thickness: 1.3);

    /// <summary>Thin, dotted and grey, for guides such as ρ_c(T).</summary>
    public static Style Guide { get; } = new(OxyColor.Parse("#555555"), [1.5, 2], Thickness: 1.1);

    /// <summary>Light grey, for a shaded range.</summary>
    public static Style Shade { get; } = new(OxyColor.Parse("#777777"));

    /// <summary>The style of the series with this index. A colour that returns has other dashes and markers.</summary>
    public static Style Series(int index) =>
        Cycle[(index + (index / Cycle.Length)) % Cycle.Length] with { Colour = Cycle[index % Cycle.Length].Colour };

    internal OxyColor Tint => OxyColor.FromAColor(48, Colour);
}
