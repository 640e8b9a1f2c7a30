using MacroTheory.Checks;
using MacroTheory.Model;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies.Checking;

/// <summary>Puts the results of <c>check</c> into the summary's records.</summary>
internal static class CheckSummary
{
    public static CheckPart Of(ComparisonResult result) => new(
        Comparisons(result.Sets[0].Assessment),
        [.. result.Sets.SelectMany(Checks)],
        [.. result.Sets.Select(set => Data(set, result.Case.Orientation.Turn(set.Data.Observation.Lattice)))],
        result.Stripes?.Summarize(),
        result.Stripes?.Phases?.Summarize());

    private static IEnumerable<DataCheckEntry> Checks(AssessedData set, int index) =>
        set.Conclusion.Findings.Select(finding => new DataCheckEntry(CheckEntry.Of(finding.Result))
        {
            Closure = finding.Prediction?.Name,
            Data = set.Data.Label,
            DataIndex = index,
        });

    private static OrderedDictionary<string, ComparisonEntry> Comparisons(Assessment assessment) =>
        assessment.Comparisons.ByName(comparison => comparison.Prediction.Name, comparison => new ComparisonEntry(
            comparison.Curve.Errors is null
                ? comparison.SimulatedPlateau with { Error = double.NaN }
                : comparison.SimulatedPlateau,
            comparison.PredictedPlateau,
            comparison.Shape is null ? null : comparison.ExpectedPlateau,
            comparison.Rms,
            comparison.RmsWithShape,
            comparison.ShapeObstacle,
            comparison.RmsInOmega0,
            comparison.RmsInHotterHalf));

    private static DataEntry Data(AssessedData set, Lattice lattice)
    {
        var (data, assessment, conclusion, _) = set;
        bool hasShape = assessment.Comparisons.Any(comparison => comparison.Shape is not null);
        return new(
            data.Label,
            data.Path,
            data.File?.Sha256,
            data.Kind,
            lattice.Lx,
            lattice.Ly,
            data.File?.Assumptions ?? [],
            Stripes: hasShape ? assessment.Stripes.Count : null,
            StripesSource: hasShape ? assessment.Stripes.Source : null,
            NoShapeReason: hasShape ? null : assessment.Comparisons[^1].ShapeObstacle,
            conclusion.Outcomes,
            conclusion.Reason,
            conclusion.SweepsNeeded,
            assessment.Temperature.Factor,
            set.Hint.Value,
            Comparisons(assessment));
    }
}
