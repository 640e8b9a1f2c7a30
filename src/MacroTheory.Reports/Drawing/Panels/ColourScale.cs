using System.Runtime.CompilerServices;
using MacroTheory.Model;
using OxyPlot;
using OxyPlot.SkiaSharp;
using SkiaSharp;

namespace MacroTheory.Reports.Drawing;

/// <summary>The colours of a map. All of them suit colour-blind readers.</summary>
internal sealed class ColourScale
{
    private const int Steps = 256;

    /// <summary>The colours from the bottom of the scale to the top, and then a beige for NaN that no scale contains.</summary>
    private readonly OxyColor[] colours;

    private ColourScale(params string[] stops) =>
        colours = [.. OxyPalette.Interpolate(Steps, Array.ConvertAll(stops, OxyColor.Parse)).Colors, OxyColor.Parse("#E6DFC8")];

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

    /// <summary>The colour at a fraction of the scale.</summary>
    public OxyColor At(double fraction) => colours[Index(fraction)];

    /// <summary>The whole scale as a row.</summary>
    internal SKBitmap Bar() => Paint(Field.From(new Lattice(Steps, 1), (step, _) => step), 0, Steps - 1);

    /// <summary>A pixel for each cell, with y upwards, for a scale that runs between the two values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal SKBitmap Paint(Field field, double bottom, double top)
    {
        int width = field.Lattice.Lx, height = field.Lattice.Ly;
        SKColor[] palette = Array.ConvertAll(colours, colour => colour.ToSKColor()), pixels = new SKColor[width * height];
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                double fraction = (field.Values[(y * width) + x] - bottom) / (top - bottom);
                pixels[((height - 1 - y) * width) + x] = palette[Index(fraction)];
            }
        }

        return new SKBitmap(width, height, isOpaque: true) { Pixels = pixels };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Index(double fraction) =>
        double.IsNaN(fraction) ? Steps : (int)Math.Round((Steps - 1) * Math.Clamp(fraction, 0, 1));
}
