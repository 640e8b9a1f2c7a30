using System.Globalization;
using MacroTheory.Ensembles;
using MacroTheory.Files.Cases;
using MacroTheory.Measurements;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Ensembles;
using MacroTheory.Reports.Text;
using MacroTheory.Studies.Scans;
using static System.FormattableString;

namespace MacroTheory.Reports.Scans;

/// <summary>The figures of a scan. Each has a curve for every combination of the keys that are not on its x axis.</summary>
internal static class ScanFigures
{
    private const int MostOverlaid = 14;
    private const string PlateauColumn = ".plateau_density";

    public static IEnumerable<Figure> Of(ScanOutcome scan)
    {
        string? numeric = scan.Plan.Keys
            .Where(key => scan.CurvesAlong(key).Count > 0 && scan.Points.All(result => result.Point.Value(key) is long or double))
            .OrderByDescending(key => key == SystemSection.Lx.Name)
            .FirstOrDefault();
        IEnumerable<Figure?> figures = scan.Plan.Simulates ? [.. Scaling(scan), .. Overlays(scan), Survival(scan)] : [];
        return (numeric is null ? figures : [.. figures, Trends(scan, numeric), Theory(scan, numeric)]).OfType<Figure>();
    }

    private static IEnumerable<Figure?> Scaling(ScanOutcome scan)
    {
        string rescaled = scan.Plan.RescaleTo is { } ratio ? Invariant($", rescaled to L_y/L_x = {ratio}") : "";
        yield return LogLog(scan, scan.StripeCount, "scan-stripe-count", "stripe count", "The stripe count" + rescaled);
        yield return LogLog(scan, ScanOutcome.Current, "scan-current", "current", "The current deep inside the stripes");
        yield return LogLog(
            scan, ScanOutcome.StructurePeak, "scan-structure-peak", "peak of S(0, k_y)", "The structure factor's peak");
    }

    private static Figure? LogLog(ScanOutcome scan, ScalingQuantity quantity, string name, string axis, string subject)
    {
        ScalingFit[] fits = [.. scan.Fits.Where(fit => fit.Quantity == quantity && fit.Law is not null)];
        var plot = new Plot("L_x", axis) { LogX = true, LogY = true };
        foreach (var (index, (_, curve, law)) in fits.Index())
        {
            string label =
                $"exponent {Show(law!.Exponent)}" + (law.Sizes.Count > 2 ? $", last two sizes {Show(law.LocalSlope)}" : "");
            plot.Means(curve.Name == "" ? label : $"{Label.Literal(curve.Name)}: {label}", curve, SystemSection.Lx.Name, index,
                result => quantity.Of(result.Point, result.Ensemble!));
            plot.Line(null, law.Sizes, law.Sizes.Select(law.At), Style.Series(index) with { Thickness = 1.1 });
        }

        return fits.Length == 0 ? null : Figure.Row(
            name, $"{subject}, against L_x. Lines are fitted power laws, with errors from a bootstrap over realizations.", plot);

        static string Show(Estimate slope) => Rounding.Show(slope, digitsWithoutError: 3).Replace('-', '−');
    }

    /// <summary>One figure for each curve along Lx, with its sizes overlaid; without such curves, one for all points.</summary>
    private static IEnumerable<Figure> Overlays(ScanOutcome scan)
    {
        var alongLx = scan.CurvesAlong(SystemSection.Lx.Name);
        IEnumerable<ScanCurve> all = alongLx.Count > 0 ? alongLx : [new ScanCurve([], scan.Points)];
        ScanCurve[] groups = [.. all.Where(curve => curve.Points.Count <= MostOverlaid).Take(MostOverlaid)];
        foreach (var (index, group) in groups.Index())
        {
            string suffix = groups.Length > 1 ? $"-{index + 1}" : "";
            string? title = group.Name == "" ? null : Label.Literal(group.Name);
            string[] varied = [.. scan.Plan.Keys.Except(group.FixedKeys)];
            LabelledEnsemble[] curves = [.. group.Points.Select(result =>
                new LabelledEnsemble(Legend(result.Point.Describe(varied)), result.Ensemble!, result.Point.Case.Lattice))];
            yield return EnsembleFigures.StructureFactor("scan-structure-factor" + suffix, curves) with { Title = title };
            yield return EnsembleFigures.Series("scan-series" + suffix, curves) with { Title = title };
        }
    }

    private static Figure? Survival(ScanOutcome scan)
    {
        string key = SimulationSection.StartStripesKey.Name;
        if (scan.CurvesAlong(key) is not { Count: > 0 } curves)
        {
            return null;
        }

        var plot = new Plot("stripes at the start", "stripes in the averaging window");
        foreach (var (index, curve) in curves.Index())
        {
            plot.Means(Legend(curve.Name), curve, key, index, result => Count(result.Ensemble!));
        }

        double[] starts = [.. scan.Points.Select(result => Coordinate(result, key)).Distinct().Order()];
        plot.Line("unchanged", starts, starts, Style.Guide);
        return Figure.Row("scan-start-stripes", "The stripe count that a run keeps, against the one that it starts from.", plot);

        // The paper's count takes a bridged pair for one stripe, so it serves only where the domains cannot be counted.
        static Estimate Count(Ensemble one) => double.IsNaN(one.DomainCount.Value) ? one.StripeCount : one.DomainCount;
    }

    private static Figure? Trends(ScanOutcome scan, string key) => !scan.Plan.Simulates || key == SystemSection.Lx.Name
        ? null
        : Figure.Stack(
            "scan-measurements",
            $"The simulated means against {Label.Literal(key)}.",
            Trend(scan, key, "energy per site", withLegend: true, result => result.Ensemble!.EnergyPerSite),
            Trend(scan, key, "stripe count", withLegend: false, result => scan.StripeCount.Of(result.Point, result.Ensemble!)),
            Trend(scan, key, "current", withLegend: false, result => result.Ensemble!.Current));

    private static Plot Trend(ScanOutcome scan, string key, string axis, bool withLegend, Func<PointResult, Estimate> quantity)
    {
        var plot = new Plot(Axis(key), axis);
        foreach (var (index, curve) in scan.CurvesAlong(key).Index())
        {
            plot.Means(withLegend ? Legend(curve.Name) : null, curve, key, index, quantity);
        }

        return plot;
    }

    private static Figure? Theory(ScanOutcome scan, string key)
    {
        (string Ending, string Axis)[] quantities =
        [
            (PlateauColumn, "ρ̃ at the hottest point"),
            (".omega0_fraction", "area of Ω₀"),
            (".violation_max", "largest violation"),
        ];
        var plots = new List<Plot>();
        foreach (var (ending, axis) in quantities)
        {
            var plot = new Plot(Axis(key), axis);
            var series =
                from column in scan.TheoryColumns
                where column.EndsWith(ending, StringComparison.Ordinal)
                from curve in scan.CurvesAlong(key)
                select (column, curve);
            foreach (var (index, (column, curve)) in series.Index())
            {
                string label =
                    column[..^ending.Length].Replace(".stripes_", ", N = ") + (curve.Name == "" ? "" : ", " + curve.Name);
                plot.Means(Legend(label), curve, key, index, result => new(result.Theory(column), double.NaN));
            }

            if (ending == PlateauColumn)
            {
                AddSimulatedPlateau(plot, scan, key);
            }

            plots.AddRange(plot.Traces.Count > 0 ? [plot] : []);
        }

        return plots.Count == 0
            ? null
            : Figure.Stack("scan-theory", $"The theory's results against {Label.Literal(key)}.", plots);
    }

    /// <summary>Every closure's comparison holds the same simulated plateau, so the first one's is drawn.</summary>
    private static void AddSimulatedPlateau(Plot plot, ScanOutcome scan, string key)
    {
        string? column = scan.TheoryColumns.FirstOrDefault(name => name.EndsWith(".simulated_plateau", StringComparison.Ordinal));
        if (column is null)
        {
            return;
        }

        foreach (var curve in scan.CurvesAlong(key))
        {
            string label = "simulated, hottest tenth" + (curve.Name == "" ? "" : ", " + curve.Name);
            plot.Means(
                Legend(label), curve, key, plot.Traces.Count, point =>
                    new(point.Theory(column), point.Theory(column + "_error")));
        }
    }

    private static void Means(
        this Plot plot, string? label, ScanCurve curve, string key, int series, Func<PointResult, Estimate> quantity)
    {
        Estimate[] means = [.. curve.Points.Select(quantity)];
        plot.Points(
            label,
            curve.Points.Select(result => Coordinate(result, key)),
            means.Select(mean => mean.Value),
            means.Select(mean => mean.Error),
            Style.Series(series));
    }

    private static double Coordinate(PointResult result, string key) =>
        Convert.ToDouble(result.Point.Value(key) ?? double.NaN, CultureInfo.InvariantCulture);

    private static string Axis(string key) => key == SystemSection.Lx.Name ? "L_x" : Label.Literal(key);

    private static string? Legend(string text) => text == "" ? null : Label.Literal(text).Replace("lx = ", "L_x = ");
}
