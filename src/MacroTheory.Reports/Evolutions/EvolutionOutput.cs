using MacroTheory.Evolution;
using MacroTheory.Files.Formats;
using MacroTheory.Reports.Drawing;
using MacroTheory.Studies.Evolutions;

namespace MacroTheory.Reports.Evolutions;

/// <summary>The files of <c>evolve</c>. The fields and the series at the top are the first realization's.</summary>
internal static class EvolutionOutput
{
    public static void Write(EvolutionResult result, string folder, FigureBatch figures, bool withFields)
    {
        string directory = Path.Combine(folder, result.Part.Name);
        WriteMeans(result, directory);
        WriteSeries(result.Patterns[0], directory);
        if (!withFields)
        {
            return;
        }

        WriteFields(result.Patterns[0], directory);
        figures.Add(directory, new EvolutionFigures(result).All());
        for (int index = 1; index < result.Patterns.Count; index++)
        {
            EvolvedPattern pattern = result.Patterns[index];
            string own = Path.Combine(directory, "realizations", $"realization-{index}");
            WriteFields(pattern, own);
            WriteSeries(pattern, own);
        }
    }

    private static void WriteFields(EvolvedPattern pattern, string directory)
    {
        NpyFile.Write(Path.Combine(directory, "rho.npy"), pattern.Final.Density);
        NpyFile.Write(Path.Combine(directory, "mu.npy"), pattern.Mu);
        NpyFile.Write(Path.Combine(directory, "jx.npy"), pattern.Final.Currents.CurrentX);
        NpyFile.Write(Path.Combine(directory, "jy.npy"), pattern.Final.Currents.CurrentY);
    }

    private static void WriteSeries(EvolvedPattern pattern, string directory) => CsvFile.Write(
        Path.Combine(directory, "series.csv"),
        ["sweep", "domain_count", "rate_of_change"],
        pattern.History.Series.Select(point =>
            (object?[])[point.Sweep, pattern.History.Stripes.CountAt(point.Sweep), point.Activity]));

    private static void WriteMeans(EvolutionResult result, string directory)
    {
        var realizations = result.Ensemble.Realizations;
        List<(string, IReadOnlyList<double>)> profile =
        [
            (result.Case.Orientation.Turn("x"), [.. result.Profile.Select((_, x) => (double)x)]),
            ("rho", [.. result.Profile.Select(rho => rho.Value)]),
        ];
        if (realizations.Count > 1)
        {
            profile.Add(("rho_error", [.. result.Profile.Select(rho => rho.Error)]));
            CsvFile.Write(
                Path.Combine(directory, "realizations.csv"),
                ["realization", "sweeps", "steady", "domain_count", "domain_count_lasted", "entropy_production"],
                realizations.Select((one, index) =>
                    (object?[])[index, one.Sweeps, one.IsSteady, one.Count, one.CountLasted, one.EntropyProduction]));
        }

        CsvFile.WriteColumns(Path.Combine(directory, "profile.csv"), profile);
    }
}
