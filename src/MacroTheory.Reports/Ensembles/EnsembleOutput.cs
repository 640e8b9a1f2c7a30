using MacroTheory.Ensembles;
using MacroTheory.Files.Checkpoints;
using MacroTheory.Files.Formats;
using MacroTheory.Files.Output;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.MonteCarlo;
using MacroTheory.Reports.Simulations;

namespace MacroTheory.Reports.Ensembles;

/// <summary>Turns finished realizations into a simulation's files and figures.</summary>
internal static class EnsembleOutput
{
    /// <summary>
    /// A single realization's files go into <paramref name="directory"/> itself. An ensemble puts its means there, and each
    /// realization's files into a directory of its own, with figures for the first alone.
    /// </summary>
    /// <param name="directory">Where to write.</param>
    /// <param name="stored">The finished realizations.</param>
    /// <param name="full">If false, only the small tables of means are written: no fields, and no figures.</param>
    /// <param name="threads">How many realizations to read at once.</param>
    public static Ensemble Write(string directory, IReadOnlyList<StoredRealization> stored, bool full, int threads)
    {
        bool alone = stored.Count == 1;
        var records = new RealizationRecord[stored.Count];
        Parallel.For(0, stored.Count, new ParallelOptions { MaxDegreeOfParallelism = threads }, index =>
        {
            SimulationResult result = stored[index].LoadResult();
            records[index] = RealizationRecord.Of(result);
            if (full)
            {
                string own = alone ? directory : Path.Combine(directory, "realizations", $"realization-{index}");
                SimulationOutput.WriteData(result, own);
                if (index == 0)
                {
                    SimulationOutput.WriteFigures(result, own);
                }
            }
        });

        var ensemble = new Ensemble(records);
        Lattice lattice = stored[0].Settings.Lattice;
        if (!alone || !full)
        {
            WriteTables(directory, ensemble, lattice);
        }

        if (!alone && full)
        {
            foreach (var figure in EnsembleFigures.Of(ensemble, stored[0].Settings))
            {
                figure.Save(directory);
            }
        }

        return ensemble;
    }

    private static void WriteTables(string directory, Ensemble ensemble, Lattice lattice)
    {
        double[] x = [.. Enumerable.Range(0, lattice.Lx).Select(column => (double)column)];
        Write("profile.csv", [("x", x), .. WithError("rho", ensemble.Profile)]);
        Write("series.csv",
        [
            ("sweep", [.. ensemble.Series.Select(point => point.Sweep)]),
            .. WithError("energy_per_site", [.. ensemble.Series.Select(point => point.EnergyPerSite)]),
            .. WithError("stripe_count", [.. ensemble.Series.Select(point => point.Stripes)]),
        ]);
        Write("structure-factor.csv", [("ky", EnsembleFigures.Wavenumbers(lattice)), .. WithError("s", ensemble.StructureCut)]);
        if (ensemble.DenseRows is { Length: > 0 } rows)
        {
            Write("dense-rows.csv", [("x", x), .. WithError("rho", rows)]);
        }

        var measured = ensemble.Realizations.Select(one => EnsembleSummary.Measurements(new Ensemble([one]), lattice)
            .Where(column => column.Name is not ("realizations" or "fraction_kept" or "structure_peak_error"))
            .ToArray()).ToArray();
        CsvFile.Write(
            Path.Combine(directory, "realizations.csv"),
            ["realization", .. measured[0].Select(column => column.Name), "warnings"],
            measured.Select((columns, index) => (object?[])
                [index, .. columns.Select(column => column.Value), string.Join(' ', ensemble.Realizations[index].Warnings)]));

        void Write(string name, (string, IReadOnlyList<double>)[] columns) =>
            CsvFile.WriteColumns(Path.Combine(directory, name), columns);
    }

    private static (string, IReadOnlyList<double>)[] WithError(string name, Estimate[] values) =>
        [(name, [.. values.Select(value => value.Value)]), (name + "_error", [.. values.Select(value => value.Error)])];
}
