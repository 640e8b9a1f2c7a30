using System.Globalization;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Model;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Stripes;
using MacroTheory.Studies;
using MacroTheory.Studies.Scans;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Reports.Scans;

/// <summary>ρ̃(x) and the stripes' outlines of a scan's points, on one pair of axes each.</summary>
/// <param name="scan">The scan.</param>
/// <param name="folder">Its output folder. A scan keeps no curves of the theory in memory, so they are read from there.</param>
internal sealed class ScanProfiles(ScanOutcome scan, string folder)
{
    /// <summary>A figure for each closure, or one of the simulations alone.</summary>
    public IEnumerable<Figure?> All()
    {
        List<PointResult> points = [.. scan.Points.Where(point => !point.Point.Case.Upright.Temperature.DependsOnY)];
        if (points.Count < 2)
        {
            return [];
        }

        var closures = points.Where(point => point.Summary.Prediction is not null)
            .SelectMany(point => point.Point.Case.Predictions).DistinctBy(prediction => prediction.Name).ToList();
        return closures.Count == 0 ? [Draw(points, null)] : closures.Select(closure => Draw(points, closure));
    }

    private Figure? Draw(List<PointResult> points, Prediction? theory)
    {
        var all = points.SelectMany(point => Shapes(point, theory).DefaultIfEmpty(), (Point, Shape) => (Point, Shape)).ToList();
        var shown = SharedAxes.Spread(all);
        string[] counts = [.. shown.Select(one => one.Shape?.Description).OfType<string>().Distinct()];
        var axes = new SharedAxes(shown.Select(one => one.Point.Lx));
        foreach (var (index, (point, shape)) in shown.Index())
        {
            string? count = counts.Length > 1 ? shape?.Description : null;
            string label = ScanAxes.Join(ScanAxes.Legend(point.Point.Describe(scan.Plan.Keys)), count);
            var style = Style.Series(index);
            if (shape is not null)
            {
                var outline = Rows(point, shape, "outline.csv").Select(row => scan.Orientation.Turn((row["x"], row["y"])));
                axes.Outline(label, style, point.Lx, [.. outline]);
                axes.Profile(label, style, [.. Rows(point, shape, "profile.csv").Select(row => row["rho"])]);
            }
            else if (theory is not null && Own(point, theory) is { } own)
            {
                axes.Profile(label, style, own.OnSites(new Lattice(point.Lx, 1), own.Density).Values);
            }

            if (point.Ensemble is { } ensemble)
            {
                axes.Measured(label, style, ensemble.Profile);
            }
        }

        bool hasShapes = counts.Length > 0, lacksSome = shown.Exists(one => one.Shape is null);
        string caption = (hasShapes ? "The steady outline of one stripe, not to scale, and the density" : "The density")
            + " averaged over y, at " + (shown.Count < all.Count ? $"{shown.Count} points" : "every point") + " of the scan."
            + (theory is null ? "" : $" Lines are the theory: {ScanAxes.Join([Label.Literal(theory.Name), .. counts])}.")
            + (hasShapes && lacksSome ? " Where no steady shape exists, they are for an infinite lattice." : "")
            + (shown[0].Point.Ensemble is null ? "" : " Markers are the simulation, with one standard error.");
        return axes.Figure($"scan-profiles{theory?.Model?.Suffix}", caption)?.Turn(scan.Orientation);
    }

    private static Prediction? Own(PointResult point, Prediction theory) =>
        point.Point.Case.Upright.Predictions.FirstOrDefault(one => one.Name == theory.Name);

    private IEnumerable<SolutionEntry> Shapes(PointResult point, Prediction? theory) =>
        (point.Summary.Stripes?.Stripes ?? []).Where(solution =>
            solution.Closure == theory?.Name
            && File.Exists(PathOf(point, solution, "outline.csv"))
            && File.Exists(PathOf(point, solution, "profile.csv")));

    private string PathOf(PointResult point, SolutionEntry solution, string name) =>
        Path.Combine(folder, ScanPlan.RelativeFolder(point.Point), solution.Folder, name);

    /// <summary>The rows of a table that <see cref="StripesOutput"/> has written. What is no number leaves a gap.</summary>
    private IEnumerable<Row> Rows(PointResult point, SolutionEntry solution, string name)
    {
        string[][] lines = [.. File.ReadLines(PathOf(point, solution, name)).Select(line => line.Split(','))];
        return lines.Skip(1).Select(cells => new Row(lines[0], cells));
    }

    private sealed record Row(string[] Header, string[] Cells)
    {
        public double this[string column] =>
            double.TryParse(Cells.ElementAtOrDefault(Array.IndexOf(Header, column)), CultureInfo.InvariantCulture, out var cell)
                ? cell
                : double.NaN;
    }
}
