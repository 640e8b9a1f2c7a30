using System.Text.Json.Nodes;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Output;
using MacroTheory.Measurements;
using MacroTheory.Studies.Simulations;
using MacroTheory.Studies.Summaries;
using Row = System.Collections.Generic.OrderedDictionary<string, object?>;

namespace MacroTheory.Studies.Scans;

/// <summary>A scan as tables: a row for each point in scan.csv, and a row for each power law in exponents.csv.</summary>
internal sealed class ScanRows(ScanOutcome scan)
{
    public IReadOnlyList<Row> Points { get; } = [.. scan.Points.Select(point => PointRow(scan, point))];

    public IReadOnlyList<Row> Exponents { get; } = [.. scan.Fits.Where(fit => fit.Law is not null).Select(FitRow)];

    /// <summary>The summary's <c>scan</c>.</summary>
    public JsonObject ToJson() => new()
    {
        ["points"] = ToJson(Points),
        ["exponents"] = ToJson(Exponents),
        ["warnings"] = JsonFile.List(scan.Warnings),
    };

    private static Row PointRow(ScanOutcome scan, PointResult result)
    {
        var row = KeyRow(result.Point, scan.Plan.Keys);
        row[SystemSection.Lx.Name] = (long)result.Point.Case.Lattice.Lx;
        row[SystemSection.Ly.Name] = (long)result.Point.Case.Lattice.Ly;
        if (result.Ensemble is { } ensemble)
        {
            foreach (var (name, value) in SummaryFormat.Cells(EnsembleSummary.Means(ensemble, result.Point.Case.Upright.Lattice)))
            {
                row[name] = value;
            }

            row["realizations_warned"] = (long)ensemble.Warned;
        }

        foreach (Observable observable in scan.Observables)
        {
            Add(row, observable.Column, scan.At(result, observable).Mean);
        }

        foreach (var (name, value) in result.TheoryValues)
        {
            row[name] = value;
        }

        row["folder"] = ScanPlan.RelativeFolder(result.Point);
        return row;
    }

    private static Row FitRow(ScalingFit fit)
    {
        Row row = KeyRow(fit.Curve.Points[0].Point, fit.Curve.FixedKeys);
        row["quantity"] = fit.Observable.Column;
        Add(row, "exponent", fit.Law!.Exponent);
        Add(row, "local_slope", fit.Law.LocalSlope);
        row["prefactor"] = fit.Law.Prefactor;
        row["sizes"] = (long)fit.Law.Sizes.Count;
        return row;
    }

    private static Row KeyRow(ScanPoint point, IEnumerable<string> keys) =>
        new(keys.Select(key => KeyValuePair.Create(key, point.Value(key))));

    private static void Add(Row row, string name, Estimate estimate) =>
        (row[name], row[name + "_error"]) = (estimate.Value, estimate.Error);

    private static JsonArray ToJson(IEnumerable<Row> rows) =>
    [
        .. rows.Select(row => new JsonObject(
            row.Select(cell => KeyValuePair.Create(cell.Key, cell.Value is null ? null : CaseValue.ToJson(cell.Value))))),
    ];
}
