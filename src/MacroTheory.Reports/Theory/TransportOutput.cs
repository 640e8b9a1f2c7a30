using MacroTheory.Files.Formats;
using MacroTheory.Files.Output;
using MacroTheory.Measurements;
using MacroTheory.MonteCarlo;
using MacroTheory.Reports.Drawing;
using MacroTheory.Studies.Theory;
using static System.FormattableString;

namespace MacroTheory.Reports.Theory;

/// <summary>What <c>transport</c> writes: each measured coefficient beside its static estimate.</summary>
internal static class TransportOutput
{
    public static void Write(TransportResult result, string folder, FigureBatch figures)
    {
        CsvFile.Write(
            Path.Combine(folder, "transport.csv"),
            result.Rows[0].Select(cell => cell.Name),
            result.Rows.Select(row => row.Select(cell => (object?)cell.Value)));
        JsonFile.Write(Path.Combine(folder, "transport.json"), result.ToJson());
        figures.Add(folder, Draw(result.Points));
    }

    private static Figure Draw(IReadOnlyList<MeasuredTransport> points)
    {
        var isotherms = points.GroupBy(point => point.Temperature).OrderBy(isotherm => isotherm.Key).ToArray();
        return Figure.Stack(
            "transport",
            "The mobility σ, heat of transport Q and diffusivity D: measured (points, ± one standard error) and static (lines).",
            [.. TransportCoefficient.All.Select(Panel)]);

        Plot Panel(TransportCoefficient coefficient, int row)
        {
            var plot = new Plot("ρ", coefficient.Symbol);
            foreach (var (index, isotherm) in isotherms.Index())
            {
                double[] densities = [.. isotherm.Select(point => point.Density)];
                double[] fine = MathNet.Numerics.Generate.LinearSpaced(
                    60, Math.Max(0, densities.Min() - 0.01), Math.Min(1, densities.Max() + 0.01));
                Estimate[] measured = [.. isotherm.Select(coefficient.Measured)];
                var estimates = fine.Select(density => coefficient.StaticAt(isotherm.Key, density, points[0].Acceptance));
                plot.Line(null, fine, estimates, Style.Series(index)).Points(
                    row == 0 ? Invariant($"T = {isotherm.Key:g4}") : null,
                    densities,
                    measured.Select(one => one.Value),
                    measured.Select(one => one.Error),
                    Style.Series(index));
            }

            return plot;
        }
    }
}
