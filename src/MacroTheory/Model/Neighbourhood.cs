namespace MacroTheory.Model;

/// <summary>The direction of a bond.</summary>
internal enum Axis
{
    X,
    Y,
}

/// <summary>
/// The eight sites that decide an exchange across the bond from a to b, where a and b differ:
/// <code>
///            a+    b+
///   behind   a  ―  b    ahead
///            a−    b−
/// </code>
/// Bit 0 is n at a; bits 1 to 3 are behind, a− and a+; bits 4 to 6 are ahead, b− and b+.
/// </summary>
internal readonly record struct Neighbourhood(int Bits)
{
    public const int Count = 128;

    /// <summary>+1 if the particle would jump from a to b, −1 if from b to a.</summary>
    public int Direction => (2 * (Bits & 1)) - 1;

    /// <summary>Δ: the occupied neighbours of a less those of b, the bond's own sites left out.</summary>
    public int Imbalance => int.PopCount(Bits & 0b000_111_0) - int.PopCount(Bits & 0b111_000_0);

    /// <summary>The energy that the jump draws from the bath, ΔE = ±4JΔ, which is an integer as 4J = 1.</summary>
    public int EnergyChange => Direction * Imbalance;

    public static Neighbourhood Of(int a, int behind, int aMinus, int aPlus, int ahead, int bMinus, int bPlus) =>
        new(a | (behind << 1) | (aMinus << 2) | (aPlus << 3) | (ahead << 4) | (bMinus << 5) | (bPlus << 6));

    /// <summary>The neighbourhood of the bond that leaves (x, y) along an axis, from occupations stored row by row.</summary>
    public static Neighbourhood Read(byte[] n, Lattice lattice, int x, int y, Axis axis)
    {
        int lx = lattice.Lx, ly = lattice.Ly;
        int left = Before(x, lx), right = After(x, lx), row = y * lx, below = Before(y, ly) * lx, above = After(y, ly) * lx;
        return axis == Axis.X
            ? Of(n[row + x], n[row + left], n[below + x], n[above + x],
                n[row + After(right, lx)], n[below + right], n[above + right])
            : Of(n[row + x], n[below + x], n[row + left], n[row + right],
                n[(After(After(y, ly), ly) * lx) + x], n[above + left], n[above + right]);

        static int Before(int index, int period) => (index == 0 ? period : index) - 1;
        static int After(int index, int period) => index + 1 == period ? 0 : index + 1;
    }

    /// <summary>The occupation of outer site 0 to 5, in the order of the bits.</summary>
    public int Outer(int site) => (Bits >> (site + 1)) & 1;
}
