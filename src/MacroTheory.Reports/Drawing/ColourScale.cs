using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>The colours of a map. All of them suit colour-blind readers.</summary>
internal sealed class ColourScale
{
    private readonly OxyColor[] colours;

    private ColourScale(params string[] stops) =>
        colours = [.. OxyPalette.Interpolate(256, [.. stops.Select(OxyColor.Parse)]).Colors];

    /// <summary>From white to black, for densities.</summary>
    public static ColourScale Grey { get; } = new("#FFFFFF", "#000000");

    /// <summary>Viridis.</summary>
    public static ColourScale Sequential { get; } =
        new("#440154", "#472D7B", "#3B528B", "#2C728E", "#21918C", "#28AE80", "#5EC962", "#ADDC30", "#FDE725");

    /// <summary>From blue through white to red. Its default range is symmetric about zero.</summary>
    public static ColourScale Diverging { get; } =
        new("#2166AC", "#67A9CF", "#D1E5F0", "#FAFAFA", "#FDDBC7", "#EF8A62", "#B2182B");

    /// <summary>Takes the place of <see cref="Grey"/> under streamlines, which must show on both phases.</summary>
    internal static ColourScale PaleGrey { get; } = new("#FFFFFF", "#ABABAB");

    internal static ColourScale Current { get; } = new("#F0A030", "#E16462", "#B12A90", "#6A00A8", "#0D0887");

    /// <summary>The colour at a fraction of the scale. NaN gets a beige that no scale contains.</summary>
    public OxyColor At(double fraction) =>
        double.IsNaN(fraction) ? OxyColor.FromRgb(0xE6, 0xDF, 0xC8) : colours[(int)Math.Round(255 * Math.Clamp(fraction, 0, 1))];
}
