using System.Text.Json.Nodes;
using MacroTheory.Files.Formats;
using MacroTheory.Files.Output;
using MacroTheory.Measurements;
using MacroTheory.MonteCarlo;
using MacroTheory.Reports.Drawing;
using MacroTheory.Thermodynamics;
using static System.FormattableString;

namespace MacroTheory.Reports.Theory;

/// <summary>What <c>transport</c> prints and writes: each measured coefficient beside its static estimate.</summary>
internal static class TransportOutput
{
    private const int FormatVersion = 1;

    public static IReadOnlyList<Coefficient> Coefficients { get; } =
    [
        new("mobility", "σ", point => point.Mobility, state => state.Mobility),
        new("heat_of_transport", "Q", point => point.HeatOfTransport, state => state.HeatOfTransport),
        new("diffusivity", "D", Diffusivity, state => state.Diffusivity),
    ];

    /// <summary>Writes transport.csv, its figure, and transport.json, which it returns.</summary>
    public static JsonObject Write(string folder, TransportMeasurement measurement, IReadOnlyList<MeasuredTransport> points)
    {
        (string Name, double Value)[][] rows = [.. points.Select(Row)];
        CsvFile.Write(
            Path.Combine(folder, "transport.csv"),
            rows[0].Select(cell => cell.Name),
            rows.Select(row => row.Select(cell => (object?)cell.Value)));
        var summary = new JsonObject
        {
            ["format_version"] = FormatVersion,
            ["version"] = ProgramInfo.Version,
            ["lx"] = measurement.Lattice.Lx,
            ["ly"] = measurement.Lattice.Ly,
            ["sweeps"] = measurement.Sweeps,
            ["window"] = measurement.Window,
            ["seed"] = measurement.Seed,
            ["points"] = new JsonArray(
                [.. rows.Select(
                    row => new JsonObject(row.Select(cell => KeyValuePair.Create<string, JsonNode?>(cell.Name, cell.Value))))]),
        };
        JsonFile.Write(Path.Combine(folder, "transport.json"), summary);
        Draw(points).Save(folder);
        return summary;
    }

    private static Estimate Diffusivity(MeasuredTransport point)
    {
        double stiffness = EquationOfState.Stiffness(point.Temperature, point.Density);
        return new Estimate(point.Mobility.Value * stiffness, point.Mobility.Error * stiffness);
    }

    private static (string, double)[] Row(MeasuredTransport point) =>
    [
        ("temperature", point.Temperature),
        ("density", point.Density),
        .. Coefficients.SelectMany(
            one => ((string, double)[])[(one.Name, one.Measured(point).Value), (one.Name + "_error", one.Measured(point).Error)]),
        .. Coefficients.Select(one => ("static_" + one.Name, one.StaticAt(point.Temperature, point.Density))),
    ];

    private static Figure Draw(IReadOnlyList<MeasuredTransport> points)
    {
        var isotherms = points.GroupBy(point => point.Temperature).OrderBy(isotherm => isotherm.Key).ToArray();
        return Figure.Stack(
            "transport",
            "The mobility σ, heat of transport Q and diffusivity D: measured (points, ± one standard error) and static (lines).",
            [.. Coefficients.Select(Panel)]);

        Plot Panel(Coefficient coefficient, int row)
        {
            var plot = new Plot("ρ", coefficient.Symbol);
            foreach (var (index, isotherm) in isotherms.Index())
            {
                double[] densities = [.. isotherm.Select(point => point.Density)];
                double[] fine = MathNet.Numerics.Generate.LinearSpaced(
                    60, Math.Max(0, densities.Min() - 0.01), Math.Min(1, densities.Max() + 0.01));
                Estimate[] measured = [.. isotherm.Select(coefficient.Measured)];
                plot.Line(null, fine, fine.Select(density => coefficient.StaticAt(isotherm.Key, density)), Style.Series(index))
                    .Points(
                    row == 0 ? Invariant($"T = {isotherm.Key:g4}") : null,
                    densities,
                    measured.Select(one => one.Value),
                    measured.Select(one => one.Error),
                    Style.Series(index));
            }

            return plot;
        }
    }

    /// <summary>One transport coefficient, with its name in files and its symbol for people.</summary>
    internal sealed record Coefficient(
        string Name, string Symbol, Func<MeasuredTransport, Estimate> Measured, Func<ThermodynamicState, double> Static)
    {
        /// <summary>The static estimate; NaN where phases coexist.</summary>
        public double StaticAt(double temperature, double density) =>
            EquationOfState.Interpolated(temperature, density) is { PhasesCoexist: false } state ? Static(state) : double.NaN;
    }
}
