using System.Text.Json;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Files.Data;

/// <summary>Reads a table of measured transport coefficients. Its other columns, the errors and D, are for people.</summary>
internal static class TransportFile
{
    public static IReadOnlyList<TransportSample> Read(string path, AcceptanceRule rule = AcceptanceRule.HeatBath)
    {
        // The transport command writes the column static_mobility, and the column metropolis only for that rule.
        var table = Table.Read(path);
        var measured = table.FindColumn("metropolis") is null ? AcceptanceRule.HeatBath : AcceptanceRule.Metropolis;
        if (table.FindColumn("static_mobility") is not null && measured != rule)
        {
            string word = JsonNamingPolicy.KebabCaseLower.ConvertName($"{rule}");
            throw new InputException($"{path}: the table was measured with {measured.Label()} rates, but the case has "
                + $"{rule.Label()} rates. Repeat transport with --acceptance {word}.");
        }

        double[] temperatures = Column(value => value > 0, "positive", "temperature", "T");
        double[] densities = Column(value => value is > 0 and < 1, "strictly between 0 and 1", "density", "rho");
        double[] mobilities = Column(value => value > 0, "positive", "mobility", "sigma");
        double[] heats = Column(value => Math.Abs(value) <= 4, "between -4 and 4", "heat_of_transport", "Q");
        return table.Rows == 0
            ? throw new InputException($"{path}: the table has no rows.")
            : [.. temperatures.Select((at, row) => new TransportSample(at, densities[row], mobilities[row], heats[row]))];

        double[] Column(Predicate<double> allowed, string rule, params string[] names)
        {
            double[] values = names is ["temperature", ..] ? table.Temperatures(names) : table.Column(names);
            int row = Array.FindIndex(values, value => !allowed(value));
            return row < 0
                ? values
                : throw new InputException(
                    FormattableString.Invariant($"{table.Place(row, names)}: {names[0]} is {values[row]}; it must be {rule}."));
        }
    }
}
