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

    /// <summary>
    /// The smallest domains of a quench melt on any grid, until this share of <see cref="Steadiness.Earliest"/>.
    /// </summary>
    private const double QuenchShare = 1.0 / 16;

    /// <summary>Interfaces that merge make a grey patch for a moment, but over less than this share of the zone.</summary>
    private const double MostMelted = 0.01;

    private readonly Lazy<(int X, int Y, DiffuseInterface Well)[]> cells;
    private readonly double firstSweep;

    /// <summary>The least grey share so far. A start may be grey on purpose, so only a rise above this counts.</summary>
    private double leastGrey = 1;

    public SpinodalWatch(EvolutionSettings settings, CellGrid grid)
    {
        cells = new(() => Zone(grid, settings.Temperature));
        firstSweep = settings.Start == EvolutionStart.Random ? QuenchShare * Steadiness.Earliest(settings) : 0;
    }

    /// <summary>The first time at which a phase was seen to have given way; zero if it never was.</summary>
    public long MeltedAt { get; private set; }

    public void Observe(long sweep, Field density)
    {
        if (sweep >= firstSweep && MeltedAt == 0 && cells.Value is { Length: > 0 } zone)
        {
            double grey = (double)zone.Count(cell => IsGrey(density, cell.X, cell.Y, cell.Well)) / zone.Length;
            leastGrey = Math.Min(leastGrey, grey);
            MeltedAt = grey > leastGrey + MostMelted ? sweep : 0;
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(leastGrey);
        writer.Write(MeltedAt);
    }

    public void Load(BinaryReader reader) => (leastGrey, MeltedAt) = (reader.ReadDouble(), reader.ReadInt64());

    /// <summary>The cells of the zone in which the grid sets the well.</summary>
    private static (int X, int Y, DiffuseInterface Well)[] Zone(CellGrid grid, TemperatureProfile temperature)
    {
        double coldest = temperature.Minimum;
        double range = ColdShare * (Math.Min(temperature.Maximum, Ising.CriticalTemperature) - coldest);
        if (!LatticeGasLaw.HasTwoPhases(coldest + range))
        {
            return [];
        }

        var temperatures = Enumerable.Range(0, Levels + 1).Select(level => coldest + (range * level / Levels));
        DiffuseInterface[] wells = [.. temperatures.Select(one => new DiffuseInterface(one, grid.Spacing))];
        return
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

    /// <summary>Whether a cell lies in a flat patch of densities that no phase can have.</summary>
    private static bool IsGrey(Field density, int x, int y, DiffuseInterface well)
    {
        double limit = well.Spinodal / 2, lowest = 1, highest = 0;
        if (Math.Abs(density[x, y] - 0.5) >= limit)
        {
            return false;
        }

        for (int near = 0; near < 9; near++)
        {
            double rho = density[x - 1 + (near % 3), y - 1 + (near / 3)];
            (lowest, highest) = (Math.Min(lowest, rho), Math.Max(highest, rho));
        }

        // Across three cells of an interface ρ changes by at least 3/4 of its jump.
        return highest < 0.5 + limit && lowest > 0.5 - limit && highest - lowest < limit / 2;
    }
}
