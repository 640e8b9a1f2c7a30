using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Formats;
using MacroTheory.Model;
using MacroTheory.Reports.Drawing;
using MacroTheory.Studies.Theory;

namespace MacroTheory.Reports.Theory;

/// <summary>One prediction on the sites of a lattice. For T(x) the fields have a single row.</summary>
internal sealed record PredictedFields(Prediction Prediction, Field Density, Field Mu, Field Omega0)
{
    public static PredictedFields Of(Prediction prediction, Lattice lattice) => new(
        prediction,
        prediction.OnSites(lattice, prediction.Density),
        prediction.MuOnSites(lattice),
        prediction.OnSites(lattice, temperature => prediction.InOmega0(temperature) ? 1 : 0));
}

/// <summary>The files and the figures of <c>predict</c>.</summary>
internal static class PredictionOutput
{
    public static void Write(PredictionResult predicted, string folder, FigureBatch figures)
    {
        var (caseFile, profile) = (predicted.Case, predicted.Case.Temperature);
        var lattice = predicted.HasFields ? caseFile.Lattice : new Lattice(caseFile.Lattice.Lx, 1);
        var cut = PredictionCut.For(profile, lattice);
        PredictedFields[] results = [.. predicted.Predictions.Select(prediction => PredictedFields.Of(prediction, lattice))];
        foreach (var result in results)
        {
            WriteFiles(Path.Combine(folder, $"prediction-{result.Prediction.Name}"), result, cut, predicted.HasFields);
        }

        figures.Add(folder, PredictionFigures.All(caseFile, cut, results));
    }

    private static void WriteFiles(string stem, PredictedFields result, PredictionCut cut, bool withFields)
    {
        var (prediction, lattice) = (result.Prediction, result.Density.Lattice);
        CsvFile.WriteColumns(
            stem + ".csv",
            ("x", [.. Enumerable.Range(0, lattice.Lx).Select(x => (double)x)]),
            ("temperature", prediction.Temperature.OnSites(lattice).AverageOverY()),
            ("rho_c", prediction.OnSites(lattice, Ising.SpontaneousDensity).AverageOverY()),
            ("rho", result.Density.AverageOverY()),
            ("mu", result.Mu.AverageOverY()),
            ("in_omega0", result.Omega0.AverageOverY()));
        if (!withFields)
        {
            return;
        }

        NpyFile.Write(Path.Combine(stem, "rho.npy"), result.Density);
        NpyFile.Write(Path.Combine(stem, "mu.npy"), result.Mu);
        NpyFile.Write(Path.Combine(stem, "omega0.npy"), result.Omega0);
        (string, IReadOnlyList<double>)[] columns =
        [
            ("temperature", cut.Temperatures),
            ("rho_c", cut.Of(Ising.SpontaneousDensity)),
            ("rho", cut.Of(prediction.Density)),
            ("mu", cut.Of(prediction.Mu)),
            ("in_omega0", cut.Of(temperature => prediction.InOmega0(temperature) ? 1 : 0)),
        ];
        bool radial = prediction.Temperature.IsRadial;
        CsvFile.WriteColumns(
            Path.Combine(stem, radial ? "radial.csv" : "against-temperature.csv"),
            radial ? [("r", cut.Positions), .. columns] : columns);
    }
}
