using System.Text.Json.Nodes;
using MacroTheory.Ensembles;
using MacroTheory.Files.Output;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies.Scans;

/// <summary>What a scan keeps of one point: no fields, so that thousands fit in memory.</summary>
/// <param name="point">The point.</param>
/// <param name="parts">What each of its results puts into the summary.</param>
internal sealed class PointResult(ScanPoint point, IReadOnlyDictionary<OutputPart, JsonObject> parts)
{
    public ScanPoint Point => point;

    /// <summary>Its numbers, as its own folder has them.</summary>
    public FolderSummary Summary { get; } = new(new Summary(
        point.Case.Resolved, parts.ToDictionary(part => part.Key, part => new PartContents(part.Value, []))));

    /// <summary>Its realizations of the Monte Carlo, if it has any.</summary>
    public Ensemble? Ensemble { get; init; }

    public IReadOnlyList<Observable> Observables { get; init; } = [];

    /// <summary>What its long runs have warned of.</summary>
    public IReadOnlyList<string> RunWarnings { get; init; } = [];

    /// <summary>The length along the gradient, which for a T(y) is Ly.</summary>
    public int Lx => Point.Case.Upright.Lattice.Lx;

    /// <summary>The numbers of the theory's commands, under their flat names in scan.csv, and without timings.</summary>
    public IEnumerable<(string Column, double Value)> TheoryValues =>
        from source in Sources()
        from cell in SummaryFormat.Cells(source.Record)
        where cell.Value is int or double && cell.Key != "count" && !cell.Key.EndsWith("seconds", StringComparison.Ordinal)
        let value = cell.Value is int whole ? whole : (double)cell.Value!
        where double.IsFinite(value)
        select ($"{source.Prefix}.{cell.Key}", value);

    private IEnumerable<(string Prefix, object Record)> Sources()
    {
        foreach (var (closure, prediction) in Summary.Prediction?.Prediction.AsEnumerable() ?? [])
        {
            yield return (closure, prediction);
        }

        foreach (var (closure, comparison) in Summary.Check?.Comparison.AsEnumerable() ?? [])
        {
            yield return (closure, comparison);
        }

        // A solution is named by its number of stripes, or by its geometry if an earlier one has that number.
        HashSet<string> taken = [];
        foreach (SolutionEntry solution in Summary.Stripes?.Stripes ?? [])
        {
            string counted = $"{solution.Closure}.stripes_{solution.Count}";
            string prefix = taken.Add(counted) ? counted : $"{solution.Closure}.stripes_{solution.Geometry}";
            yield return (prefix, solution);
            if (solution.Shape is { } shape)
            {
                yield return ($"{prefix}.shape", shape);
            }
        }
    }
}
