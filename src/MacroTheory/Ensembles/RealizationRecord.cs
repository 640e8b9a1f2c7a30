using MacroTheory.Measurements;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Ensembles;

/// <summary>What an ensemble keeps of one realization: no fields, so that thousands fit in memory.</summary>
internal sealed record RealizationRecord
{
    public Estimate EnergyPerSite { get; init; }

    public Estimate StripeCount { get; init; }

    public int ModalStripeCount { get; init; }

    public int? DomainCount { get; init; }

    public long? DomainCountLasted { get; init; }

    /// <summary>The domain count at each time of <see cref="Series"/>; NaN where there is none.</summary>
    public double[] DomainSeries { get; init; } = [];

    /// <summary>The length of the line along which domains are counted.</summary>
    public double ZoneLength { get; init; } = double.NaN;

    /// <summary>The share of the window that the phase census covers.</summary>
    public double PhaseCoverage { get; init; } = 1;

    public Estimate Current { get; init; }

    public Estimate FormulaCurrent { get; init; }

    public Estimate EntropyProduction { get; init; }

    public IReadOnlyList<Estimate> Profile { get; init; } = [];

    /// <summary>S(0, k_y) at k_y = m/Ly, for m = 0 … Ly/2.</summary>
    public double[] StructureCut { get; init; } = [];

    public double[]? DenseRows { get; init; }

    public IReadOnlyList<(long Sweep, double EnergyPerSite, int Stripes)> Series { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public EngineKind Engine { get; init; }

    public static RealizationRecord Of(SimulationResult result) => new()
    {
        EnergyPerSite = result.EnergyPerSite,
        StripeCount = result.StripeCount,
        ModalStripeCount = result.ModalStripeCount,
        DomainCount = result.DomainCount,
        DomainCountLasted = result.StripeHistory.FinalCountLasted,
        DomainSeries = [.. result.Series.Select(point => result.StripeHistory.CountAt(point.Sweep) ?? double.NaN)],
        ZoneLength = result.StripeHistory.Zone?.Length ?? double.NaN,
        PhaseCoverage = result.PhaseCoverage,
        Current = result.StripeCurrent,
        FormulaCurrent = result.FormulaStripeCurrent,
        EntropyProduction = result.EntropyProduction,
        Profile = result.Profile,
        StructureCut = result.StructureCut,
        DenseRows = result.DenseRows,
        Series = result.Series,
        Warnings = result.Warnings,
        Engine = result.Engine,
    };
}
