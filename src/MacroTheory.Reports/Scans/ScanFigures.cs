using MacroTheory.Ensembles;
using MacroTheory.Files.Cases;
using MacroTheory.Measurements;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Ensembles;
using MacroTheory.Reports.Text;
using MacroTheory.Studies;
using MacroTheory.Studies.Scans;
using static System.FormattableString;

namespace MacroTheory.Reports.Scans;

/// <summary>The figures of a scan. Each has a curve for every combination of the keys that are not on its x axis.</summary>
internal static class ScanFigures
{
    private const int MostOverlaid = 14;

    public static IEnumerable<Figure> Of(ScanOutcome scan)
    {
        string? numeric = scan.Plan.Keys
            .Where(key => scan.CurvesAlong(key).Count > 0 && scan.Points.All(result => result.Point.Value(key) is long or double))
            .OrderByDescending(key => key == scan.SizeKey)
            .FirstOrDefault();
        IEnumerable<Figure?> figures =
        [
            .. scan.Observables.GroupBy(one => one.Quantity).Select(alike => LogLog(scan, [.. alike])?.Turn(scan.Orientation)),
            .. scan.Points[0].Ensemble is null ? [] : (Figure?[])[.. Overlays(scan), Survival(scan)],
            .. numeric is null ? [] : (Figure?[])[Trends(scan, numeric), .. new TheoryTrends(scan, numeric).All()],
        ];
        return figures.OfType<Figure>();
    }

    /// <summary>One quantity against Lx, from every kind of run that measures it.</summary>
    private static Figure? LogLog(ScanOutcome scan, Observable[] alike)
    {
        ScalingFit[] fits = [.. scan.Fits.Where(fit => fit.Observable.Quantity == alike[0].Quantity && fit.Law is not null)];
        var plot = new Plot("L_x", alike[0].Quantity) { LogX = true, LogY = true };
        foreach (var (index, (observable, curve, law)) in fits.Index())
        {
            string which = ScanAxes.Join(alike.Length > 1 ? observable.Source : "", ScanAxes.Legend(curve.Name));
            string label = $"{which}{(which == "" ? "" : ": ")}exponent {Show(law!.Exponent)}";
            Estimate[] means = [.. curve.Points.Select(point => scan.At(point, observable).Mean)];
            var sizes = curve.Points.Select(point => (double)point.Lx);
            plot.Points(label, sizes, means.Select(mean => mean.Value), means.Select(mean => mean.Error), Style.Series(index));
            plot.Line(null, law.Sizes, law.Sizes.Select(law.At), Style.Series(index) with { Thickness = 1.1 });
        }

        bool isRescaled = alike[0].Quantity == Observable.StripeCount && scan.Plan.RescaleTo is not null;
        string rescaled = isRescaled ? Invariant($", rescaled to L_y/L_x = {scan.Plan.RescaleTo},") : "";
        string[] bends = [.. fits.Where(fit => fit.Law!.Sizes.Count > 2).Select(fit => Show(fit.Law!.LocalSlope))];
        return fits.Length == 0 ? null : Figure.Row(
            "scan-" + CaseKeys.LastWord(alike[0].Column).Replace("_rescaled", "").Replace('_', '-'),
            $"The {alike[0].Quantity}{rescaled} against L_x. Lines are fitted power laws, with errors from a bootstrap over "
            + "realizations."
            + (bends.Length == 0 ? "" : $" The slope between the two largest sizes: {string.Join("; ", bends)}."),
            plot);

        static string Show(Estimate slope) => Rounding.Show(slope, digitsWithoutError: 3).Replace('-', '−');
    }

    /// <summary>One figure for each curve along Lx, with its sizes overlaid; without such curves, one for all points.</summary>
    private static IEnumerable<Figure> Overlays(ScanOutcome scan)
    {
        var alongLx = scan.CurvesAlong(scan.SizeKey);
        IEnumerable<ScanCurve> all = alongLx.Count > 0 ? alongLx : [new ScanCurve([], scan.Points)];
        ScanCurve[] groups = [.. all.Where(curve => curve.Points.Count <= MostOverlaid).Take(MostOverlaid)];
        foreach (var (index, group) in groups.Index())
        {
            string suffix = groups.Length > 1 ? $"-{index + 1}" : "";
            string? title = ScanAxes.Legend(group.Name);
            string[] varied = [.. scan.Plan.Keys.Except(group.FixedKeys)];
            LabelledEnsemble[] curves = [.. group.Points.Select(result =>
                new LabelledEnsemble(Legend(result), result.Ensemble!, result.Point.Case.Upright.Lattice))];
            var structure = EnsembleFigures.StructureFactor("scan-structure-factor" + suffix, curves);
            yield return structure.Turn(scan.Orientation) with { Title = title };
            yield return EnsembleFigures.Series("scan-series" + suffix, curves) with { Title = title };

            string? Legend(PointResult result) => ScanAxes.Legend(result.Point.Describe(varied));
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
            plot.Means(ScanAxes.Legend(curve.Name), curve, key, Style.Series(index), result => Count(result.Ensemble!));
        }

        double[] starts = [.. scan.Points.Select(result => ScanAxes.Coordinate(result, key)).Distinct().Order()];
        plot.Line("unchanged", starts, starts, Style.Guide);
        return Figure.Row("scan-start-stripes", "The stripe count that a run keeps, against the one that it starts from.", plot);

        // The paper's count takes a bridged pair for one stripe, so it serves only where the domains cannot be counted.
        static Estimate Count(Ensemble one) => double.IsNaN(one.DomainCount.Value) ? one.StripeCount : one.DomainCount;
    }

    /// <summary>The long runs' means against a key other than Lx. A marker means the same in every panel.</summary>
    private static Figure? Trends(ScanOutcome scan, string key)
    {
        if (!scan.Plan.Simulates || key == scan.SizeKey)
        {
            return null;
        }

        var panels = new TrendPanels(scan, key);
        if (scan.Points[0].Ensemble is not null)
        {
            panels.Add("energy per site", Source(scan.Observables.First()), point => point.Ensemble!.EnergyPerSite);
        }

        foreach (Observable observable in scan.Observables)
        {
            panels.Add(observable.Quantity, Source(observable), point => scan.At(point, observable).Mean);
        }

        return panels.Figure("scan-measurements", "The means over realizations");

        string Source(Observable observable) => scan.Plan.Kinds.Count > 1 ? observable.Source : "";
    }
}
