using MacroTheory.Checks;
using MacroTheory.Model;
using MacroTheory.Reports.Drawing;
using MacroTheory.Studies.Checking;

namespace MacroTheory.Reports.Checks;

/// <summary>The temperature that the snapshots show, against the case's.</summary>
internal static class TemperatureFigure
{
    private const int CurvePoints = 400;

    /// <summary>Null if no set of data shows a finite temperature.</summary>
    public static Figure? Of(IReadOnlyList<AssessedData> sets)
    {
        var measured = sets.Where(set => Bands(set).Count > 0).ToList();
        if (measured.Count == 0)
        {
            return null;
        }

        var bath = measured[0].Assessment.Comparisons[0].Prediction.Temperature;
        string quantity = ShowsInverse(bath) ? "1/T" : "T", axis = bath.DependsOnY ? $"the case's {quantity}" : "x / L_x";
        Plot temperature = new(axis, quantity) { Height = 2 }, ratio = new(axis, "measured T / case's T");
        DrawCase(temperature, bath);
        ratio.Horizontal(null, 1);
        foreach (var (index, set) in measured.Index())
        {
            var (bands, style) = (Bands(set), measured.Count == 1 ? Style.Data : Style.Series(index + 1));
            int lx = set.Assessment.Observation.Lattice.Lx;
            var places = bands.ConvertAll(band => bath.DependsOnY ? Shown(bath, band.Temperature) : band.X / lx);

            // A band pools a range of T, so its factor is put on the case's T at the band's own place.
            var own = bands.ConvertAll(band => bath.DependsOnY ? band.Temperature : bath.At(band.X / lx));
            var values = bands.Zip(own, (band, t) => Shown(bath, t * band.Factor.Value)).ToList();
            temperature.Points(
                Label.Literal(set.Data.Label),
                places,
                values,
                bands.Zip(values, (band, value) => value * band.Factor.Error / band.Factor.Value),
                style);
            ratio.Points(null, places, bands.Select(band => band.Factor.Value), bands.Select(band => band.Factor.Error), style);
        }

        return Figure.Stack(
            "temperature",
            "The temperature that the snapshots show, with one standard error. It is read from the bonds whose ends differ: in "
                + "local equilibrium those whose exchange costs ΔE outnumber those that gain ΔE by the factor exp(ΔE/T).",
            temperature,
            ratio);
    }

    private static List<Reading> Bands(AssessedData set) =>
        [.. (set.Assessment.Temperature.Thermometer?.Bands ?? []).Where(band =>
            double.IsFinite(band.Factor.Value * band.Temperature))];

    private static void DrawCase(Plot plot, TemperatureProfile bath)
    {
        double[] places = bath.DependsOnY
            ? [Shown(bath, bath.Minimum), Shown(bath, bath.Maximum)]
            : [.. Enumerable.Range(0, CurvePoints).Select(point => (double)point / CurvePoints)];
        plot.Line(
            "the case", places, places.Select(place => bath.DependsOnY ? place : Shown(bath, bath.At(place))), Style.Series(0));
    }

    private static bool ShowsInverse(TemperatureProfile bath) => double.IsInfinity(bath.Maximum);

    private static double Shown(TemperatureProfile bath, double temperature) =>
        ShowsInverse(bath) ? 1 / temperature : temperature;
}
