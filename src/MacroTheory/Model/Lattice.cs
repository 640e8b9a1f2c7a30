namespace MacroTheory.Model;

/// <summary>A periodic Lx × Ly square lattice. Site (x, y) sits at u = x/Lx, v = y/Ly.</summary>
public readonly record struct Lattice
{
    /// <summary>Makes a lattice with the given positive sides.</summary>
    public Lattice(int lx, int ly)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(lx);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(ly);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)lx * ly, Array.MaxLength);
        Lx = lx;
        Ly = ly;
    }

    /// <summary>The number of sites along x.</summary>
    public int Lx { get; }

    /// <summary>The number of sites along y.</summary>
    public int Ly { get; }

    /// <summary>The number of sites, Lx Ly.</summary>
    public int Sites => Lx * Ly;

    /// <summary>The place of site (x, y) in an array stored row by row. Any x and y are wrapped round.</summary>
    public int Index(int x, int y) => (Wrap(y, Ly) * Lx) + Wrap(x, Lx);

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Lx} × {Ly}");

    internal static int Wrap(int index, int period) =>
        (uint)index < (uint)period ? index : ((index % period) + period) % period;
}
