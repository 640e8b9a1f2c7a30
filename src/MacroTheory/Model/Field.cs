namespace MacroTheory.Model;

/// <summary>
/// A number on every site, stored row by row as NumPy's <c>[y, x]</c>. In a field of currents, the entry at a site
/// belongs to the bond that leaves it in the positive direction.
/// </summary>
public sealed class Field
{
    /// <summary>Makes a field of zeros.</summary>
    public Field(Lattice lattice)
        : this(lattice, new double[lattice.Sites])
    {
    }

    /// <summary>Wraps <paramref name="values"/>, stored row by row, without copying them.</summary>
    public Field(Lattice lattice, double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, lattice.Sites);
        Lattice = lattice;
        Values = values;
    }

    /// <summary>The lattice that the field lives on.</summary>
    public Lattice Lattice { get; }

    /// <summary>The values, row by row.</summary>
    public double[] Values { get; }

    /// <summary>The value at site (x, y), wrapped round periodically.</summary>
    public double this[int x, int y]
    {
        get => Values[Lattice.Index(x, y)];
        set => Values[Lattice.Index(x, y)] = value;
    }

    /// <summary>Makes a field from a function of (x, y).</summary>
    public static Field From(Lattice lattice, Func<int, int, double> value)
    {
        var values = new double[lattice.Sites];
        for (int y = 0, site = 0; y < lattice.Ly; y++)
        {
            for (int x = 0; x < lattice.Lx; x++)
            {
                values[site++] = value(x, y);
            }
        }

        return new Field(lattice, values);
    }

    /// <summary>The average over y at each x: ρ̃(x) for a density.</summary>
    public double[] AverageOverY()
    {
        var sums = new double[Lattice.Lx];
        for (int y = 0, site = 0; y < Lattice.Ly; y++)
        {
            for (int x = 0; x < sums.Length; x++)
            {
                sums[x] += Values[site++];
            }
        }

        return Array.ConvertAll(sums, sum => sum / Lattice.Ly);
    }

    /// <summary>The periodic bilinear interpolant at a point given in lattice units.</summary>
    internal double Interpolate(double x, double y)
    {
        int left = (int)Math.Floor(x), below = (int)Math.Floor(y);
        return Mix(Row(below), Row(below + 1), y - below);

        double Row(int row) => Mix(this[left, row], this[left + 1, row], x - left);

        // This form returns a flat stretch exactly, which flat tops of T rely on.
        static double Mix(double from, double to, double weight) => from + (weight * (to - from));
    }
}
