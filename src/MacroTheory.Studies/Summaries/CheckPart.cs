using MacroTheory.Checks;
using MacroTheory.Measurements;

namespace MacroTheory.Studies.Summaries;

/// <summary>What <c>check</c> puts into the summary. With several files, the comparison is the first one's.</summary>
internal sealed record CheckPart(
    IReadOnlyDictionary<string, ComparisonEntry> Comparison,
    IReadOnlyList<DataCheckEntry> Checks,
    IReadOnlyList<DataEntry> Data,
    IReadOnlyDictionary<string, FieldComparisonEntry>? StripeComparison,
    PhasesEntry? Phases);

/// <summary><c>checks[]</c>.</summary>
internal sealed record DataCheckEntry : CheckEntry
{
    public DataCheckEntry(CheckEntry check)
        : base(check)
    {
    }

    /// <summary>Null if the statement holds for every closure.</summary>
    public required string? Closure { get; init; }

    /// <summary>The data's label.</summary>
    public required string Data { get; init; }

    /// <summary>
    /// The data's place in <c>data[]</c>, since two sets may share a label. Null if an earlier release wrote it.
    /// </summary>
    public required int? DataIndex { get; init; }
}

/// <summary><c>comparison.&lt;closure&gt;</c>.</summary>
internal sealed record ComparisonEntry(
    Estimate SimulatedPlateau,
    double PredictedPlateau,
    double? PredictedPlateauWithShape,
    double? Rms,
    double? RmsWithShape,
    string? NoShapeReason,
    double? RmsInOmega0,
    double? RmsInHotterHalf);

/// <summary><c>data[]</c>. An earlier release wrote no outcome.</summary>
internal sealed record DataEntry(
    string Label,
    string? Path,
    string? Sha256,
    string Kind,
    int Lx,
    int Ly,
    IReadOnlyList<string> Assumptions,
    int? Stripes,
    StripeSource? StripesSource,
    string? NoShapeReason,
    IReadOnlyDictionary<string, DataOutcome> Outcome,
    string? OutcomeReason,
    double? SweepsNeeded,
    Estimate TemperatureFactor,
    string? Hint,
    IReadOnlyDictionary<string, ComparisonEntry> Comparison);

/// <summary><c>stripe_comparison.&lt;closure&gt;</c>.</summary>
internal sealed record FieldComparisonEntry(
    double? DensityRms,
    double? DensityRmsInCore,
    double? CurrentRatio,
    double? CurrentCorrelation,
    double PredictedCurrent,
    double SimulatedCurrent,
    int Iterations,
    double Residual);

/// <summary><c>phases</c>. A number is NaN where the coldest line has no bulk to measure it in.</summary>
internal sealed record PhasesEntry(
    long Snapshots,
    Estimate ExcessAtColdest,
    Estimate DenseExcessAtColdest,
    Estimate DiluteExcessAtColdest,
    IReadOnlyDictionary<string, double> PredictedExcessAtColdest);
