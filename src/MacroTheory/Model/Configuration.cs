namespace MacroTheory.Model;

/// <summary>One microscopic state: the occupation n = 0 or 1 of every site.</summary>
public sealed class Configuration
{
    /// <summary>Wraps <paramref name="occupations"/>, zeros and ones stored row by row, without copying them.</summary>
    public Configuration(Lattice lattice, byte[] occupations)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(occupations.Length, lattice.Sites);
        if (occupations.AsSpan().ContainsAnyExceptInRange((byte)0, (byte)1))
        {
            throw new ArgumentException("An occupation is 0 or 1.", nameof(occupations));
        }

        Lattice = lattice;
        Occupations = occupations;
    }

    /// <summary>The lattice that the particles live on.</summary>
    public Lattice Lattice { get; }

    /// <summary>The occupations, row by row.</summary>
    public byte[] Occupations { get; }

    /// <summary>The number of particles.</summary>
    public int Particles => Occupations.AsSpan().Count((byte)1);

    /// <summary>The occupation of site (x, y), wrapped round periodically.</summary>
    public int this[int x, int y] => Occupations[Lattice.Index(x, y)];

    /// <summary>Makes a configuration from a function that says whether (x, y) is occupied.</summary>
    public static Configuration From(Lattice lattice, Func<int, int, bool> occupied)
    {
        var occupations = new byte[lattice.Sites];
        for (int site = 0; site < occupations.Length; site++)
        {
            occupations[site] = occupied(site % lattice.Lx, site / lattice.Lx) ? (byte)1 : (byte)0;
        }

        return new Configuration(lattice, occupations);
    }

    /// <summary>The occupations as a field of zeros and ones.</summary>
    public Field ToField() => new(Lattice, Array.ConvertAll(Occupations, n => (double)n));

    /// <summary>The occupations at one y, wrapped round periodically.</summary>
    internal ReadOnlySpan<byte> Row(int y) => Occupations.AsSpan(Lattice.Index(0, y), Lattice.Lx);
}
