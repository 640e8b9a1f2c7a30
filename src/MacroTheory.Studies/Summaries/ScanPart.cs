using System.Text.Json.Nodes;
using MacroTheory.Measurements;

namespace MacroTheory.Studies.Summaries;

/// <summary>What <c>scan</c> puts into the summary.</summary>
internal sealed record ScanPart(ScanEntry Scan);

/// <summary><c>scan</c>. Its rows have columns that depend on the case, so they are read through <see cref="ScanRow"/>.</summary>
internal sealed record ScanEntry(
    IReadOnlyList<JsonObject> Points, IReadOnlyList<JsonObject> Exponents, IReadOnlyList<string> Warnings);

/// <summary><c>scan.exponents[]</c>, after the scanned keys.</summary>
internal sealed record ExponentEntry(string Quantity, Estimate Exponent, Estimate LocalSlope, double Prefactor, long Sizes);

/// <summary>A row of scan.csv or of exponents.csv.</summary>
internal sealed class ScanRow(JsonObject cells)
{
    private const string PlateauEnding = ".plateau_density";

    /// <summary>The closures whose predictions the row holds.</summary>
    public IEnumerable<string> Closures =>
        from cell in cells
        where cell.Key.EndsWith(PlateauEnding, StringComparison.Ordinal)
        where !cell.Key.EndsWith(".shape" + PlateauEnding, StringComparison.Ordinal)
        select cell.Key[..^PlateauEnding.Length];

    /// <summary>The solutions that have a steady shape, as the starts of their columns' names.</summary>
    public IEnumerable<string> Shapes =>
        from cell in cells
        where cell.Key.EndsWith(".shape" + PlateauEnding, StringComparison.Ordinal)
        select cell.Key[..^PlateauEnding.Length];

    public SimulationMeans Simulation => field ??= SummaryFormat.Read<SimulationMeans>(cells);

    public ExponentEntry Fit => field ??= SummaryFormat.Read<ExponentEntry>(cells);

    public bool Has(string scannedKey) => cells.ContainsKey(scannedKey);

    /// <summary>The value of a scanned key; empty if this point does not use the key.</summary>
    public string Text(string scannedKey) => $"{cells[scannedKey]}";

    public PredictionEntry Prediction(string closure) => SummaryFormat.Read<PredictionEntry>(cells, closure + ".");

    public ShapeEntry Shape(string solution) => SummaryFormat.Read<ShapeEntry>(cells, solution + ".");

    /// <summary>The value of an <see cref="Observable"/>; NaN if the scan has no such column.</summary>
    public Estimate Mean(string column) => SummaryFormat.ReadEstimate(cells, column);

    public ComparisonEntry Comparison(string closure) => SummaryFormat.Read<ComparisonEntry>(cells, closure + ".");
}
