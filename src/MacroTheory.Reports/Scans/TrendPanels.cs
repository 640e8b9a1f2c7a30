using MacroTheory.Measurements;
using MacroTheory.Reports.Drawing;
using MacroTheory.Studies.Scans;

namespace MacroTheory.Reports.Scans;

/// <summary>
/// Several quantities against one scanned key, a panel for each. A series has one marker in all of them, and is named once.
/// </summary>
internal sealed class TrendPanels(ScanOutcome scan, string key)
{
    private readonly OrderedDictionary<string, Plot> plots = [];
    private readonly List<string> series = [];

    /// <summary>Adds a series for each curve of the scan on which the quantity exists.</summary>
    public void Add(string axis, string source, Func<PointResult, Estimate> quantity)
    {
        foreach (var curve in scan.CurvesAlong(key).Where(curve => curve.Points.Any(one => double.IsFinite(quantity(one).Value))))
        {
            string name = ScanAxes.Join(source, ScanAxes.Legend(curve.Name));
            if (!series.Contains(name))
            {
                series.Add(name);
            }

            plots.TryAdd(axis, new Plot(ScanAxes.Title(scan.Points, key), axis));
            plots[axis].Means(name == "" ? null : name, curve, key, Style.Series(series.IndexOf(name)), quantity);
        }
    }

    public void Add(string axis, string source, Func<PointResult, double?> quantity) =>
        Add(axis, source, point => new Estimate(quantity(point) ?? double.NaN, double.NaN));

    /// <summary>The figure; null if nothing was added.</summary>
    public Figure? Figure(string name, string subject, string remark = "") => plots.Count == 0
        ? null
        : Drawing.Figure.Stack(name, $"{subject}, against {ScanAxes.Name(key)}.{remark}", [.. plots.Values]);
}
