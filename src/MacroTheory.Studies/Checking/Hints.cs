using System.Numerics;
using MacroTheory.Checks;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Cases;
using MacroTheory.Model;
using MacroTheory.Observations;
using static System.FormattableString;

namespace MacroTheory.Studies.Checking;

/// <summary>
/// Looks for a simple change of the case under which failing data would pass: another filling, unit or dynamics, a mirror image,
/// a shift in x, or one factor on every T. A hint is given only after its own verdicts have been found free of failures.
/// </summary>
internal sealed class Hints
{
    /// <summary>The search for a factor on T keeps within this factor of 1.</summary>
    private const double LargestFactor = 2.5;

    /// <summary>That search starts with this step in ln T, and ends at a step that no whole percent would show.</summary>
    private const double FirstStep = 0.03, SmallestStep = 0.002;

    private const int MostSteps = 8;

    /// <summary>No mistaken unit changes T by as little as this many percent.</summary>
    private const int SmallPercent = 30;

    private static readonly (string Word, string Name, double Factor)[] Units =
    [
        ("J", "units of J", Ising.Coupling),
        ("Tc", "units of T_c", Ising.CriticalTemperature),
        ("paper", "the paper's units", 1),
    ];

    private readonly CaseFile caseFile;
    private readonly Assessment assessment;
    private readonly Comparison reference;

    private Hints(CaseFile caseFile, Assessment assessment)
    {
        (this.caseFile, this.assessment) = (caseFile, assessment);

        // A flat plateau is known to fail on right data, so a closure with a heat of transport speaks first.
        reference = assessment.Comparisons.FirstOrDefault(one => one.Prediction.Model is { HasFlatPlateau: false })
            ?? assessment.Comparisons[0];
    }

    private DensityCurve Curve => assessment.Curve;

    /// <summary>A sentence that says what would fit; null if the profile does not fail, or nothing simple fits.</summary>
    public static string? For(CaseFile caseFile, Assessment assessment)
    {
        try
        {
            return new Hints(caseFile, assessment).Find();
        }
        catch (Exception problem) when (problem is InputException or ConvergenceException)
        {
            // A guess can lead outside the temperatures that a user's closure covers. That is no fault of the case.
            return null;
        }
    }

    private static double LogOdds(double density) => Math.Log(density / (1 - density));

    private static IEnumerable<Guess> Scaled(Guess start, int percent)
    {
        if (percent != 0)
        {
            yield return start.With(
                Invariant($"every T is {Math.Abs(percent)}% {(percent < 0 ? "lower" : "higher")} than the case says"),
                start.Prediction.Temperature.Scaled(1 + (percent / 100.0)));
        }
    }

    private string? Find()
    {
        var own = assessment.Findings.Where(one => one.Prediction == reference.Prediction || one.Result.Name == Assessment.Mass);
        if (!own.Any(one => one.Result.Verdict == Verdict.Fail && Assessment.IsOnProfile(one.Result)))
        {
            return null;
        }

        var fit = Theories(WithMass()).SelectMany(Placements).FirstOrDefault(guess => guess.Changes.Count > 0 && Fits(guess));
        return fit is null ? null : $"The data fits {fit.Prediction.Name} if {string.Join(", and if ", fit.Changes)}.";
    }

    /// <summary>The case as it is, but with the data's own filling if that differs.</summary>
    private Guess WithMass()
    {
        var guess = new Guess(reference.Prediction, caseFile.Dynamics, []);
        var mass = assessment.Findings.First(one => one.Result.Name == Assessment.Mass).Result;
        if (mass.Verdict != Verdict.Fail)
        {
            return guess;
        }

        double filling = DensityCurve.Mean(Curve.Bins, bin => bin.Density), mirrored = 1 - caseFile.Filling;
        return Math.Abs(filling - mirrored) <= mass.Tolerance
            ? guess.With(Invariant($"particles and holes are exchanged (set filling = {mirrored:0.####})"), filling: mirrored)
            : guess.With(Invariant($"the filling is {filling:0.####}"), filling: Math.Clamp(filling, 0, 1));
    }

    /// <summary>The likelier mistakes come first. Each is solved only when its turn comes.</summary>
    private IEnumerable<Guess> Theories(Guess start)
    {
        yield return start;

        if (start.Prediction.Model is { HasFlatPlateau: true })
        {
            yield return start.With("that closure is added to theory.closures", Dynamics.Nonequilibrium);
        }

        // A large factor is more likely a unit, so the units go before it.
        int percent = PercentThatFitsPlateau(start) ?? 0;
        var (scaled, units) = (Scaled(start, percent), InOtherUnits(start));
        foreach (var guess in Math.Abs(percent) <= SmallPercent ? scaled.Concat(units) : units.Concat(scaled))
        {
            yield return guess;
        }

        foreach (var dynamics in Enum.GetValues<Dynamics>().Where(other => other != start.Dynamics))
        {
            yield return start.With($"simulation.dynamics is \"{CaseKey.Word(dynamics)}\"", dynamics);
        }
    }

    private IEnumerable<Guess> InOtherUnits(Guess start)
    {
        double unit = TemperatureSection.ReadUnit(new CaseReader(caseFile.Document));
        return Units.Where(other => other.Factor != unit).Select(other => start.With(
            $"the case's temperatures are in {other.Name} (set temperature.unit = \"{other.Word}\")",
            start.Prediction.Temperature.Scaled(other.Factor / unit)));
    }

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
        if (!(Math.Abs(shift) >= 1))
        {
            yield break;
        }

        yield return guess.With("T(x) is replaced by its mirror image T(−x)", TemperatureProfile.FromFunction(u => bath.At(-u)));
        yield return guess.With(
            Invariant($"T(x) is moved by {Math.Abs(shift)} sites towards {(shift > 0 ? "larger" : "smaller")} x"),
            TemperatureProfile.FromFunction(u => bath.At(u - (shift / lx))));

        Complex FirstMode(Func<Bin, double> density) => Curve.Bins.Aggregate(
            Complex.Zero, (sum, bin) => sum + Complex.FromPolarCoordinates(bin.Area * density(bin), double.Tau * bin.Position));
    }

    /// <summary>
    /// The change of T that gives the measured plateau, by the secant method on the macroscopic theory. The correction for
    /// finite size is carried over from the case's own T.
    /// </summary>
    private int? PercentThatFitsPlateau(Guess start)
    {
        double correction = LogOdds(reference.ExpectedPlateau) - LogOdds(reference.PredictedPlateau);
        double goal = LogOdds(reference.SimulatedPlateau.Value) - correction;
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
            var scaled = factor == 1 ? start.Prediction : start.With("", start.Prediction.Temperature.Scaled(factor)).Prediction;
            return LogOdds(DensityCurve.Mean(reference.Hottest, bin => bin.Mean(t => scaled.Density(factor * t)))) - goal;
        }
    }

    /// <summary>The macroscopic rules cost little and allow more, so only a guess that passes them gets a shape.</summary>
    private bool Fits(Guess guess)
    {
        return Passes(reference.Rules with { InterfaceModel = null }) && Passes(reference.Rules);

        bool Passes(CheckRules rules)
        {
            var findings = Assessment.OfProfile(reference.Observation, [guess.Prediction], rules).Findings;
            var results = findings.Select(finding => finding.Result);
            return results.All(result => result.Verdict != Verdict.Fail)
                && results.Any(result => result.Verdict == Verdict.Pass && result.Name != Assessment.Mass);
        }
    }

    /// <summary>A theory, and the clauses that say how it differs from the case's.</summary>
    private sealed record Guess(Prediction Prediction, Dynamics Dynamics, IReadOnlyList<string> Changes)
    {
        public Guess With(string change, TemperatureProfile? bath = null, double? filling = null) =>
            With(change, Dynamics, Prediction.Model, bath ?? Prediction.Temperature, filling ?? Prediction.Filling);

        /// <summary>Another dynamics; the nonequilibrium one with the thermodiffusion closure.</summary>
        public Guess With(string change, Dynamics dynamics) => With(
            change,
            dynamics,
            dynamics == Dynamics.Nonequilibrium ? ClosureModel.Of(Closure.Thermodiffusion) : null,
            Prediction.Temperature,
            Prediction.Filling);

        private Guess With(string change, Dynamics dynamics, ClosureModel? closure, TemperatureProfile bath, double filling)
        {
            var prediction = closure is null
                ? Prediction.Equilibrium(bath, filling, dynamics)
                : Prediction.Nonequilibrium(bath, filling, closure);
            return new(prediction, dynamics, [.. Changes, change]);
        }
    }
}
