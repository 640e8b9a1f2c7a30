using MacroTheory.Ensembles;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies.Simulations;

/// <summary>A simulation's numbers, under the names that summary.json, scan.csv and realizations.csv share.</summary>
internal static class EnsembleSummary
{
    public static SimulationMeans Means(Ensemble ensemble, Lattice lattice) => new(
        ensemble.Realizations.Count,
        ensemble.EnergyPerSite,
        ensemble.StripeCount,
        ensemble.Current,
        ensemble.FormulaCurrent,
        ensemble.EntropyProduction,
        ensemble.StructurePeak.Height,
        (double)ensemble.StructurePeak.Mode / lattice.Ly,
        ensemble.ModalStripeCount,
        ensemble.FractionKept,
        ensemble.DomainCount);

    public static Observable[] Observables(Ensemble ensemble)
    {
        return
        [
            Of("stripe_count", Observable.StripeCount, sample => sample.StripeCount),
            Of("current", "current", sample => sample.Current),
            Of("structure_peak", "peak of S(k)", sample => sample.StructurePeak.Height),
            Of("period", Observable.Period, sample => sample.Period),
            Of("entropy_production", Observable.EntropyProduction, sample => sample.EntropyProduction),
        ];

        Observable Of(string column, string quantity, Func<Ensemble, Estimate> measure) => new(
            column,
            quantity,
            "simulation",
            measure(ensemble),
            ensemble.Realizations.Count > 1 ? random => measure(ensemble.Resample(random)).Value : null);
    }

    public static IReadOnlyList<string> Warnings(Ensemble ensemble) => [.. OfRealizations(ensemble), .. OfOlderStates(ensemble)];

    private static IEnumerable<string> OfOlderStates(Ensemble ensemble)
    {
        double coverage = ensemble.Realizations.Average(one => one.PhaseCoverage);
        if (coverage < 1)
        {
            yield return FormattableString.Invariant(
                $"The phase-resolved densities are missing for {Math.Ceiling(100 * (1 - coverage))}% of the averaging window, ")
                + "which an earlier release ran, so their errors are larger. Raise simulation.sweeps to measure them in full.";
        }
    }

    /// <summary>A single realization's warnings; for an ensemble, their number and the first of them.</summary>
    private static IReadOnlyList<string> OfRealizations(Ensemble ensemble)
    {
        var warned = ensemble.Realizations.Index().Where(one => one.Item.Warnings.Count > 0).ToArray();
        return ensemble.Realizations.Count == 1 || warned.Length == 0
            ? ensemble.Realizations[0].Warnings
            : [$"There are warnings for {warned.Length} of {ensemble.Realizations.Count} realizations, in realizations.csv. "
                + $"Number {warned[0].Index}: {string.Join(' ', warned[0].Item.Warnings)}"];
    }
}
