using MacroTheory.Model;

namespace MacroTheory.Evolution;

/// <summary>
/// Notices a grid that is too coarse for the coldest zone. A wider interface with the same tension has a shallower well, so a
/// metastable phase gives way at a μ/T that the lattice would bear: it breaks up into too many stripes, or melts into grey.
/// </summary>
internal sealed class SpinodalWatch
{
    /// <summary>The zone that is watched: this share of the range of T below T_c, from its cold end.</summary>
    private const double ColdShare = 1.0 / 3;

    /// <summary>The depth of the well is found at this many temperatures of the zone, and each cell takes the nearest.</summary>
    private const int Levels = 16;

    private readonly (int X, int Y, DiffuseInterface Well)[] cells;

    public SpinodalWatch(CellGrid grid, TemperatureProfile temperature)
    {
        double coldest = temperature.Minimum;
        double range = ColdShare * (Math.Min(temperature.Maximum, Ising.CriticalTemperature) - coldest);
        if (!LatticeGasLaw.HasTwoPhases(coldest + range))
        {
            cells = [];
            return;
        }

        DiffuseInterface[] wells =
            [.. Enumerable.Range(0, Levels + 1).Select(level => new DiffuseInterface(coldest + (range * level / Levels), grid.Spacing))];
        cells =
        [
            .. from y in Enumerable.Range(0, grid.Cells.Ly)
               from x in Enumerable.Range(0, grid.Cells.Lx)
               let share = range > 0 ? (temperature.At(grid.Cells, x, y) - coldest) / range : 0
               where share <= 1
               let well = wells[(int)Math.Round(Math.Max(0, share) * Levels)]
               where well.IsWidened
               select (x, y, well),
        ];
    }

    /// <summary>The share of the zone that lies in a flat patch of densities which no phase can have.</summary>
    public double GreyShare(Field density) => cells.Length == 0 ? 0 : (double)cells.Count(cell =>
    {
        double lowest = 1, highest = 0;
        for (int dy = -1; dy <= 1; dy++)
        {
            for (int dx = -1; dx <= 1; dx++)
            {
                double rho = density[cell.X + dx, cell.Y + dy];
                (lowest, highest) = (Math.Min(lowest, rho), Math.Max(highest, rho));
            }
        }

        // Across three cells of an interface ρ changes by at least 3/4 of its jump.
        double limit = cell.Well.Spinodal / 2;
        return highest < 0.5 + limit && lowest > 0.5 - limit && highest - lowest < limit / 2;
    }) / cells.Length;
}
