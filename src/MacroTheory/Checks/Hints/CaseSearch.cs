using System.Numerics;
using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.Observations;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Checks;

/// <summary>
/// Looks for a simple change of the case under which failing data would pass: another filling, unit or dynamics, a mirror image,
/// a shift in x, or one factor on every T. The changed case must earn its pass as any other, on all that the data shows.
/// </summary>
internal sealed class CaseSearch
{
    /// <summary>The search for a factor on T keeps within this factor of 1.</summary>
    private const double LargestFactor = 2.5;

    /// <summary>That search starts with this step in ln T, and ends at a step that no whole percent would show.</summary>
    private const double FirstStep = 0.03, SmallestStep = 0.002;

    private const int MostSteps = 8;

    /// <summary>No mistaken unit changes T by as little as this many percent.</summary>
    private const int SmallPercent = 30;

    private readonly Assessment assessment;
    private readonly IReadOnlyList<CaseChange.OtherUnit> units;
    private readonly Comparison reference;

    private CaseSearch(Assessment assessment, IReadOnlyList<CaseChange.OtherUnit> units)
    {
        (this.assessment, this.units) = (assessment, units);

        // A flat plateau is known to fail on right data, so a closure with a heat of transport speaks first.
        reference = assessment.Comparisons.FirstOrDefault(one => one.Prediction.Model is { HasFlatPlateau: false })
            ?? assessment.Comparisons[0];
    }

    private DensityCurve Curve => assessment.Curve;

    /// <summary>If the snapshots confirm the case's T, no other is offered, however well its profile fits.</summary>
    private bool ShowsOwnTemperature => assessment.Temperature.Result.Verdict == Verdict.Pass;

    /// <summary>The first changed case that fits; null if the case itself does not fail, or nothing simple fits.</summary>
    /// <param name="assessment">The verdicts under the case as it is.</param>
    /// <param name="dynamics">Its dynamics.</param>
    /// <param name="units">The other units that its temperatures might be in.</param>
    public static Guess? Find(Assessment assessment, Dynamics dynamics, IReadOnlyList<CaseChange.OtherUnit> units)
    {
        try
        {
            return new CaseSearch(assessment, units).Find(dynamics);
        }
        catch (Exception problem) when (problem is InputException or ConvergenceException)
        {
            // A guess can lead outside the temperatures that a user's closure covers. That is no fault of the case.
            return null;
        }
    }

    private static IEnumerable<Guess> Scaled(Guess start, int percent) => percent is 0 or <= -100
        ? []
        : [start.With(new CaseChange.Scaled(percent), start.Prediction.Temperature.Scaled(1 + (percent / 100.0)))];

    private Guess? Find(Dynamics dynamics) => assessment.Contradicts(reference.Prediction)
        ? Theories(WithMass(new Guess(reference.Prediction, dynamics, reference.Rules.Acceptance, []))).SelectMany(Placements)
            .FirstOrDefault(guess => guess.Changes.Count > 0 && Fits(guess.Prediction))
        : null;

    /// <summary>The case as it is, but with the data's own filling if that differs.</summary>
    private Guess WithMass(Guess guess)
    {
        if (assessment.Mass.Verdict != Verdict.Fail)
        {
            return guess;
        }

        double measured = DensityCurve.Mean(Curve.Bins, bin => bin.Density), mirrored = 1 - guess.Prediction.Filling;
        bool isMirrored = Math.Abs(measured - mirrored) <= assessment.Mass.Tolerance;
        double filling = isMirrored ? mirrored : Math.Clamp(measured, 0, 1);
        return guess.With(new CaseChange.OtherFilling(filling, isMirrored), filling: filling);
    }

    /// <summary>The likelier mistakes come first. Each is solved only when its turn comes.</summary>
    private IEnumerable<Guess> Theories(Guess start)
    {
        yield return start;

        if (start.Prediction.Model is { HasFlatPlateau: true })
        {
            yield return start.With(new CaseChange.OtherClosure(), Dynamics.Nonequilibrium);
        }

        foreach (var guess in ShowsOwnTemperature ? [] : OtherTemperatures(start))
        {
            yield return guess;
        }

        foreach (var dynamics in Enum.GetValues<Dynamics>().Where(other => other != start.Dynamics))
        {
            yield return start.With(new CaseChange.OtherDynamics(dynamics), dynamics);
        }
    }

    /// <summary>A large factor is more likely a unit, so the units go before it.</summary>
    private IEnumerable<Guess> OtherTemperatures(Guess start)
    {
        int percent = PercentOnThermometer() ?? PercentThatFitsPlateau(start) ?? 0;
        var scaled = Scaled(start, percent);
        var inUnits = units.Select(unit => start.With(unit, start.Prediction.Temperature.Scaled(unit.Factor)));
        return Math.Abs(percent) <= SmallPercent ? scaled.Concat(inUnits) : inUnits.Concat(scaled);
    }

    private int? PercentOnThermometer() =>
        assessment.Temperature is { FitsAnotherCase: true, Factor.Value: > 0 and var factor }
            ? (int)Math.Round(100 * (factor - 1))
            : null;

    /// <summary>A theory as it lies, mirrored, and moved so that its first Fourier mode has the data's phase.</summary>
    private IEnumerable<Guess> Placements(Guess guess)
    {
        yield return guess;

        var bath = guess.Prediction.Temperature;
        if (bath.DependsOnY)
        {
            yield break;
        }

        int lx = reference.Observation.Lattice.Lx;
        var ratio = FirstMode(bin => bin.Density) / FirstMode(bin => guess.Prediction.Density(bin.Temperature));
        double shift = Math.Round(lx * ratio.Phase / double.Tau);

        // The checks allow for a shift by one site already.
        if (!(Math.Abs(shift) > 1))
        {
            yield break;
        }

        yield return guess.With(new CaseChange.Mirrored(), TemperatureProfile.FromFunction(u => bath.At(-u)));
        yield return guess.With(
            new CaseChange.Shifted((int)shift), TemperatureProfile.FromFunction(u => bath.At(u - (shift / lx))));

        Complex FirstMode(Func<Bin, double> density) => Curve.Bins.Aggregate(
            Complex.Zero, (sum, bin) => sum + Complex.FromPolarCoordinates(bin.Area * density(bin), double.Tau * bin.Position));
    }

    /// <summary>
    /// The change of T that gives the measured plateau, by the secant method on the macroscopic theory. The correction for
    /// finite size is carried over from the case's own T.
    /// </summary>
    private int? PercentThatFitsPlateau(Guess start)
    {
        double correction = LogOdds.Of(reference.ExpectedPlateau) - LogOdds.Of(reference.PredictedPlateau);
        double goal = LogOdds.Of(reference.SimulatedPlateau.Value) - correction;
        double logFactor = 0, miss = Miss(0), step = FirstStep;
        for (int turn = 0; turn < MostSteps && Math.Abs(logFactor + step) < Math.Log(LargestFactor); turn++)
        {
            logFactor += step;
            if (Math.Abs(step) < SmallestStep)
            {
                return (int)Math.Round(100 * (Math.Exp(logFactor) - 1));
            }

            double next = Miss(logFactor);
            (step, miss) = (step * next / (miss - next), next);
        }

        return null;

        double Miss(double logOfFactor)
        {
            double factor = Math.Exp(logOfFactor);
            var scaled = factor == 1 ? start.Prediction : start.At(start.Prediction.Temperature.Scaled(factor));
            return LogOdds.Of(DensityCurve.Mean(reference.Hottest, bin => bin.Mean(t => scaled.Density(factor * t)))) - goal;
        }
    }

    /// <summary>The macroscopic rules cost little and allow more, so only a guess that passes them gets a shape.</summary>
    private bool Fits(Prediction guess)
    {
        var (observation, rules) = (reference.Observation, reference.Rules);
        if (Assessment.WithoutPhases(observation, [guess], rules with { InterfaceModel = null }).Contradicts(guess))
        {
            return false;
        }

        var full = Assessment.Of(observation, [guess], rules);
        return !full.Contradicts(guess) && full.Supports(full.Comparisons[0]) && FitsDomains(guess);
    }

    private bool FitsDomains(Prediction guess)
    {
        var (observation, rules) = (reference.Observation, reference.Rules);
        if (guess.Model is null || observation.CensusAt(guess.Temperature) is not { } census)
        {
            return true;
        }

        var data = new PhaseDensities(census, guess.Temperature, rules.InterfaceWidth);
        var checks = new PhaseChecks(data, rules);
        return data.Zones.Count == 0
            || (checks.InterfaceDensity(Solved(TransportLaw.Fick(1))).Verdict != Verdict.Fail
                && checks.BulkDensity(Solved(guess.Model.Law)).Verdict != Verdict.Fail);

        PhasePrediction Solved(TransportLaw law) => new(observation, data, law, new StripeOptions { Threads = 1 });
    }

    /// <summary>A theory, and how it differs from the case's.</summary>
    internal sealed record Guess(Prediction Prediction, Dynamics Dynamics, AcceptanceRule Rule, IReadOnlyList<CaseChange> Changes)
    {
        /// <summary>The same theory at another temperature or filling.</summary>
        public Prediction At(TemperatureProfile? bath, double? filling = null) =>
            Solve(Dynamics, Prediction.Model, bath ?? Prediction.Temperature, filling ?? Prediction.Filling);

        public Guess With(CaseChange change, TemperatureProfile? bath = null, double? filling = null) =>
            this with { Prediction = At(bath, filling), Changes = [.. Changes, change] };

        /// <summary>Another dynamics; the nonequilibrium one with the thermodiffusion closure.</summary>
        public Guess With(CaseChange change, Dynamics dynamics)
        {
            var closure = dynamics == Dynamics.Nonequilibrium ? ClosureModel.Of(Closure.Thermodiffusion).Under(Rule) : null;
            return new(
                Solve(dynamics, closure, Prediction.Temperature, Prediction.Filling), dynamics, Rule, [.. Changes, change]);
        }

        private static Prediction Solve(Dynamics dynamics, ClosureModel? closure, TemperatureProfile bath, double filling) =>
            closure is null ? Prediction.Equilibrium(bath, filling, dynamics) : Prediction.Nonequilibrium(bath, filling, closure);
    }
}
