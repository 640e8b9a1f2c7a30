using MacroTheory.Checks;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Cases;
using MacroTheory.MonteCarlo;
using MacroTheory.Observations;
using MacroTheory.Reports.Checks;
using MacroTheory.Reports.Drawing;

namespace MacroTheory.Reports;

/// <summary>The theory drawn over a simulation, for scripts.</summary>
public static class Overlay
{
    /// <summary>
    /// Writes <c>overlay.png</c>, <c>overlay-mu.png</c> and, where the stripes have a steady shape, <c>shape.png</c>, with their
    /// SVG, PDF and CSV in <c>figures/</c>.
    /// </summary>
    /// <param name="folder">Where to write. It is made if need be.</param>
    /// <param name="predictions">One or more theories, for the temperature and the filling that were simulated.</param>
    /// <param name="realizations">One or more independent runs with the same settings.</param>
    /// <exception cref="InputException">There is no prediction or no realization, or the lattices differ.</exception>
    public static void Save(
        string folder, IReadOnlyList<Prediction> predictions, params IReadOnlyList<SimulationResult> realizations)
    {
        if (predictions.Count == 0)
        {
            throw new InputException("An overlay needs a prediction.");
        }

        var observation = Observation.Of(realizations);
        var rules = new CheckRules { RateFollowsTemperature = realizations[0].Settings.RateFollowsTemperature };
        var (orientation, dynamics) = (realizations[0].Orientation, realizations[0].Settings.Dynamics);
        var assessment = Assessment.Of(observation, [.. predictions.Select(one => orientation.Turn(one, dynamics))], rules);
        var figures = new FigureBatch();
        figures.Add(folder, new OverlayFigures([("simulation", assessment)]).All());
        figures.Turn(orientation);
        figures.Save(FigureLook.Default, threads: 1);
    }
}
