using System.Globalization;
using MacroTheory.Files.Cases;
using MacroTheory.Measurements;
using MacroTheory.Reports.Drawing;
using MacroTheory.Studies.Scans;

namespace MacroTheory.Reports.Scans;

/// <summary>A scan's keys on the axes and in the legends of figures.</summary>
internal static class ScanAxes
{
    /// <summary>The keys whose last word alone would not tell a reader what they are.</summary>
    private static readonly Dictionary<string, string> Symbols = new()
    {
        ["lx"] = "L_x",
        ["ly"] = "L_y",
        ["mean"] = "mean T",
        ["amplitude"] = "amplitude of T",
        ["stripes"] = "N",
        ["start_stripes"] = "stripes at the start",
    };

    public static string Name(string key) =>
        Symbols.GetValueOrDefault(CaseKeys.LastWord(key)) ?? Label.Literal(CaseKeys.LastWord(key).Replace('_', ' '));

    /// <summary>"lx = 50, mean = 0.4" with the keys in a reader's words; null for no text.</summary>
    public static string? Legend(string settings) => settings == "" ? null : string.Join(", ", settings.Split(", ").Select(
        setting => setting.Split(" = ", 2) is [var key, var value]
            ? $"{Name(key)} = {Label.Literal(value)}"
            : Label.Literal(setting)));

    public static string Join(params string?[] phrases) => string.Join(", ", phrases.Where(one => !string.IsNullOrEmpty(one)));

    public static double Coordinate(PointResult result, string key) =>
        Convert.ToDouble(result.Point.Value(key) ?? double.NaN, CultureInfo.InvariantCulture);

    /// <summary>The title of a key's axis, which shows the inverse of a key that reaches infinity.</summary>
    public static string Title(IEnumerable<PointResult> points, string key) =>
        ReachesInfinity(points, key) ? $"1 / {Name(key)}" : Name(key);

    public static void Means(
        this Plot plot, string? label, ScanCurve curve, string key, Style style, Func<PointResult, Estimate> quantity)
    {
        Estimate[] means = [.. curve.Points.Select(quantity)];
        bool isInverse = ReachesInfinity(curve.Points, key);
        plot.Points(
            label,
            curve.Points.Select(result => isInverse ? 1 / Coordinate(result, key) : Coordinate(result, key)),
            means.Select(mean => mean.Value),
            means.Select(mean => mean.Error),
            style);
    }

    private static bool ReachesInfinity(IEnumerable<PointResult> points, string key) =>
        points.Any(point => double.IsInfinity(Coordinate(point, key)));
}
