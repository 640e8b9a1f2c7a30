using MacroTheory.Ensembles;
using MacroTheory.Files.Formats;
using MacroTheory.Measurements;
using MacroTheory.Model;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Simulations;
using MacroTheory.Studies.Simulations;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Reports.Ensembles;

/// <summary>Turns finished realizations into a simulation's files and figures.</summary>
internal static class EnsembleOutput
{
    /// <summary>
    /// A single realization's files go into <paramref name="directory"/> itself. An ensemble puts its means there, and each
    /// realization's files into a directory of its own, with figures for the first alone.
    /// </summary>
    public static void Write(EnsembleResult result, string directory, FigureBatch figures, int threads, bool withFields)
    {
        if (!withFields)
        {
            WriteTables(directory, result.Ensemble, result.Case.Lattice);
            return;
        }

        var realizations = result.Realizations;
        bool isAlone = realizations.Count == 1;
        Parallel.For(0, realizations.Count, new ParallelOptions { MaxDegreeOfParallelism = threads }, index =>
            SimulationOutput.WriteData(realizations[index], FolderOf(index)));
        figures.Add(FolderOf(0), new SimulationFigures(realizations[0]).All());
        if (!isAlone)
        {
            WriteTables(directory, result.Ensemble, result.Case.Lattice);
            figures.Add(directory, EnsembleFigures.Of(result.Ensemble, result.Case.Simulation.Settings));
        }

        string FolderOf(int index) => isAlone ? directory : Path.Combine(directory, "realizations", $"realization-{index}");
    }

    /// <summary>The small tables of means, which are all that a point of a scan usually gets.</summary>
    private static void WriteTables(string directory, Ensemble ensemble, Lattice lattice)
    {
        double[] x = [.. Enumerable.Range(0, lattice.Lx).Select(column => (double)column)];
        Write("profile.csv", [("x", x), .. WithError("rho", ensemble.Profile)]);
        Write("series.csv",
        [
            ("sweep", [.. ensemble.Series.Select(point => point.Sweep)]),
            .. WithError("energy_per_site", [.. ensemble.Series.Select(point => point.EnergyPerSite)]),
            .. WithError("stripe_count", [.. ensemble.Series.Select(point => point.Stripes)]),
            .. WithError("domain_count", ensemble.DomainSeries),
        ]);
        Write("structure-factor.csv", [("ky", EnsembleFigures.Wavenumbers(lattice)), .. WithError("s", ensemble.StructureCut)]);
        if (ensemble.DenseRows is { Length: > 0 } rows)
        {
            Write("dense-rows.csv", [("x", x), .. WithError("rho", rows)]);
        }

        var measured = ensemble.Realizations
            .Select(one => SummaryFormat.Cells(EnsembleSummary.Means(new Ensemble([one]), lattice))
            .Where(column => column.Key is not ("realizations" or "fraction_kept" or "structure_peak_error"))
            .ToArray()).ToArray();
        CsvFile.Write(
            Path.Combine(directory, "realizations.csv"),
            ["realization", .. measured[0].Select(column => column.Key), "warnings"],
            measured.Select((columns, index) => (object?[])
                [index, .. columns.Select(column => column.Value), string.Join(' ', ensemble.Realizations[index].Warnings)]));

        void Write(string name, (string, IReadOnlyList<double>)[] columns) =>
            CsvFile.WriteColumns(Path.Combine(directory, name), columns);
    }

    private static (string, IReadOnlyList<double>)[] WithError(string name, Estimate[] values) =>
        [(name, [.. values.Select(value => value.Value)]), (name + "_error", [.. values.Select(value => value.Error)])];
}
