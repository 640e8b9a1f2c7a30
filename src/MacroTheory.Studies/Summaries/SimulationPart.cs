using MacroTheory.Measurements;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Studies.Summaries;

/// <summary>What <c>simulate</c> puts into the summary.</summary>
internal sealed record SimulationPart(SimulationEntry Simulation);

/// <summary>The measurements that summary.json, scan.csv and realizations.csv share.</summary>
internal record SimulationMeans(
    long Realizations,
    Estimate EnergyPerSite,
    Estimate StripeCount,
    Estimate Current,
    Estimate CurrentFormula,
    Estimate EntropyProduction,
    Estimate StructurePeak,
    double StructurePeakKy,
    long ModalStripeCount,
    double FractionKept,
    Estimate DomainCount);

/// <summary><c>simulation</c>.</summary>
internal sealed record SimulationEntry : SimulationMeans
{
    public SimulationEntry(SimulationMeans means)
        : base(means)
    {
    }

    /// <summary>The sweeps for which the number of stripes has had its last value.</summary>
    public required long? DomainCountLasted { get; init; }

    public required EngineKind Engine { get; init; }

    public required long Seed { get; init; }

    public required long Sweeps { get; init; }

    public required int Particles { get; init; }

    public required double NsPerAttempt { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }
}
