using MacroTheory.Model;
using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>Bond currents made fit for tracing: moved to the sites, and smoothed for as long as noise dominates them.</summary>
internal sealed class FlowField
{
    private const int MostCells = 600, MostPasses = 16;
    private const double SmoothEnough = 0.12;
    private readonly Field alongX, alongY;

    public FlowField(Field bondsX, Field bondsY)
    {
        alongX = Map.Coarsen(Field.From(bondsX.Lattice, (x, y) => OnSite(bondsX[x - 1, y], bondsX[x, y])), MostCells);
        alongY = Map.Coarsen(Field.From(bondsY.Lattice, (x, y) => OnSite(bondsY[x, y - 1], bondsY[x, y])), MostCells);
        bool noisy = Roughness() > SmoothEnough;
        int passes = Math.Min(MostPasses, alongX.Lattice.Sites / 2000);
        for (int pass = 0; pass < passes && Roughness() > SmoothEnough; pass++)
        {
            (alongX, alongY) = (Smooth(alongX), Smooth(alongY));
        }

        Strong = Quantile(alongX.Values.Zip(alongY.Values, double.Hypot), 0.98);
        Faint = Strong * (noisy ? 0.03 : 1e-4);
    }

    /// <summary>A magnitude that few sites exceed: the top of the colour scale.</summary>
    public double Strong { get; }

    /// <summary>The magnitude below which the direction is not to be trusted.</summary>
    public double Faint { get; }

    /// <summary>The current at fractions (u, v) of the map's width and height.</summary>
    public ScreenVector At(double u, double v)
    {
        double x = (u * alongX.Lattice.Lx) - 0.5, y = (v * alongX.Lattice.Ly) - 0.5;
        return new ScreenVector(alongX.Interpolate(x, y), alongY.Interpolate(x, y));
    }

    private static double OnSite(double before, double after) => double.IsFinite(before + after) ? (before + after) / 2 : 0;

    private static Field Smooth(Field field)
    {
        var rows = Field.From(field.Lattice, (x, y) => (field[x - 1, y] + (2 * field[x, y]) + field[x + 1, y]) / 4);
        return Field.From(field.Lattice, (x, y) => (rows[x, y - 1] + (2 * rows[x, y]) + rows[x, y + 1]) / 4);
    }

    private static double Quantile(IEnumerable<double> values, double fraction)
    {
        double[] sorted = [.. values.Where(value => value > 0)];
        Array.Sort(sorted);
        return sorted.Length == 0 ? 0 : sorted[(int)(fraction * sorted.Length)];
    }

    /// <summary>The typical second difference across the flow, relative to the flow. The median ignores interfaces.</summary>
    private double Roughness()
    {
        int lx = alongX.Lattice.Lx;
        return Quantile(
            Enumerable.Range(0, alongX.Values.Length / 13).Select(sample => At((13 * sample) % lx, 13 * sample / lx)), 0.5);

        double At(int x, int y) =>
            double.Hypot(
                alongX[x, y - 1] - (2 * alongX[x, y]) + alongX[x, y + 1],
                alongY[x - 1, y] - (2 * alongY[x, y]) + alongY[x + 1, y])
            / double.Hypot(alongX[x, y], alongY[x, y]);
    }
}
