using MacroTheory.Thermodynamics;
using static System.FormattableString;

namespace MacroTheory.Files.Data;

/// <summary>A table with the column <c>diffusivity</c>, and one or both of <c>temperature</c> and <c>density</c>.</summary>
internal static class DiffusivityFile
{
    private static readonly string[] Temperature =
        ["temperature", "T"], Density = ["density", "rho"], Value = ["diffusivity", "D"];

    /// <summary>Whether a value of <c>theory.diffusivity</c> names a file. No formula ends like this.</summary>
    public static bool IsName(string text) =>
        Path.GetExtension(text).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" or ".dat" or ".npz" or ".gz";

    /// <summary>D(T, ρ), and the table's range of T if it has that column.</summary>
    public static (Func<double, double, double> Diffusivity, (double Coldest, double Hottest)? Range) Read(string path)
    {
        var table = Table.Read(path);
        double[] values = table.Column(Value);
        double[]? temperatures = table.FindColumn(Temperature) is null ? null : table.Temperatures(Temperature);
        double[]? densities = table.FindColumn(Density) is null ? null : table.Column(Density);
        if (temperatures is null && densities is null)
        {
            throw new InputException($"{path}: a table of the diffusivity needs a column named temperature or density, or both.");
        }

        var samples = values.Select((value, row) => (T: temperatures?[row] ?? 1, Rho: densities?[row] ?? 0.5, D: value)).ToList();
        HashSet<(double, double)> seen = [];
        foreach (var (row, (t, rho, d)) in samples.Index())
        {
            Require(d > 0, row, Value, Invariant($"is {d}, but a diffusivity must be positive"));
            Require(t > 0, row, Temperature, Invariant($"is {t}, but a temperature must be positive"));
            Require(rho is >= 0 and <= 1, row, Density, Invariant($"is {rho}, but a density lies in [0, 1]"));
            Require(seen.Add((t, rho)), row, Value, "gives a second value for the same temperature and density");
        }

        return (IsothermTable.Even(samples), temperatures is null ? null : (temperatures.Min(), temperatures.Max()));

        void Require(bool holds, int row, string[] column, string problem)
        {
            if (!holds)
            {
                throw new InputException($"{table.Place(row, column)} {problem}.");
            }
        }
    }
}
