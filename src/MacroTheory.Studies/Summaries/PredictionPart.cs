namespace MacroTheory.Studies.Summaries;

/// <summary>What <c>predict</c> puts into the summary.</summary>
internal sealed record PredictionPart(IReadOnlyDictionary<string, PredictionEntry> Prediction);

/// <summary><c>prediction.&lt;closure&gt;</c>.</summary>
internal sealed record PredictionEntry(
    double PlateauDensity,
    double? BoundaryTemperature,
    double Omega0Fraction,
    double MuAtHottest,
    bool DensityOpen,
    string Description,
    [property: OmittedIfNull] string? Transport);
