using MacroTheory.Model;
using MacroTheory.Thermodynamics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace MacroTheory.Evolution;

/// <summary>The densities that an evolution starts from. Each has the filling as its mean, to rounding.</summary>
internal static class Starts
{
    /// <summary>The noise moves up to this share of what it could across each face.</summary>
    private const double NoiseShare = 0.02;

    /// <summary>
    /// A quench keeps the waves that survive this many smoothings but not four times as many. Its domains are then about five
    /// cells wide, the finest that have room for their interfaces, and no long wave favours any pattern.
    /// </summary>
    private const int Smoothings = 4;

    public static Field Density(EvolutionSettings settings, CellGrid grid, int realization)
    {
        var random = new Xoshiro256StarStar(SeedOf(settings.Seed, realization), threadSafe: false);
        Field density = settings.Start switch
        {
            EvolutionStart.Random => Quench(settings, grid.Cells, random),
            EvolutionStart.Stripes => WithDefects(Stripes(grid.Cells, settings.Filling, settings.StartStripes), settings),
            EvolutionStart.VerticalInterface => WithDefects(Slab(grid, settings.Filling), settings),
            _ => WithDefects(CellGrid.Resample(settings.StartDensity!, grid.Cells), settings),
        };
        Stir(density, random);
        return density;
    }

    /// <summary>Full and empty stripes, averaged over the cells.</summary>
    public static Field Stripes(Lattice cells, double filling, int count)
    {
        double period = (double)cells.Ly / count;
        return Field.From(cells, (_, y) => Covered(y + (filling * period / 2), period, filling));
    }

    /// <summary>Mixes a little of the mean into a density, since μ is infinite in a phase with no defects at all.</summary>
    public static Field WithDefects(Field density, EvolutionSettings settings)
    {
        const double Most = 1e-3;
        double share = Math.Min(Most, 2 * (1 - Ising.SpontaneousDensity(settings.Temperature.Minimum)));
        return new Field(density.Lattice, Array.ConvertAll(density.Values, rho => rho + (share * (settings.Filling - rho))));
    }

    /// <summary>The finalizer of SplitMix64, so that neighbouring seeds and realizations have unrelated streams.</summary>
    private static int SeedOf(long seed, int realization)
    {
        ulong bits = unchecked((ulong)seed + (0x9E3779B97F4A7C15 * (ulong)(realization + 1)));
        bits = unchecked((bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9);
        bits = unchecked((bits ^ (bits >> 27)) * 0x94D049BB133111EB);
        return (int)((bits ^ (bits >> 31)) >> 33);
    }

    private static Field Slab(CellGrid grid, double filling) =>
        Field.From(grid.Cells, (x, _) => Covered(x + (0.5 / grid.Width), grid.Cells.Lx, filling));

    /// <summary>How much of the unit interval round a point is full, if the first share of every period is.</summary>
    private static double Covered(double centre, double period, double share)
    {
        return Math.Clamp(UpTo(centre + 0.5) - UpTo(centre - 0.5), 0, 1);

        double UpTo(double end) => period * ((Math.Floor(end / period) * share) + Math.Min(Fraction(end / period), share));
        static double Fraction(double value) => value - Math.Floor(value);
    }

    /// <summary>Smooth noise, cut into the two phases so that every neighbourhood keeps the filling.</summary>
    private static Field Quench(EvolutionSettings settings, Lattice cells, Random random)
    {
        Field fine = Smoothed(Field.From(cells, (_, _) => random.NextDouble()), Smoothings);
        Field coarse = Smoothed(fine, 3 * Smoothings);
        double[] noise = [.. fine.Values.Zip(coarse.Values, (first, second) => first - second)];
        double deviation = Math.Sqrt(noise.Average(value => value * value));
        double[] dense = Array.ConvertAll(settings.Temperature.OnSites(cells).Values, Ising.SpontaneousDensity);
        for (int cell = 0; cell < noise.Length; cell++)
        {
            // The lever rule gives the dense phase's share, and the noise must exceed the matching quantile.
            double share = (settings.Filling - 1 + dense[cell]) / ((2 * dense[cell]) - 1);
            noise[cell] = share is > 0 and < 1 ? (noise[cell] / deviation) + Normal.InvCDF(0, 1, share) : double.NaN;
        }

        // No noise passes this many deviations, so a shift within them makes the mean exact.
        const double Beyond = 20;
        double shift = Roots.Bisect(trial => Cut(trial).Average() - settings.Filling, -Beyond, Beyond);
        return new Field(cells, [.. Cut(shift)]);

        // The noise changes by about half a deviation from cell to cell, so this ramp is two cells wide.
        IEnumerable<double> Cut(double offset) => noise.Zip(dense, (value, rho) =>
            double.IsNaN(value) ? settings.Filling : 0.5 + ((rho - 0.5) * Math.Clamp(2 * (value + offset), -1, 1)));
    }

    private static Field Smoothed(Field field, int times)
    {
        for (int time = 0; time < times; time++)
        {
            Field old = field;
            field = Field.From(old.Lattice, (x, y) =>
                (old[x, y] / 2) + ((old[x - 1, y] + old[x + 1, y] + old[x, y - 1] + old[x, y + 1]) / 8));
        }

        return field;
    }

    /// <summary>Moves a random amount across every face, never so much that a density leaves 0 … 1.</summary>
    private static void Stir(Field density, Random random)
    {
        for (int y = 0; y < density.Lattice.Ly; y++)
        {
            for (int x = 0; x < density.Lattice.Lx; x++)
            {
                Exchange(density.Lattice.Index(x, y), density.Lattice.Index(x + 1, y));
                Exchange(density.Lattice.Index(x, y), density.Lattice.Index(x, y + 1));
            }
        }

        void Exchange(int first, int second)
        {
            double draw = (2 * random.NextDouble()) - 1;
            var (from, to) = draw > 0 ? (first, second) : (second, first);
            double moved = NoiseShare * Math.Abs(draw) * Math.Min(density.Values[from], 1 - density.Values[to]);
            density.Values[from] -= moved;
            density.Values[to] += moved;
        }
    }
}
