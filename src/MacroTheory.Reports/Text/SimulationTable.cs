using MacroTheory.Files.Cases;
using MacroTheory.Studies.Simulations;
using static MacroTheory.Reports.Text.Rounding;

namespace MacroTheory.Reports.Text;

/// <summary>The table of <c>simulate</c>.</summary>
internal static class SimulationTable
{
    public static TextBlock Of(EnsembleResult result)
    {
        var (ensemble, settings, count) = (result.Ensemble, result.Case.Simulation.Settings, result.Realizations.Count);
        string runs = count == 1 ? "" : $"{count} realizations of ";
        string kept = count == 1 ? "" : $" ({Math.Round(100 * ensemble.FractionKept)}% of the realizations kept)";
        string engine = CaseKey.Word(ensemble.Realizations[0].Engine);
        var (mode, peak) = ensemble.StructurePeak;
        return new(
            $"Simulation: {runs}{Number(settings.Sweeps)} sweeps on {settings.Lattice}, seed {settings.Seed}",
            ["Quantity", "Value"],
            [
                ["Energy per site", Number(ensemble.EnergyPerSite)],
                ["Stripes, at any filling", Number(ensemble.DomainCount)],
                ["Stripe count, by the paper's rule", Number(ensemble.StripeCount)],
                ["Current in the stripes", Number(ensemble.Current)],
                ["The same by the microscopic formula", Number(ensemble.FormulaCurrent)],
                [result.Case.Orientation.Turn($"Peak of S(0, ky), at ky = {mode}/Ly"), Number(peak) + kept],
                ["Entropy production per sweep", Number(ensemble.EntropyProduction)],
                [$"ns per attempt, {engine} engine", Number(result.NanosecondsPerAttempt, digits: 3)],
            ]);
    }
}
