using System.Numerics;
using System.Runtime.CompilerServices;
using MacroTheory.Model;

namespace MacroTheory.Measurements;

/// <summary>
/// Each site's depth: its Euclidean distance to the nearest site of the other phase, so 1 beside an interface. The distance is
/// found along y first, and then minimised along x (Saito and Toriwaki, Pattern Recognition 27, 1551, 1994). One map serves
/// for one configuration after another.
/// </summary>
internal sealed class DepthMap
{
    /// <summary>A greater depth counts as this, which bounds the cost and keeps sums of squares within 16 bits.</summary>
    public const int Deepest = 64;

    private readonly Lattice lattice;

    // Rows are padded to whole vectors. A distance along y is positive in the dense phase and negative in the dilute one.
    private readonly int stride;
    private readonly short[] alongY, squares, wrappedRow;

    public DepthMap(Lattice lattice)
    {
        this.lattice = lattice;
        stride = (lattice.Lx + Vector<short>.Count - 1) / Vector<short>.Count * Vector<short>.Count;
        (alongY, squares) = (new short[stride * lattice.Ly], new short[stride * lattice.Ly]);
        wrappedRow = new short[stride + (2 * Deepest)];
    }

    /// <summary>The squared depths in one row of the domains that were measured last.</summary>
    public ReadOnlySpan<short> Squares(int y) => squares.AsSpan(y * stride, lattice.Lx);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(Domains domains)
    {
        for (int y = 0; y < lattice.Ly; y++)
        {
            ReadOnlySpan<byte> phases = domains.Phases.Row(y);
            Span<short> row = alongY.AsSpan(y * stride, phases.Length);
            for (int x = 0; x < phases.Length; x++)
            {
                row[x] = (short)(((2 * phases[x]) - 1) * Deepest);
            }
        }

        // Going on beyond the last row carries the distances round the periodic edge.
        for (int step = 0; step < lattice.Ly + Math.Min(Deepest, lattice.Ly); step++)
        {
            HandOn(step, step + 1);
            HandOn(-step, -step - 1);
        }

        for (int y = 0; y < lattice.Ly; y++)
        {
            MinimiseAlongX(y);
        }
    }

    private static Vector<short> Sign(Vector<short> values) => (values >> 15) | Vector<short>.One;

    /// <summary>A site lies at most one step deeper than its neighbour, whose depth is 0 if it is of the other phase.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HandOn(int fromRow, int toRow)
    {
        int from = Lattice.Wrap(fromRow, lattice.Ly) * stride, to = Lattice.Wrap(toRow, lattice.Ly) * stride;
        for (int x = 0; x < stride; x += Vector<short>.Count)
        {
            Vector<short> own = new(alongY, to + x), sign = Sign(own);
            var neighbour = Vector.Max(sign * new Vector<short>(alongY, from + x), Vector<short>.Zero);
            (sign * Vector.Min(sign * own, neighbour + Vector<short>.One)).CopyTo(alongY, to + x);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MinimiseAlongX(int y)
    {
        ReadOnlySpan<short> row = alongY.AsSpan(y * stride, lattice.Lx);
        for (int filled = 0; filled < wrappedRow.Length;)
        {
            int x = Lattice.Wrap(filled - Deepest, row.Length), length = Math.Min(row.Length - x, wrappedRow.Length - filled);
            row.Slice(x, length).CopyTo(wrappedRow.AsSpan(filled));
            filled += length;
        }

        for (int x = 0; x < stride; x += Vector<short>.Count)
        {
            Vector<short> own = new(wrappedRow, Deepest + x), sign = Sign(own), best = own * own;
            for (int shift = 1; Vector.GreaterThanAny(best, new Vector<short>((short)(shift * shift))); shift++)
            {
                Vector<short> left = new(wrappedRow, Deepest + x - shift), right = new(wrappedRow, Deepest + x + shift);
                var nearer = Vector.Max(Vector.Min(sign * left, sign * right), Vector<short>.Zero);
                best = Vector.Min(best, (nearer * nearer) + new Vector<short>((short)(shift * shift)));
            }

            best.CopyTo(squares, (y * stride) + x);
        }
    }
}
