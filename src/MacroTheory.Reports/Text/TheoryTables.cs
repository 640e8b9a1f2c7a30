using MacroTheory.Model;
using MacroTheory.Studies.Theory;
using MacroTheory.Thermodynamics;
using static MacroTheory.Reports.Text.Rounding;

namespace MacroTheory.Reports.Text;

/// <summary>The tables of <c>predict</c>, <c>eos</c> and <c>transport</c>.</summary>
internal static class TheoryTables
{
    /// <summary>A longer table of states would scroll off the screen, and is in eos.csv.</summary>
    private const int MostRows = 40;

    public static IEnumerable<TextBlock> Of(PredictionResult result)
    {
        yield return new(
            "Prediction",
            ["theory", "ρ at the hottest point", "boundary temperature", "area of Ω₀"],
            result.Predictions.Select(prediction => new[]
            {
                prediction.Label,
                double.IsNaN(prediction.PlateauDensity) ? "left open" : Number(prediction.PlateauDensity, 7),
                Number(prediction.BoundaryTemperature, 7),
                Number(prediction.Omega0Fraction, 7),
            }));
        var kinds = result.Predictions.GroupBy(PredictionResult.Describe).ToArray();
        foreach (var kind in kinds)
        {
            yield return new(kinds.Length == 1 ? kind.Key : $"{kind.First().Name}: {kind.Key}");
        }
    }

    public static IEnumerable<TextBlock> Of(EosResult result)
    {
        if (!result.IsTable)
        {
            return OfState(result.States[0]);
        }

        var rows = result.States.Select(state =>
            new[] { state.Temperature, state.Density, state.Mu, state.Mobility, state.HeatOfTransport, state.Diffusivity }
                .Select(value => Number(value)));
        return result.States.Count > MostRows
            ? []
            : [new("Equation of state, with static coefficients", ["T", "ρ", "μ", "σ", "Q", "D"], rows)];
    }

    public static TextBlock Of(TransportResult result) => new(
        "Transport coefficients",
        ["T", "ρ", .. TransportCoefficient.All.SelectMany(one => (string[])[one.Symbol, "static"])],
        result.Points.Select(point => (string[])
        [
            OrInfinity(point.Temperature, 6),
            Number(point.Density),
            .. TransportCoefficient.All.SelectMany(one =>
                (string[])[Number(one.Measured(point)), Number(one.StaticAt(point), 4)]),
        ]));

    private static IEnumerable<TextBlock> OfState(ThermodynamicState state)
    {
        string kind = $"static, {state.Acceptance.Label()}";
        yield return new("Equation of state", ["quantity", "value", "numerical error"],
        [
            ["temperature T", OrInfinity(state.Temperature, 10), ""],
            ["density ρ", Number(state.Density, 10), Error(state.DensityError)],
            ["chemical potential μ", OrInfinity(state.Mu, 9), Error(state.MuError)],
            ["coexistence density ρ_c", Number(state.SpontaneousDensity, 10), ""],
            [$"mobility σ ({kind})", Number(state.Mobility, 7), ""],
            [$"heat of transport Q ({kind})", Number(state.HeatOfTransport, 7), ""],
            [$"diffusivity D ({kind})", Number(state.Diffusivity, 5), ""],
        ]);
        if (state.PhasesCoexist)
        {
            yield return new(
                "Two phases coexist at this density, so μ = 0. σ, Q and D are those of the phase that takes up more room.");
        }

        static string Error(double error) => error > 0 ? Number(error, 1) : "";
    }

    private static string OrInfinity(double value, int digits) => value switch
    {
        double.PositiveInfinity => "∞",
        double.NegativeInfinity => "-∞",
        _ => Number(value, digits),
    };
}
