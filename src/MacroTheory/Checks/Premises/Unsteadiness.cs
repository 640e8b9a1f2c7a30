using MacroTheory.Continuum.Plateaus;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.Observations;
using MacroTheory.Thermodynamics;
using static System.FormattableString;

namespace MacroTheory.Checks;

/// <summary>Why data is not of the steady state, which is all that the theory speaks of.</summary>
/// <param name="Sentence">The reason, and the remedy.</param>
/// <param name="SweepsNeeded">An estimate of the length of a run that would be steady.</param>
internal sealed record Unsteadiness(string Sentence, double SweepsNeeded)
{
    /// <summary>After this many times the slowest relaxation, 5% of the start is left.</summary>
    private const double Relaxations = 3;

    /// <summary>A run that still drifts is unlikely to settle before it is this many times as long.</summary>
    private const double Extension = 4;

    /// <summary>
    /// A trend of this many standard errors is no chance, though the error of a short series is itself uncertain.
    /// </summary>
    private const double SignificantDrift = 5;

    /// <summary>ρ̃ is followed in this many bands of x.</summary>
    private const int Bands = 8;

    /// <summary>The tips of steady stripes wander, and move the density of a band by up to this much.</summary>
    private const double Wandering = 0.05;

    /// <summary>
    /// Near T_c and among stripes, the density of a steady band of A sites varies by about √(3/A), so slowly that it looks like a
    /// trend. The two ends of a series may differ by three times √2 of that, which is this number over √A.
    /// </summary>
    private const double SlowNoise = 7.3;

    /// <summary>A profile whose rms distance from the prediction falls by this much may well get there in the end.</summary>
    private const double Approach = 0.02;

    private const int FewestPoints = 8;

    /// <summary>The time to cross is averaged over this many places along each axis.</summary>
    private const int Places = 32;

    /// <summary>Null if nothing shows that the data is unsteady. An average with no history cannot show it.</summary>
    /// <param name="observation">The data as it was given, with all its frames.</param>
    /// <param name="assessment">Its verdicts.</param>
    public static Unsteadiness? Of(Observation observation, Assessment assessment)
    {
        var comparison = assessment.Comparisons[^1];
        var (prediction, rules) = (comparison.Prediction, comparison.Rules);
        var run = observation.Run?.Settings;
        double crossing = TimeToCross(observation.Lattice, prediction, rules);
        double middleOfWindow =
            1 - ((run ?? new SimulationSettings(observation.Lattice, prediction.Temperature)).AverageLast / 2);
        double needed = Relaxations * crossing / middleOfWindow;
        if (run is not null && run.Sweeps < needed)
        {
            return new(
                $"The run is too short to be steady: it has {Sweeps(run.Sweeps)} sweeps, and the density takes about "
                + $"{Sweeps(crossing)} to diffuse across the lattice. {Remedy(needed)}",
                RoundedUp(needed));
        }

        needed = Math.Max(needed, Extension * (run?.Sweeps ?? 0));
        string? drift = Drift(observation, prediction.Temperature)
            ?? (assessment.Contradicts(prediction) ? Approaching(observation, comparison) : null);
        return drift is null ? null : new($"The run is not steady: {drift}. {Remedy(needed)}", RoundedUp(needed));

        string Remedy(double sweeps) => run is null
            ? $"Leave out its start, or run for longer: this case needs at least {Sweeps(RoundedUp(sweeps))} sweeps."
            : $"Raise simulation.sweeps to {Sweeps(RoundedUp(sweeps))} or more.";
    }

    /// <summary>
    /// The relaxation time of the longest wave, L² χ / 4π² σ, from the means of χ = ∂ρ/∂(μ/T) and of the mobility σ over the
    /// predicted state. Where phases coexist or are nearly critical, χ is taken as 1: the density must then change by about one,
    /// and the gradient drives that with a μ/T of about one.
    /// </summary>
    public static double TimeToCross(Lattice lattice, Prediction prediction, CheckRules rules)
    {
        var bath = prediction.Temperature;
        double susceptibility = 0, mobility = 0;
        foreach (double temperature in bath.OnSites(new Lattice(Places, bath.DependsOnY ? Places : 1)).Values)
        {
            double density = prediction.InOmega0(temperature) ? prediction.Density(temperature) : 0.5;
            if (density is > 0 and < 1)
            {
                var state = EquationOfState.Interpolated(temperature, density, rules.Acceptance);
                susceptibility += state.PhasesCoexist ? 1 : Math.Min(1, 1 / EquationOfState.PotentialSlope(temperature, density));
                mobility += state.Mobility * (rules.RateFollowsTemperature ? temperature / bath.Maximum : 1);
            }
        }

        double length = bath.DependsOnY ? Math.Max(lattice.Lx, lattice.Ly) : lattice.Lx;
        return mobility > 0 ? Math.Pow(length / double.Tau, 2) * susceptibility / mobility : 0;
    }

    private static string? Drift(Observation observation, TemperatureProfile bath)
    {
        if (observation.Run is { Drifts: true })
        {
            return "its energy or its number of stripes drifts";
        }

        if (Trend(observation.Energies) is { } energy)
        {
            return $"its energy per site drifts by {CheckRules.Small(energy)}";
        }

        // Only a T(x) holds the profile in place. Under any other, a steady pattern may slide or turn.
        if (bath.DependsOnY || bath.Minimum == bath.Maximum)
        {
            return null;
        }

        var history = observation.History;
        double largest = Enumerable.Range(0, observation.Profile.Length)
            .GroupBy(point => point * Bands / observation.Profile.Length)
            .Max(band => Math.Abs(Trend([.. history.Select(profile => band.Average(point => profile[point]))]) ?? 0));
        double steady = Math.Max(Wandering, SlowNoise / Math.Sqrt((double)observation.Lattice.Sites / Bands));
        return largest > steady ? $"its density drifts by up to {CheckRules.Small(largest)}" : null;
    }

    /// <summary>A slab melts too slowly for <see cref="Drift"/> to see, but steadily, and towards the prediction.</summary>
    private static string? Approaching(Observation observation, Comparison comparison)
    {
        List<Bin> bins = [.. comparison.Curve.Bins.Where(bin => double.IsFinite(comparison.Expected[bin.Index]))];
        if (comparison.Curve.Axis != CurveAxis.X || bins.Count == 0)
        {
            return null;
        }

        var distances = observation.History.Select(
            profile => DensityCurve.Rms(bins, bin => profile[bin.Index] - comparison.Expected[bin.Index]));
        return Trend([.. distances]) < -Approach ? "its profile is still moving towards the predicted one" : null;
    }

    /// <summary>The change from the start of a series to its end; null if chance explains it.</summary>
    private static double? Trend(IReadOnlyList<double> series)
    {
        if (series.Count < FewestPoints || series.Min() == series.Max())
        {
            return null;
        }

        var (change, error) = Autocorrelation.Drift(series);
        return Math.Abs(change) > SignificantDrift * error ? change : null;
    }

    private static double RoundedUp(double sweeps)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1, sweeps))));
        return Math.Ceiling(sweeps / unit) * unit;
    }

    private static string Sweeps(double count) => count < 1e4 ? Invariant($"{count:0}") : Invariant($"{count:0.#e0}");
}
