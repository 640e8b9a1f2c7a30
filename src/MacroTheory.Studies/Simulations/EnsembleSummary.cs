using System.Text.Json.Nodes;
using MacroTheory.Ensembles;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Output;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Studies.Simulations;

/// <summary>A simulation's numbers, under the names that summary.json, scan.csv and realizations.csv share.</summary>
internal static class EnsembleSummary
{
    /// <summary>The names, and values that are each a long or a double.</summary>
    public static IEnumerable<(string Name, object Value)> Measurements(Ensemble ensemble, Lattice lattice)
    {
        var (mode, height) = ensemble.StructurePeak;
        return
        [
            ("realizations", (long)ensemble.Realizations.Count),
            .. WithError("energy_per_site", ensemble.EnergyPerSite),
            .. WithError("stripe_count", ensemble.StripeCount),
            .. WithError("current", ensemble.Current),
            .. WithError("current_formula", ensemble.FormulaCurrent),
            .. WithError("entropy_production", ensemble.EntropyProduction),
            .. WithError("structure_peak", height),
            ("structure_peak_ky", (double)mode / lattice.Ly),
            ("modal_stripe_count", (long)ensemble.ModalStripeCount),
            ("fraction_kept", ensemble.FractionKept),
            .. WithError("domain_count", ensemble.DomainCount),
        ];

        static (string, object)[] WithError(string name, Estimate estimate) =>
            [(name, estimate.Value), (name + "_error", estimate.Error)];
    }

    /// <summary>The <c>simulation</c> member of summary.json.</summary>
    public static JsonObject ToJson(Ensemble ensemble, IReadOnlyList<IRealization> stored)
    {
        SimulationSettings settings = stored[0].Settings;
        var json = new JsonObject
        {
            ["engine"] = CaseKey.Word(ensemble.Realizations[0].Engine),
            ["seed"] = settings.Seed,
            ["sweeps"] = settings.Sweeps,
            ["particles"] = settings.Particles,
        };
        foreach (var (name, value) in Measurements(ensemble, settings.Lattice))
        {
            json[name] = CaseValue.ToJson(value);
        }

        json["ns_per_attempt"] = NanosecondsPerAttempt(stored);
        json["warnings"] = JsonFile.List(Warnings(ensemble));
        return json;
    }

    /// <summary>The wall time of one thread, measuring included, over sweeps × particles.</summary>
    public static double NanosecondsPerAttempt(IReadOnlyList<IRealization> stored)
    {
        var timings = stored.Select(one => one.ReadTiming()).ToArray();
        double attempts = timings.Sum(timing => (double)timing.Sweeps) * stored[0].Settings.Particles;
        return 1e9 * timings.Sum(timing => timing.Seconds) / attempts;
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
