using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>
/// The paper's choice of rows that lie deep inside the stripes: those on which the time-averaged |2ρ − 1| at the probe
/// column is largest.
/// </summary>
internal sealed class DeepRows
{
    private readonly (int Y, bool Dense)[] rows;

    public DeepRows(Field density, MeasurementProtocol protocol)
    {
        int probe = protocol.ProbeColumn(density.Lattice);
        rows =
        [
            .. Enumerable.Range(0, density.Lattice.Ly)
                .OrderByDescending(y => Math.Abs((2 * density[probe, y]) - 1))
                .Take(protocol.DeepSites(density.Lattice))
                .Select(y => (y, density[probe, y] > 0.5)),
        ];
    }

    /// <summary>The mean of a current over the rows, with the sign reversed in the dense ones.</summary>
    public double Current(Func<int, double> inRow) => rows.Average(row => row.Dense ? -inRow(row.Y) : inRow(row.Y));

    /// <summary>The mean of a field over the dense rows at each x; null if there are none.</summary>
    public double[]? DenseMean(Field field) => rows.Any(row => row.Dense)
        ? [.. Enumerable.Range(0, field.Lattice.Lx).Select(x => rows.Where(row => row.Dense).Average(row => field[x, row.Y]))]
        : null;
}
