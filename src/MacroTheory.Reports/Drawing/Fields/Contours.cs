using System.Runtime.CompilerServices;
using MacroTheory.Model;
using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>The lines along which a periodic field has one level.</summary>
internal static class Contours
{
    /// <summary>The lines on a page, on which the field's cells fill <paramref name="area"/>, with y upwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<ScreenPoint[]> Of(Field field, double level, OxyRect area)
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
        return Polylines.Join(segments).ConvertAll(Polylines.Simplify);
    }
}
