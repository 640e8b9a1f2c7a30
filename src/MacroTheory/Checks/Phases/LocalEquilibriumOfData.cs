using MacroTheory.Continuum;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.Observations;
using static System.FormattableString;
using static MacroTheory.Checks.CheckRules;

namespace MacroTheory.Checks;

/// <summary>
/// Tests ρ ∉ (1 − ρ_c, ρ_c) on data. Interfaces wander, so a time average mixes the phases and lands in that band without being
/// metastable. Only phase-resolved densities can fail, where a phase holds more defects than the 1 − ρ_c of coexistence.
/// Domains of finite width must do so, and a failure no deeper than the PDE's is marked as expected.
/// </summary>
internal static class LocalEquilibriumOfData
{
    /// <summary>The effect looked for is a violation this deep, or a doubling of the defects if that is more.</summary>
    private const double ShallowestViolation = 0.01;

    private static Check Check => Check.LocalEquilibrium;

    /// <param name="observation">The data.</param>
    /// <param name="temperature">The case's temperature.</param>
    /// <param name="rules">The constants of the verdicts.</param>
    /// <param name="isDriven">Whether the dynamics is the nonequilibrium one. In equilibrium nothing forces a violation.</param>
    public static CheckResult Of(Observation observation, TemperatureProfile temperature, CheckRules rules, bool isDriven = true)
    {
        if (temperature.Minimum >= Ising.CriticalTemperature)
        {
            return Check.NotApplicable("The temperature is nowhere below T_c, so no density is metastable.");
        }

        if (observation.CensusAt(temperature) is not { } census)
        {
            return OnAverages(observation, temperature);
        }

        var data = new PhaseDensities(census, temperature, rules.InterfaceWidth);
        var fick = isDriven && data.Zones.Count > 0
            ? new PhasePrediction(observation, data, TransportLaw.Fick(1), new StripeOptions { Threads = 1 })
            : null;
        return OnPhases(data, fick, rules);
    }

    private static CheckResult OnAverages(Observation observation, TemperatureProfile temperature)
    {
        bool isOutside = observation.Densities.Count > 0 && observation.Densities.All(field =>
            Enumerable.Range(0, field.Lattice.Ly).All(y => Enumerable.Range(0, field.Lattice.Lx).All(x =>
                Math.Max(field[x, y], 1 - field[x, y]) + observation.Rounding
                >= Ising.SpontaneousDensity(temperature.At(field.Lattice, x, y)))));
        return isOutside
            ? Check.Result(Verdict.Pass, 0, observation.Rounding, "The density lies outside the metastable band at every site.")
            : Check.Inconclusive((observation.Densities.Count > 0
                ? "The time average enters the band between 1 − ρ_c and ρ_c, as it must wherever interfaces wander."
                : "An average over y mixes the two phases.") + " Only snapshots can tell that from a metastable state.");
    }

    private static CheckResult OnPhases(PhaseDensities data, PhasePrediction? fick, CheckRules rules)
    {
        Func<PhaseBin, double> predicted = fick is null ? PhaseDensities.AtCoexistence : fick.Defects;
        if (MetastablePatch.Find(data, predicted, rules.Sigmas) is { } patch)
        {
            return InPatch(patch);
        }

        if (data.Zones.Count == 0)
        {
            return Check.Inconclusive(PhaseChecks.NoBulk(data));
        }

        // The paper's Claim is about the coldest line, so that is reported whenever it shows the violation.
        var violated = data.Regions.Prepend(data.Coldest).Where(zones => data.Bulk(zones).Count > 0)
            .Select(Measure).FirstOrDefault(excess => excess.Value > excess.Tolerance);
        return violated is null
            ? NotViolated(Measure(data.Zones), data.Census.Snapshots)
            : Violated(violated, isExpected: fick is not null && !new PhaseChecks(data, rules).Exceeds(fick));

        Excess Measure(IReadOnlyList<PhaseZone> zones)
        {
            var deep = data.DeeperHalf(zones);
            var ratio = data.Ratio(deep, PhaseDensities.AtCoexistence);
            return new(
                zones, ratio, ratio.Margin(rules.Sigmas, data.Regions.Count + 1), data.Excess(deep, predicted),
                data.Mean(deep, PhaseDensities.AtCoexistence));
        }
    }

    private static CheckResult InPatch(MetastablePatch patch) => new(
        Check.Name, Verdict.Fail, patch.Defects - patch.Coexistence, patch.Allowed - patch.Coexistence,
        Invariant($"Near x = {patch.Centre.X:0}, y = {patch.Centre.Y:0} defects take {Small(patch.Defects)} of the sites, ")
        + $"against {Small(patch.Coexistence)} at coexistence. No steady state explains a patch so metastable.")
    {
        Place = patch.Centre,
    };

    private static CheckResult Violated(Excess excess, bool isExpected)
    {
        string explanation = $"Fick's law predicts {excess.Predicted} times. " + (isExpected
            ? "Curvature, which it leaves out, cancels between the two phases, and together they hold no more than it allows."
            : "The theory does not explain the rest. Is the case's T too low?");
        return excess.Result(Verdict.Fail, $"so they are metastable. {explanation}") with
        {
            IsExpected = isExpected,
            Place = PhaseChecks.Place(excess.Zones),
        };
    }

    private static CheckResult NotViolated(Excess excess, long snapshots)
    {
        double visible = excess.Forced - PhaseChecks.MethodError;
        if (visible > PhaseChecks.MethodError && excess.Value + excess.Margin >= excess.Forced)
        {
            // At twice the margin, chance will hardly hide it.
            string remedy = Remedy(visible / 2);
            return excess.Result(Verdict.Inconclusive, $"where Fick's law predicts {excess.Predicted} times. {remedy}");
        }

        double needed = Resolution * Math.Max(1, ShallowestViolation / excess.Coexistence);
        return excess.Tolerance <= needed
            ? excess.Result(Verdict.Pass, $"so ρ stays out of the forbidden band, to within {Small(excess.Depth)}.")
            : excess.Result(Verdict.Inconclusive, $"which is too uncertain. {Remedy(needed - PhaseChecks.MethodError)}");

        string Remedy(double margin) => Invariant(
            $"About {Math.Ceiling(snapshots * Math.Max(2, Math.Pow(excess.Margin / margin, 2))):0} snapshots, ")
            + "3000 sweeps apart, would decide it.";
    }

    /// <summary>The defects in the deeper half of some zones' stripes, against those of coexistence.</summary>
    /// <param name="Zones">The zones.</param>
    /// <param name="Ratio">The defects over those of coexistence.</param>
    /// <param name="Margin">What chance may add.</param>
    /// <param name="Forced">The excess that the PDE has there.</param>
    /// <param name="Coexistence">The mean of 1 − ρ_c, which turns an excess into a density.</param>
    private sealed record Excess(
        IReadOnlyList<PhaseZone> Zones, BlockMean Ratio, double Margin, double Forced, double Coexistence)
    {
        public double Value => Ratio.Value - 1;

        public string Predicted => Invariant($"{1 + Forced:G3}");

        public double Tolerance => PhaseChecks.MethodError + Margin;

        /// <summary>The tolerance as a density.</summary>
        public double Depth => Tolerance * Coexistence;

        public CheckResult Result(Verdict verdict, string conclusion)
        {
            string reason = $"At {PhaseChecks.Temperatures(Zones)} the domains' middles hold {Times(Ratio.Estimate)} the defects "
                + $"of coexistence, {conclusion}";
            return new(Check.Name, verdict, Math.Max(0, Value) * Coexistence, Depth, reason)
            {
                StandardErrors = Math.Max(0, Value) / Ratio.Error,
            };
        }
    }
}
