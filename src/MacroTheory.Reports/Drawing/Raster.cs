using System.Runtime.CompilerServices;
using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>Opaque pixels, from the top row down, each with the bytes red, green, blue and alpha.</summary>
internal sealed record Raster(int Width, int Height, uint[] Pixels)
{
    /// <summary>Some viewers smooth an image. Enlarged to about this size, the blur stays within a fraction of a cell.</summary>
    private const int CrispSize = 800;

    public static uint Pack(OxyColor colour) => colour.R | ((uint)colour.G << 8) | ((uint)colour.B << 16) | 0xFF000000;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Raster Enlarged()
    {
        int zoom = Math.Max(1, CrispSize / Math.Max(Width, Height)), width = zoom * Width;
        if (zoom == 1)
        {
            return this;
        }

        var pixels = new uint[width * zoom * Height];
        for (int y = 0; y < Height; y++)
        {
            var row = pixels.AsSpan(y * zoom * width, width);
            for (int x = 0; x < width; x++)
            {
                row[x] = Pixels[(y * Width) + (x / zoom)];
            }

            for (int copy = 1; copy < zoom; copy++)
            {
                row.CopyTo(pixels.AsSpan(((y * zoom) + copy) * width));
            }
        }

        return new Raster(width, zoom * Height, pixels);
    }
}
