using System.Runtime.CompilerServices;
using MacroTheory.Files.Movies;
using MacroTheory.Model;
using MathNet.Numerics.Statistics;
using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>Bond currents made fit for tracing: moved to the sites, and smoothed for as long as noise dominates them.</summary>
internal sealed class FlowField
{
    /// <summary>Streamlines resolve no more cells than this. The passes smooth over at most 3 cells, as a deviation.</summary>
    private const int MostCells = 600, MostPasses = 16;

    /// <summary>A small field gets fewer passes, which would otherwise wipe out its pattern too.</summary>
    private const int CellsPerPass = 2000;

    /// <summary>The <see cref="Roughness"/> below which streamlines no longer wriggle.</summary>
    private const double SmoothEnough = 0.12;

    /// <summary>The share of the sites whose current is within the colour scale.</summary>
    private const double ShareInScale = 0.98;

    /// <summary>The share of a strong current at which lines end, in a noisy field and in a clean one.</summary>
    private const double FaintIfNoisy = 0.03, FaintIfClean = 0.01;

    /// <summary>The roughness is sampled at every so many cells: a prime, so that the samples visit all columns.</summary>
    private const int SampleStride = 13;

    private readonly Field alongX, alongY;

    public FlowField(Field bondsX, Field bondsY)
    {
        alongX = Blocks.Average(OnSites(bondsX, stepX: 1, stepY: 0), MostCells);
        alongY = Blocks.Average(OnSites(bondsY, stepX: 0, stepY: 1), MostCells);
        bool isNoisy = Roughness() > SmoothEnough, isRough = isNoisy;
        int passes = Math.Min(MostPasses, alongX.Lattice.Sites / CellsPerPass);
        for (int pass = 0; pass < passes && isRough; pass++)
        {
            (alongX, alongY) = (Smooth(Smooth(alongX, 1, 0), 0, 1), Smooth(Smooth(alongY, 1, 0), 0, 1));
            isRough = Roughness() > SmoothEnough;
        }

        Strong = Quantile(Magnitudes(), ShareInScale);
        Faint = Strong * (isNoisy ? FaintIfNoisy : FaintIfClean);
    }

    /// <summary>A magnitude that few sites exceed: the top of the colour scale.</summary>
    public double Strong { get; }

    /// <summary>The magnitude below which the direction is not to be trusted.</summary>
    public double Faint { get; }

    /// <summary>The current at fractions (u, v) of the map's width and height.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ScreenVector At(double u, double v)
    {
        var lattice = alongX.Lattice;
        double x = (u * lattice.Lx) - 0.5, y = (v * lattice.Ly) - 0.5;
        int left = (int)Math.Floor(x), below = (int)Math.Floor(y);
        double sumX = 0, sumY = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            int i = left + (corner & 1), j = below + (corner >> 1), site = lattice.Index(i, j);
            double weight = (1 - Math.Abs(x - i)) * (1 - Math.Abs(y - j));
            sumX += weight * alongX.Values[site];
            sumY += weight * alongY.Values[site];
        }

        return new ScreenVector(sumX, sumY);
    }

    /// <summary>The mean of the bonds before and after each site; zero where either is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Field OnSites(Field bonds, int stepX, int stepY)
    {
        var (lattice, sites) = (bonds.Lattice, new Field(bonds.Lattice));
        for (int y = 0, site = 0; y < lattice.Ly; y++)
        {
            for (int x = 0; x < lattice.Lx; x++, site++)
            {
                double sum = bonds[x - stepX, y - stepY] + bonds.Values[site];
                sites.Values[site] = double.IsFinite(sum) ? sum / 2 : 0;
            }
        }

        return sites;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Field Smooth(Field field, int stepX, int stepY)
    {
        var (lattice, smooth) = (field.Lattice, new Field(field.Lattice));
        for (int y = 0, site = 0; y < lattice.Ly; y++)
        {
            for (int x = 0; x < lattice.Lx; x++, site++)
            {
                smooth.Values[site] = (field[x - stepX, y - stepY] + (2 * field.Values[site]) + field[x + stepX, y + stepY]) / 4;
            }
        }

        return smooth;
    }

    /// <summary>The quantile of the positive values; zero if there are none.</summary>
    private static double Quantile(double[] values, double fraction)
    {
        double[] positive = Array.FindAll(values, value => value > 0);
        return positive.Length == 0 ? 0 : ArrayStatistics.OrderStatisticInplace(positive, 1 + (int)(fraction * positive.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Magnitudes()
    {
        var magnitudes = new double[alongX.Values.Length];
        for (int site = 0; site < magnitudes.Length; site++)
        {
            magnitudes[site] = new ScreenVector(alongX.Values[site], alongY.Values[site]).Length;
        }

        return magnitudes;
    }

    /// <summary>The typical second difference across the flow, relative to the flow. The median ignores interfaces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Roughness()
    {
        var samples = new double[alongX.Values.Length / SampleStride];
        for (int sample = 0; sample < samples.Length; sample++)
        {
            var (y, x) = Math.DivRem(SampleStride * sample, alongX.Lattice.Lx);
            var bend = new ScreenVector(
                alongX[x, y - 1] - (2 * alongX[x, y]) + alongX[x, y + 1],
                alongY[x - 1, y] - (2 * alongY[x, y]) + alongY[x + 1, y]);
            samples[sample] = bend.Length / new ScreenVector(alongX[x, y], alongY[x, y]).Length;
        }

        return Quantile(samples, 0.5);
    }
}
