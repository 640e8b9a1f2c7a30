using MacroTheory.Measurements;
using MacroTheory.Model;
using MathNet.Numerics.Random;

namespace MacroTheory.Evolution;

/// <summary>What becomes of N equal stripes.</summary>
internal enum StripeFate
{
    /// <summary>Every perturbation decays.</summary>
    Stable,

    /// <summary>The stripes deform or keep moving, but their number stays the same.</summary>
    Persists,

    /// <summary>Their number rises.</summary>
    Splits,

    /// <summary>Their number falls.</summary>
    Merges,
}

/// <summary>The stability of N equal stripes in the theory in time.</summary>
/// <param name="Count">N.</param>
/// <param name="Spacing">The sites to a cell.</param>
/// <param name="Fate">The verdict.</param>
internal sealed record StripeStability(int Count, double Spacing, StripeFate Fate)
{
    /// <summary>
    /// Each wave is kept near this root mean square of m, which shifts an interface by a few percent of a cell.
    /// </summary>
    private const double Amplitude = 4e-3;

    /// <summary>No wave may grow by more than this share in one step, which then follows its growth to 1%.</summary>
    private const double MostGrowthInStep = 0.2;

    /// <summary>The rates are measured over a time that doubles, until the largest changes by less than this share.</summary>
    private const double RateTolerance = 0.05;

    /// <summary>A wave that has grown by this many factors of e has shown itself, however short the time.</summary>
    private const double PlainGrowth = 10;

    /// <summary>An instability is followed for this many factors of e, of which six take it to full size.</summary>
    private const double FullGrowth = 15;

    /// <summary>It is also followed for this many times <see cref="Steadiness.Earliest"/>, in which a quench settles.</summary>
    private const double LeastFollowed = 4;

    public bool Survives => Fate is StripeFate.Stable or StripeFate.Persists;

    /// <summary>The growth rate of the slowest perturbation, per sweep; NaN if there are no steady stripes to perturb.</summary>
    public Estimate Rate { get; private init; } = new(double.NaN, double.NaN);

    /// <summary>That perturbation has the wavelength Ly/Mode.</summary>
    public int? Mode { get; private init; }

    /// <summary>Of all N stripes, per sweep; NaN if they are not steady.</summary>
    public double EntropyProduction { get; private init; } = double.NaN;

    /// <summary>Relaxes one period, repeats it N times, and follows the differences between the copies.</summary>
    /// <param name="model">A system whose T varies along x alone.</param>
    /// <param name="count">N.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static StripeStability Of(EvolutionSettings model, int count, CancellationToken cancellation = default)
    {
        var settings = model with { Start = EvolutionStart.Stripes, StartStripes = count, Sweeps = null };
        var grid = CellGrid.Over(model.Lattice.Lx, (double)model.Lattice.Ly / count, Resolution.Spacing(settings));
        var run = EvolutionRun.Start(settings with { StartStripes = 1 }, grid: grid);
        ColdZone zone = ColdZone.Of(model.Lattice, model.Temperature)!;
        var result = new StripeStability(count, grid.Spacing, Relax(run, zone, cancellation));
        if (!result.Survives)
        {
            return result;
        }

        EvolvedPattern stripe = run.Result();
        Integrator copies = Perturbed(stripe, count);
        if (result.Fate == StripeFate.Stable)
        {
            result = result with { EntropyProduction = count * stripe.Final.Currents.EntropyProduction };
            result = count == 1 ? result : result.WithSlowestWave(copies, model, cancellation);
        }

        return result.Fate == StripeFate.Stable ? result : result with { Fate = result.Follow(copies, model, cancellation) };
    }

    private static StripeFate? FateOfCount(int found, int expected) =>
        found > expected ? StripeFate.Splits : found < expected ? StripeFate.Merges : null;

    /// <summary>Runs one period until it is steady, or until it no longer holds one stripe.</summary>
    private static StripeFate Relax(EvolutionRun run, ColdZone zone, CancellationToken cancellation)
    {
        while (!run.IsFinished)
        {
            cancellation.ThrowIfCancellationRequested();
            run.Advance(1);
            if (FateOfCount(zone.Count(run.Density), expected: 1) is { } fate)
            {
                return fate;
            }
        }

        return run.Result().Final.IsSteady ? StripeFate.Stable : StripeFate.Persists;
    }

    /// <summary>N copies of a stripe, with random dents in their interfaces.</summary>
    private static Integrator Perturbed(EvolvedPattern stripe, int count)
    {
        var (settings, one) = (stripe.Settings, stripe.Final.Density);
        var grid = new CellGrid(new Lattice(one.Lattice.Lx, count * one.Lattice.Ly), stripe.Grid.Width, stripe.Grid.Height);
        var medium = new Medium(grid, settings.Temperature, Material.Of(settings, grid.Spacing), threads: 1);
        var random = new Xoshiro256StarStar(count, threadSafe: false);
        var dented = Field.From(grid.Cells, (x, y) => one[x, y] + (Dent() * (one[x, y + 1] - one[x, y - 1])));
        return new Integrator(medium, grid.Magnetization(dented), settings.Tolerance, threads: 1);

        double Dent() => Amplitude * (random.NextDouble() - 0.5);
    }

    /// <summary>Lets the perturbation grow freely, and sees whether the number of stripes changes.</summary>
    private StripeFate Follow(Integrator integrator, EvolutionSettings model, CancellationToken cancellation)
    {
        double least = LeastFollowed * Steadiness.Earliest(model), growing = Rate.Value > 0 ? FullGrowth / Rate.Value : 0;
        double end = integrator.Time + Math.Min(Math.Max(least, growing), model.MostSweeps);
        ColdZone zone = ColdZone.Of(model.Lattice, model.Temperature)!;
        while (integrator.Time < end)
        {
            cancellation.ThrowIfCancellationRequested();
            integrator.Step(end);
            if (FateOfCount(zone.Count(integrator.Medium.Grid.Density(integrator.Magnetization)), Count) is { } fate)
            {
                return fate;
            }
        }

        return StripeFate.Persists;
    }

    /// <summary>This result with the slowest rate. The stripes stay stable only if that is negative beyond its error.</summary>
    private StripeStability WithSlowestWave(Integrator integrator, EvolutionSettings model, CancellationToken cancellation)
    {
        double earliest = Steadiness.Earliest(model), latest = model.MostSweeps;
        double[] rates = new double[Count / 2];
        for (double end = 1; ; end *= 2)
        {
            double[] earlier = rates;
            rates = Rates(integrator, Count, end, earlier.Max(), cancellation);
            int slowest = Array.IndexOf(rates, rates.Max());
            var rate = new Estimate(rates[slowest], Math.Abs(rates[slowest] - earlier[slowest]));

            bool isLongEnough = end >= earliest || rate.Value * end > PlainGrowth;
            if ((isLongEnough && rate.Error < RateTolerance * Math.Abs(rate.Value)) || 2 * end > latest)
            {
                StripeFate fate = rate.Value < -rate.Error ? StripeFate.Stable : StripeFate.Persists;
                return this with { Fate = fate, Rate = rate, Mode = slowest + 1 };
            }
        }
    }

    /// <summary>The mean growth rate of each wave from now until the given time.</summary>
    private static double[] Rates(Integrator integrator, int count, double end, double fastest, CancellationToken cancellation)
    {
        double start = integrator.Time;
        double[] growth = new double[count / 2];
        Renormalize();
        Array.Clear(growth);
        while (integrator.Time < end)
        {
            cancellation.ThrowIfCancellationRequested();
            integrator.Step(fastest > 0 ? Math.Min(end, integrator.Time + (MostGrowthInStep / fastest)) : end);
            Renormalize();
        }

        return Array.ConvertAll(growth, logarithm => logarithm / (end - start));

        void Renormalize()
        {
            for (int mode = 1; mode <= growth.Length; mode++)
            {
                var wave = new BlochWave(integrator.Magnetization, count, mode);
                growth[mode - 1] += Math.Log(wave.Amplitude / Amplitude);
                wave.Rescale(integrator.Magnetization, Amplitude);
            }
        }
    }
}
