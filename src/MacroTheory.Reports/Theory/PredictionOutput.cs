using System.Text.Json.Nodes;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Cases;
using MacroTheory.Files.Formats;
using MacroTheory.Model;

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

/// <summary>The files, the figures and the summary of <c>predict</c>.</summary>
internal static class PredictionOutput
{
    public static JsonObject Write(string folder, CaseFile caseFile)
    {
        var profile = caseFile.Temperature;
        var lattice = profile.DependsOnY ? caseFile.Lattice : new Lattice(caseFile.Lattice.Lx, 1);
        var cut = PredictionCut.For(profile, lattice);
        PredictedFields[] results = [.. caseFile.Predictions.Select(prediction => PredictedFields.Of(prediction, lattice))];
        foreach (var result in results)
        {
            WriteFiles(Path.Combine(folder, $"prediction-{result.Prediction.Name}"), result, cut);
        }

        foreach (var figure in PredictionFigures.All(caseFile, cut, results))
        {
            figure.Save(folder);
        }

        var entries = caseFile.Predictions.Select(prediction =>
            KeyValuePair.Create<string, JsonNode?>(prediction.Name, Summarize(prediction, caseFile)));
        return new JsonObject { ["prediction"] = new JsonObject(entries) };
    }

    /// <summary>The kind of steady state, in a sentence.</summary>
    public static string Describe(Prediction prediction) => prediction switch
    {
        { Filling: 0 or 1 } => "The lattice is uniformly full or empty, so μ is infinite.",
        { LeavesDensityOpen: true, Closure: null } =>
            "Phases coexist where μ = 0 below T_c. Surface tension places them, so the theory leaves the density there open.",
        { LeavesDensityOpen: true } =>
            "T is flat and subcritical over a region where μ = 0. The theory leaves open how the mass is spread there.",
        { Omega0Fraction: 0 } => "Ω₀ is empty: μ = 0 and the mean density is 1/2 everywhere.",
        { Closure: null, BoundaryTemperature: not null } =>
            "The Gibbs state is dense where T is below the boundary temperature, and dilute above it.",
        { Closure: null } => "The Gibbs state is a single phase everywhere.",
        { BoundaryTemperature: null } => "Ω₀ covers the whole lattice: a single phase, with no current.",
        _ => "Ω₀, a single phase with no current, is where T exceeds the boundary temperature. Elsewhere μ = 0.",
    };

    private static JsonObject Summarize(Prediction prediction, CaseFile caseFile)
    {
        var summary = new JsonObject
        {
            ["plateau_density"] = prediction.PlateauDensity,
            ["boundary_temperature"] = prediction.BoundaryTemperature,
            ["omega0_fraction"] = prediction.Omega0Fraction,
            ["mu_at_hottest"] = prediction.Mu(prediction.Temperature.Maximum),
            ["density_open"] = prediction.LeavesDensityOpen,
            ["description"] = Describe(prediction),
        };
        if (prediction.Closure == Closure.Thermodiffusion)
        {
            summary["transport"] = caseFile.Prediction.Transport.IsMeasured ? "measured" : "static";
        }

        return summary;
    }

    private static void WriteFiles(string stem, PredictedFields result, PredictionCut cut)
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
        if (!prediction.Temperature.DependsOnY)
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
