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

    /// <summary>A trend of this many standard errors is no chance, though the error of a short series is itself uncertain.</summary>
    private const double SignificantDrift = 5;

    /// <summary>ρ̃ is followed in this many bands of x.</summary>
    private const int Bands = 8;

    /// <summary>The tips of steady stripes wander, and move the density of a band by up to this much.</summary>
    private const double Wandering = 0.05;

    private const int FewestPoints = 8;

    /// <summary>The time to cross is averaged over this many places along each axis.</summary>
    private const int Places = 32;

    /// <summary>Null if nothing shows that the data is unsteady. An average with no history cannot show it.</summary>
    public static Unsteadiness? Of(Observation observation, Prediction prediction, CheckRules rules)
    {
        var run = observation.Run?.Settings;
        double crossing = TimeToCross(observation.Lattice, prediction, rules);
        double middleOfWindow = 1 - ((run ?? new SimulationSettings(observation.Lattice, prediction.Temperature)).AverageLast / 2);
        double needed = Relaxations * crossing / middleOfWindow;
        if (run is not null && run.Sweeps < needed)
        {
            return new(
                $"The run is too short to be steady: it has {Sweeps(run.Sweeps)} sweeps, and the density takes about "
                + $"{Sweeps(crossing)} to diffuse across the lattice. {Remedy(needed)}",
                RoundedUp(needed));
        }

        needed = Math.Max(needed, Extension * (run?.Sweeps ?? 0));
        return Drift(observation) is { } drift ? new($"The run is not steady: {drift}. {Remedy(needed)}", RoundedUp(needed)) : null;

        string Remedy(double sweeps) => run is null
            ? $"Leave out its start, or run for longer: this case needs {Sweeps(RoundedUp(sweeps))} sweeps or more."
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
                var state = EquationOfState.Interpolated(temperature, density);
                susceptibility += state.PhasesCoexist ? 1 : Math.Min(1, 1 / EquationOfState.PotentialSlope(temperature, density));
                mobility += state.Mobility * (rules.RateFollowsTemperature ? temperature / bath.Maximum : 1);
            }
        }

        double length = bath.DependsOnY ? Math.Max(lattice.Lx, lattice.Ly) : lattice.Lx;
        return mobility > 0 ? Math.Pow(length / double.Tau, 2) * susceptibility / mobility : 0;
    }

    private static string? Drift(Observation observation)
    {
        if (observation.Run is { Drifts: true })
        {
            return "its energy or its number of stripes drifts";
        }

        if (Trend(observation.Energies) is { } energy)
        {
            return $"its energy per site drifts by {CheckRules.Small(energy)}";
        }

        var history = observation.Run?.History ?? observation.Samples;
        double largest = Enumerable.Range(0, observation.Profile.Length)
            .GroupBy(point => point * Bands / observation.Profile.Length)
            .Max(band => Math.Abs(Trend([.. history.Select(profile => band.Average(point => profile[point]))]) ?? 0));
        return largest > Wandering ? $"its density drifts by up to {CheckRules.Small(largest)}" : null;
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
