using MacroTheory.Files.Formats;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Reports.Simulations;

/// <summary>One realization's measurements as files.</summary>
internal static class SimulationOutput
{
    public static void WriteData(SimulationResult result, string directory)
    {
        (string Name, Field Field)[] fields =
        [
            ("density", result.Density),
            ("density-error", result.DensityError),
            ("jx", result.CurrentX),
            ("jy", result.CurrentY),
            ("jx-formula", result.FormulaCurrentX),
            ("jy-formula", result.FormulaCurrentY),
            ("heat", result.Heat),
            ("structure-factor", result.StructureFactor),
        ];
        foreach (var (name, field) in fields)
        {
            NpyFile.Write(In(name + ".npy"), field);
        }

        NpyFile.Write(In("final.npy"), result.Final);
        NpyFile.Write(In("window-samples.npy"), result.WindowSamples);
        if (result.Snapshots.Count > 0)
        {
            NpyFile.Write(In("snapshots.npy"), [.. result.Snapshots.Select(snapshot => snapshot.Configuration)]);
            CsvFile.Write(
                In("snapshots.csv"),
                ["frame", "sweep"],
                result.Snapshots.Select((snapshot, frame) => (object?[])[frame, snapshot.Sweep]));
        }

        var curves = new SimulationCurves(result);
        CsvFile.WriteColumns(In("profile.csv"), ("x", curves.X), ("rho", curves.Density), ("rho_error", curves.DensityError));
        CsvFile.Write(
            In("series.csv"),
            ["sweep", "energy_per_site", "stripe_count", "domain_count"],
            result.Series.Select(point =>
                (object?[])[point.Sweep, point.EnergyPerSite, point.Stripes, result.StripeHistory.CountAt(point.Sweep)]));
        CsvFile.WriteColumns(In("structure-factor.csv"), ("ky", curves.Wavenumbers), ("s", result.StructureCut));
        CsvFile.WriteColumns(
            In("stripe-current.csv"), ("x", curves.X), ("counted", curves.CountedCurrent), ("formula", curves.FormulaCurrent));
        if (result.DenseRows is { } rows)
        {
            CsvFile.WriteColumns(In("dense-rows.csv"), ("x", curves.X), ("rho", rows), ("rho_c", curves.CoexistenceOnDenseRows));
        }

        string In(string name) => Path.Combine(directory, name);
    }
}
