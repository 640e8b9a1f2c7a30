using System.Globalization;
using MacroTheory.Files.Formats;
using MacroTheory.Reports.Drawing;
using MacroTheory.Studies.Theory;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Reports.Theory;

/// <summary>The table and the figure of <c>eos</c>.</summary>
internal static class EosOutput
{
    private const int MostCurves = 7;

    public static void Write(IReadOnlyList<ThermodynamicState> states, string folder, FigureBatch figures)
    {
        CsvFile.Write(
            Path.Combine(folder, "eos.csv"),
            [.. EosResult.Columns.Select(column => column.Name), "phases_coexist"],
            states.Select(
                state => EosResult.Columns.Select(column => (object?)column.Value(state)).Append(state.PhasesCoexist)));
        figures.Add(folder, Draw(states));
    }

    private static Func<ThermodynamicState, double> Quantity(string symbol) => symbol switch
    {
        "T" => state => state.Temperature,
        "μ" => state => state.Mu,
        _ => state => state.Density,
    };

    /// <summary>Isotherms against ρ, unless the table has more temperatures than states on each.</summary>
    private static Figure Draw(IReadOnlyList<ThermodynamicState> states)
    {
        int temperatures = states.DistinctBy(state => state.Temperature).Count(), each = states.Count / temperatures;
        bool isotherms = each >= temperatures, byMu = states.DistinctBy(state => state.Density).Count() > each;
        var (fixedName, axis) = isotherms ? ("T", "ρ") : (byMu ? "μ" : "ρ", "T");
        Func<ThermodynamicState, double> held = Quantity(fixedName), position = Quantity(axis);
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
