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

    public static void Means(
        this Plot plot, string? label, ScanCurve curve, string key, Style style, Func<PointResult, Estimate> quantity)
    {
        Estimate[] means = [.. curve.Points.Select(quantity)];
        plot.Points(
            label,
            curve.Points.Select(result => Coordinate(result, key)),
            means.Select(mean => mean.Value),
            means.Select(mean => mean.Error),
            style);
    }
}
