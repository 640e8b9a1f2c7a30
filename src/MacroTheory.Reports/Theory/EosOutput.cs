using System.Globalization;
using System.Text.Json.Nodes;
using MacroTheory.Files.Formats;
using MacroTheory.Reports.Drawing;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Reports.Theory;

/// <summary>What <c>eos</c> prints and writes.</summary>
internal static class EosOutput
{
    private const int MostCurves = 7;

    private static readonly (string Name, Func<ThermodynamicState, double> Value)[] Columns =
    [
        ("temperature", state => state.Temperature),
        ("density", state => state.Density),
        ("mu", state => state.Mu),
        ("rho_c", state => state.SpontaneousDensity),
        ("mobility", state => state.Mobility),
        ("heat_of_transport", state => state.HeatOfTransport),
        ("diffusivity", state => state.Diffusivity),
    ];

    public static JsonObject ToJson(ThermodynamicState state) =>
        new(Columns.Select(column => KeyValuePair.Create<string, JsonNode?>(column.Name, column.Value(state))))
        {
            ["phases_coexist"] = state.PhasesCoexist,
            ["density_error"] = state.DensityError,
            ["mu_error"] = state.MuError,
        };

    /// <summary>Writes eos.csv and its figure.</summary>
    public static void WriteTable(string folder, IReadOnlyList<ThermodynamicState> states)
    {
        CsvFile.Write(
            Path.Combine(folder, "eos.csv"),
            [.. Columns.Select(column => column.Name), "phases_coexist"],
            states.Select(state => Columns.Select(column => (object?)column.Value(state)).Append(state.PhasesCoexist)));
        Draw(states).Save(folder);
    }

    /// <summary>Isotherms against ρ, unless the table has more temperatures than states on each.</summary>
    private static Figure Draw(IReadOnlyList<ThermodynamicState> states)
    {
        int temperatures = states.DistinctBy(state => state.Temperature).Count(), each = states.Count / temperatures;
        bool isotherms = each >= temperatures, byMu = states.DistinctBy(state => state.Density).Count() > each;
        var (fixedName, held) = isotherms ? ("T", Columns[0].Value) : byMu ? ("μ", Columns[2].Value) : ("ρ", Columns[1].Value);
        var (axis, position) = isotherms ? ("ρ", Columns[1].Value) : ("T", Columns[0].Value);
        var curves = states.OrderBy(position).GroupBy(held).OrderBy(curve => curve.Key).ToArray();
        int stride = (curves.Length + MostCurves - 1) / MostCurves;
        return new Figure(
            "eos",
            "The equation of state, and the static mobility σ, heat of transport Q and diffusivity D. "
                + "The transport coefficients are left out where phases coexist.",
            Columns: 2,
            fixedName == "μ" ? Panel("ρ", state => state.Density) : Panel("μ", state => state.Mu),
            Panel("σ", SinglePhase(state => state.Mobility)),
            Panel("Q", SinglePhase(state => state.HeatOfTransport)),
            Panel("D", SinglePhase(state => state.Diffusivity)));

        static Func<ThermodynamicState, double> SinglePhase(Func<ThermodynamicState, double> value) =>
            state => state.PhasesCoexist ? double.NaN : value(state);

        Plot Panel(string quantity, Func<ThermodynamicState, double> value)
        {
            var plot = new Plot(axis, quantity);
            foreach (var curve in curves.Where((_, index) => index % stride == 0))
            {
                string? label = quantity is "μ" or "ρ"
                    ? string.Create(CultureInfo.InvariantCulture, $"{fixedName} = {curve.Key:g4}")
                    : null;
                _ = curve.Count() < 12
                    ? plot.Points(label, curve.Select(position), curve.Select(value))
                    : plot.Line(label, curve.Select(position), curve.Select(value));
            }

            return plot;
        }
    }
}
