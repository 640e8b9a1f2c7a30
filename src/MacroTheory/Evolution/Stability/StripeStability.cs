using MacroTheory.Measurements;
using MacroTheory.Model;
using MathNet.Numerics.Random;

namespace MacroTheory.Evolution;

/// <summary>What becomes of N equal stripes.</summary>
internal enum StripeFate
{
    /// <summary>Every perturbation decays.</summary>
    Stable,

    /// <summary>The stripes are steady while they are kept equal, but a difference between them grows.</summary>
    Unstable,

    /// <summary>The slowest rate cannot be told from zero.</summary>
    Marginal,

    /// <summary>Each stripe breaks up into several.</summary>
    Splits,

    /// <summary>The stripes merge or melt, even while they are kept equal.</summary>
    Dissolves,

    /// <summary>Each stripe stays one, but keeps moving.</summary>
    Restless,
}

/// <summary>The linear stability of N equal stripes in the theory in time.</summary>
/// <param name="Count">N.</param>
/// <param name="Spacing">The sites to a cell.</param>
/// <param name="Fate">The verdict.</param>
internal sealed record StripeStability(int Count, double Spacing, StripeFate Fate)
{
    /// <summary>Each wave is kept near this root mean square of m, which shifts an interface by a few percent of a cell.</summary>
    private const double Amplitude = 4e-3;

    /// <summary>No wave may grow by more than this share in one step, which then follows its growth to 1%.</summary>
    private const double MostGrowthInStep = 0.2;

    /// <summary>The rates are measured over a time that doubles, until the largest changes by less than this share.</summary>
    private const double RateTolerance = 0.05;

    /// <summary>A wave that has grown by this many factors of e has shown itself, however short the time.</summary>
    private const double PlainGrowth = 10;

    public bool IsStable => Fate == StripeFate.Stable;

    /// <summary>The growth rate of the slowest perturbation, per sweep; NaN if there are no steady stripes to perturb.</summary>
    public Estimate Rate { get; private init; } = new(double.NaN, double.NaN);

    /// <summary>That perturbation has the wavelength Ly/Mode.</summary>
    public int? Mode { get; private init; }

    /// <summary>Of all N stripes, per sweep; NaN if they are not steady.</summary>
    public double EntropyProduction { get; private init; } = double.NaN;

    /// <summary>Relaxes one period, repeats it N times, and follows small differences between the copies.</summary>
    /// <param name="model">A system whose T varies along x alone.</param>
    /// <param name="count">N.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static StripeStability Of(EvolutionSettings model, int count, CancellationToken cancellation = default)
    {
        var settings = model with { Start = EvolutionStart.Stripes, StartStripes = count, Sweeps = null };
        var grid = CellGrid.Over(model.Lattice.Lx, (double)model.Lattice.Ly / count, Resolution.Spacing(settings));
        var run = EvolutionRun.Start(settings with { StartStripes = 1 }, grid: grid);
        var alone = new StripeStability(count, grid.Spacing, Relax(run, ColdZone.Of(model.Lattice, model.Temperature)!, cancellation));
        if (!alone.IsStable)
        {
            return alone;
        }

        EvolvedPattern stripe = run.Result();
        alone = alone with { EntropyProduction = count * stripe.Final.Currents.EntropyProduction };
        if (count == 1)
        {
            return alone;
        }

        var (mode, rate) = SlowestWave(Perturbed(stripe, count), count, model, cancellation);
        StripeFate fate = Math.Abs(rate.Value) <= rate.Error ? StripeFate.Marginal
            : rate.Value > 0 ? StripeFate.Unstable
            : StripeFate.Stable;
        return alone with { Fate = fate, Rate = rate, Mode = mode };
    }

    /// <summary>Runs one period until it is steady, or until it holds a stripe no more.</summary>
    private static StripeFate Relax(EvolutionRun run, ColdZone zone, CancellationToken cancellation)
    {
        while (!run.IsFinished)
        {
            cancellation.ThrowIfCancellationRequested();
            run.Advance(1);
            if (zone.Count(run.Density) is not 1 and var stripes)
            {
                return stripes == 0 ? StripeFate.Dissolves : StripeFate.Splits;
            }
        }

        return run.Result().Final.IsSteady ? StripeFate.Stable : StripeFate.Restless;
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

    private static (int Mode, Estimate Rate) SlowestWave(
        Integrator integrator, int count, EvolutionSettings model, CancellationToken cancellation)
    {
        double earliest = Steadiness.Earliest(model), latest = model.MostSweeps;
        double[] rates = new double[count / 2];
        for (double end = 1; ; end *= 2)
        {
            double[] earlier = rates;
            rates = Rates(integrator, count, end, earlier.Max(), cancellation);
            int slowest = Array.IndexOf(rates, rates.Max());
            var rate = new Estimate(rates[slowest], Math.Abs(rates[slowest] - earlier[slowest]));

            bool isLongEnough = end >= earliest || rate.Value * end > PlainGrowth;
            if ((isLongEnough && rate.Error < RateTolerance * Math.Abs(rate.Value)) || 2 * end > latest)
            {
                return (slowest + 1, rate);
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
