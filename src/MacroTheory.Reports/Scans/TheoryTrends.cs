using MacroTheory.Measurements;
using MacroTheory.Reports.Drawing;
using MacroTheory.Studies;
using MacroTheory.Studies.Scans;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Reports.Scans;

/// <summary>The theory's results against one key of a scan.</summary>
internal sealed class TheoryTrends(ScanOutcome scan, string key)
{
    private const string Plateau = "ρ̃ where hottest";

    /// <summary>Whether some point has several solutions under one closure. If not, N tells no two series apart.</summary>
    private readonly bool namesCounts =
        scan.Points.Any(point => Solutions(point).CountBy(one => one.Closure).Any(one => one.Value > 1));

    private IEnumerable<string> Series => scan.Points.SelectMany(Solutions).Select(NameOf).Distinct();

    public IEnumerable<Figure?> All() => [Theory(), Shapes()];

    private static IReadOnlyList<SolutionEntry> Solutions(PointResult point) => point.Summary.Stripes?.Stripes ?? [];

    private Figure? Theory()
    {
        var panels = new TrendPanels(scan, key);
        foreach (string closure in scan.Points.SelectMany(point => point.Summary.Prediction?.Prediction.Keys ?? []).Distinct())
        {
            panels.Add(Plateau, Label.Literal(closure), point => Of(point)?.PlateauDensity);
            panels.Add("area of Ω₀", Label.Literal(closure), point => Of(point)?.Omega0Fraction);

            PredictionEntry? Of(PointResult point) => point.Summary.Prediction?.Prediction.GetValueOrDefault(closure);
        }

        // Every closure's comparison holds the same simulated plateau.
        panels.Add(Plateau, "simulated, hottest tenth", point =>
            point.Summary.Check?.Comparison.Values.FirstOrDefault()?.SimulatedPlateau ?? new Estimate(double.NaN, double.NaN));
        foreach (string series in Series)
        {
            panels.Add("largest violation", series, point => Solution(point, series)?.ViolationMax);
            panels.Add(Observable.EntropyProduction, series, point => Solution(point, series)?.EntropyProduction);
        }

        foreach (Observable entropy in scan.Observables.Where(one => one.Quantity == Observable.EntropyProduction))
        {
            panels.Add(entropy.Quantity, entropy.Source, point => scan.At(point, entropy).Mean);
        }

        return panels.Figure("scan-theory", "The theory's results");
    }

    private Figure? Shapes()
    {
        var panels = new TrendPanels(scan, key);
        foreach (string series in Series)
        {
            panels.Add("length, in sites", series, point => Solution(point, series)?.Shape?.Length);
            panels.Add("greatest width, in sites", series, point => Solution(point, series)?.Shape?.WidthMax);
            panels.Add("plateau beside them", series, point => Solution(point, series)?.Shape?.PlateauDensity);
        }

        bool misses = scan.Points.Any(point => point.Summary.Stripes?.StripesWithoutShape.Count > 0);
        string remark =
            misses ? " Where a marker is missing, the stripes have no steady shape; that point's report says why." : "";
        return panels.Figure("scan-shapes", "The steady stripes", remark);
    }

    private SolutionEntry? Solution(PointResult point, string series) =>
        Solutions(point).FirstOrDefault(solution => NameOf(solution) == series);

    private string NameOf(SolutionEntry solution) =>
        ScanAxes.Join(Label.Literal(solution.Closure), namesCounts ? solution.Description : null);
}
