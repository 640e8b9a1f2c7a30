using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Cases;
using MacroTheory.Model;
using MacroTheory.Reports.Drawing;
using MacroTheory.Studies;
using MacroTheory.Studies.Theory;

namespace MacroTheory.Reports.Theory;

/// <summary>The figures of <c>predict</c>.</summary>
internal static class PredictionFigures
{
    public static IEnumerable<Figure> All(CaseFile caseFile, PredictionCut cut, IReadOnlyList<PredictedFields> results)
    {
        Figure[] figures =
            [Density(caseFile, cut), Mu(caseFile, cut), .. caseFile.Temperature.DependsOnY ? results.Select(Maps) : []];
        return figures.Select(figure => figure with { Title = Label.Literal(caseFile.Title) });
    }

    private static Figure Density(CaseFile caseFile, PredictionCut cut)
    {
        string symbol = cut.Axis == "x" ? "ρ̃" : "ρ";
        var plot = Curves(new Plot(AxisLabel(cut), symbol) { Height = 2.5 }, caseFile, cut, prediction => prediction.Density);
        var predictions = caseFile.Predictions;
        double[] coexistence = cut.Of(Ising.SpontaneousDensity);
        double[] densities = [.. predictions.SelectMany(one => cut.Of(one.Density))];
        if (caseFile.Filling >= 0.5 || densities.Any(density => density > 0.5))
        {
            plot.Line("ρ_c(T)", cut.Positions, coexistence, Style.Guide);
        }

        if (caseFile.Filling < 0.5 || densities.Any(density => density < 0.5))
        {
            plot.Line(
                "1 − ρ_c(T)", cut.Positions, coexistence.Select(density => 1 - density), Style.Guide with { Dashes = [5, 3] });
        }

        bool[] open = Array.ConvertAll(cut.Of(predictions[0].Density), double.IsNaN);
        plot.ShadeX("left open", cut.Positions, open, Style.Series(4));
        var units = new BathUnits(caseFile.Temperature);
        var temperature = new Plot(AxisLabel(cut), units.TemperatureName)
            .Line(null, cut.Positions, cut.Of(units.Shown), Style.Data)
            .Horizontal(units.CriticalName, units.Shown(Ising.CriticalTemperature));
        return Figure.Stack(
            "prediction",
            $"The predicted density {symbol}({cut.Axis}), beside the coexistence curve. "
                + PredictionResult.Describe(predictions[0]),
            cut.Axis == units.TemperatureName ? [plot] : [plot, temperature]);
    }

    private static Figure Mu(CaseFile caseFile, PredictionCut cut)
    {
        var units = new BathUnits(caseFile.Temperature);
        var plot = new Plot(AxisLabel(cut), units.PotentialName);
        return Figure.Row(
            "prediction-mu",
            "The predicted chemical potential, from the equation of state of the two-dimensional Ising model.",
            Curves(plot, caseFile, cut, prediction => temperature => units.Potential(prediction, temperature)));
    }

    private static Plot Curves(Plot plot, CaseFile caseFile, PredictionCut cut, Func<Prediction, Func<double, double>> quantity)
    {
        var predictions = caseFile.Predictions;
        foreach (var prediction in predictions)
        {
            plot.Line(prediction.Label, cut.Positions, cut.Of(quantity(prediction)), ClosureStyles.Of(prediction, predictions));
        }

        return plot.ShadeX(
            predictions.Count > 1 ? $"Ω₀ of {predictions[0].Name}" : "Ω₀", cut.Positions, cut.Omega0(predictions[0]));
    }

    private static Figure Maps(PredictedFields result)
    {
        var (prediction, outline) = (result.Prediction, (result.Omega0, 0.5));
        var units = new BathUnits(prediction.Temperature);
        Field potential = units.Potential(result), bath = prediction.OnSites(potential.Lattice, units.Shown);
        bool bothSigns = potential.Values.Any(mu => mu > 0) && potential.Values.Any(mu => mu < 0);
        return Figure.Row(
            $"prediction-{prediction.Name}-maps",
            $"The temperature, and the density and chemical potential that {prediction.Label} predicts. The line bounds Ω₀."
                + (prediction.LeavesDensityOpen ? " The theory leaves the density open in the beige region." : ""),
            new Map(bath, units.TemperatureName) { Contour = outline },
            new Map(result.Density, "ρ") { Colours = ColourScale.Grey, Contour = outline, Title = prediction.Label },
            new Map(potential, units.PotentialName)
            {
                Colours = bothSigns ? ColourScale.Diverging : ColourScale.Sequential,
                Contour = outline,
            });
    }

    private static string AxisLabel(PredictionCut cut) => cut.Axis == "r" ? "r, in box lengths from the centre" : cut.Axis;
}
