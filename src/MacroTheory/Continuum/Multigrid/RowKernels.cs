using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace MacroTheory.Continuum.Multigrid;

/// <summary>
/// The solver's arithmetic, on one row of a <see cref="Plane"/> at a time. It always works on four lanes and never fuses a
/// product with a sum, so every processor gives the same bits. Spans must be rows of planes: the loops use their ghosts and
/// spare cells, unchecked.
/// </summary>
internal static class RowKernels
{
    private const int Step = 4;
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>result = A x.</summary>
    [MethodImpl(Hot)]
    public static void Multiply(Stencil matrix, int y, Plane x, Span<double> result)
    {
        var row = new MatrixRow(matrix, y);
        ref double below = ref Start(x.Row(y - 1)), here = ref Start(x.Row(y)), above = ref Start(x.Row(y + 1));
        for (nint i = 0; i < result.Length; i += Step)
        {
            Store(row.Times(ref below, ref here, ref above, i), result, i);
        }
    }

    /// <summary>result = b − A x.</summary>
    [MethodImpl(Hot)]
    public static void Residual(Stencil matrix, int y, Plane x, Span<double> b, Span<double> result)
    {
        var row = new MatrixRow(matrix, y);
        ref double below = ref Start(x.Row(y - 1)), here = ref Start(x.Row(y)), above = ref Start(x.Row(y + 1));
        for (nint i = 0; i < result.Length; i += Step)
        {
            Store(Load(b, i) - row.Times(ref below, ref here, ref above, i), result, i);
        }
    }

    /// <summary>A Jacobi step: result = x + weight · scale · (b − A x).</summary>
    [MethodImpl(Hot)]
    public static void Relax(
        Stencil matrix, int y, Plane x, Span<double> b, double weight, Span<double> scale, Span<double> result)
    {
        var row = new MatrixRow(matrix, y);
        var weights = Vector256.Create(weight);
        ref double below = ref Start(x.Row(y - 1)), here = ref Start(x.Row(y)), above = ref Start(x.Row(y + 1));
        for (nint i = 0; i < result.Length; i += Step)
        {
            var residual = Load(b, i) - row.Times(ref below, ref here, ref above, i);
            Store(Load(ref here, i) + (weights * Load(scale, i) * residual), result, i);
        }
    }

    /// <summary>result = 1 / Σ|A|, over each row of the matrix. Scaled so, A has no eigenvalue above 1.</summary>
    [MethodImpl(Hot)]
    public static void InverseNorms(Stencil matrix, int y, Span<double> result)
    {
        var row = new MatrixRow(matrix, y);
        for (nint i = 0; i < result.Length; i += Step)
        {
            Store(Lanes.One / row.Norm(i), result, i);
        }
    }

    /// <summary>result = factor · a · b.</summary>
    [MethodImpl(Hot)]
    public static void Product(double factor, Span<double> a, Span<double> b, Span<double> result)
    {
        for (nint i = 0; i < result.Length; i += Step)
        {
            Store(factor * Load(a, i) * Load(b, i), result, i);
        }
    }

    /// <summary>result = start + factor · a.</summary>
    [MethodImpl(Hot)]
    public static void AddScaled(Span<double> start, double factor, Span<double> a, Span<double> result)
    {
        for (nint i = 0; i < result.Length; i += Step)
        {
            Store(Load(start, i) + (factor * Load(a, i)), result, i);
        }
    }

    /// <summary>result = start + a · b + c · d.</summary>
    [MethodImpl(Hot)]
    public static void AddProducts(
        Span<double> start, Span<double> a, Span<double> b, Span<double> c, Span<double> d, Span<double> result)
    {
        for (nint i = 0; i < result.Length; i += Step)
        {
            Store(Load(start, i) + (Load(a, i) * Load(b, i)) + (Load(c, i) * Load(d, i)), result, i);
        }
    }

    /// <summary>Σ a · b. It reads nothing beyond the spans.</summary>
    [MethodImpl(Hot)]
    public static double Dot(Span<double> a, Span<double> b)
    {
        var sums = Lanes.Zero;
        int i = 0;
        for (; i + Step <= a.Length; i += Step)
        {
            sums += Load(a, i) * Load(b, i);
        }

        double sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>Σ (weight · a)(weight · b). It reads nothing beyond the spans.</summary>
    [MethodImpl(Hot)]
    public static double WeightedDot(Span<double> weight, Span<double> a, Span<double> b)
    {
        var sums = Lanes.Zero;
        int i = 0;
        for (; i + Step <= a.Length; i += Step)
        {
            sums += Load(weight, i) * Load(a, i) * (Load(weight, i) * Load(b, i));
        }

        double sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (; i < a.Length; i++)
        {
            sum += weight[i] * a[i] * (weight[i] * b[i]);
        }

        return sum;
    }

    /// <summary>Σ (a / b)². It reads nothing beyond the spans.</summary>
    [MethodImpl(Hot)]
    public static double SquaredRatios(Span<double> a, Span<double> b)
    {
        var sums = Lanes.Zero;
        int i = 0;
        for (; i + Step <= a.Length; i += Step)
        {
            var ratio = Load(a, i) / Load(b, i);
            sums += ratio * ratio;
        }

        double sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (; i < a.Length; i++)
        {
            sum += a[i] / b[i] * (a[i] / b[i]);
        }

        return sum;
    }

    [MethodImpl(Inline)]
    private static ref double Start(Span<double> row) => ref MemoryMarshal.GetReference(row);

    [MethodImpl(Inline)]
    private static Lanes Load(ref double row, nint i) => Vector256.LoadUnsafe(ref row, (nuint)i);

    [MethodImpl(Inline)]
    private static Lanes Load(Span<double> row, nint i) => Load(ref Start(row), i);

    [MethodImpl(Inline)]
    private static void Store(Lanes value, Span<double> row, nint i) => value.StoreUnsafe(ref Start(row), (nuint)i);

    /// <summary>The matrix entries of one row of nodes, by the direction of the neighbour.</summary>
    private readonly ref struct MatrixRow
    {
        private readonly ref double centre, east, west, north, south, northEast, northWest, southEast, southWest;
        private readonly bool hasCorners;

        [MethodImpl(Inline)]
        public MatrixRow(Stencil matrix, int y)
        {
            var back = matrix.Transposed;
            int here = matrix.Centre.RowOffset(y), below = here - matrix.Centre.Stride;
            centre = ref matrix.Centre.Cells[here];
            east = ref matrix.East.Cells[here];
            west = ref back.East.Cells[here - 1];
            north = ref matrix.North.Cells[here];
            south = ref back.North.Cells[below];
            hasCorners = matrix.Rising is not null;
            northEast = ref (matrix.Rising ?? matrix.Centre).Cells[here];
            northWest = ref (back.Falling ?? matrix.Centre).Cells[here - 1];
            southEast = ref (matrix.Falling ?? matrix.Centre).Cells[below];
            southWest = ref (back.Rising ?? matrix.Centre).Cells[below - 1];
        }

        [MethodImpl(Inline)]
        public Lanes Times(ref double below, ref double here, ref double above, nint i)
        {
            var sum = (Load(ref centre, i) * Load(ref here, i))
                + ((Load(ref east, i) * Load(ref here, i + 1)) + (Load(ref west, i) * Load(ref here, i - 1)))
                + ((Load(ref north, i) * Load(ref above, i)) + (Load(ref south, i) * Load(ref below, i)));
            if (hasCorners)
            {
                sum += (Load(ref northEast, i) * Load(ref above, i + 1)) + (Load(ref northWest, i) * Load(ref above, i - 1))
                    + (Load(ref southWest, i) * Load(ref below, i - 1)) + (Load(ref southEast, i) * Load(ref below, i + 1));
            }

            return sum;
        }

        [MethodImpl(Inline)]
        public Lanes Norm(nint i)
        {
            var sum = Size(ref centre, i) + Size(ref east, i) + Size(ref west, i) + Size(ref north, i) + Size(ref south, i);
            if (hasCorners)
            {
                sum += Size(ref northEast, i) + Size(ref northWest, i) + Size(ref southWest, i) + Size(ref southEast, i);
            }

            return sum;
        }

        [MethodImpl(Inline)]
        private static Lanes Size(ref double row, nint i) => Vector256.Abs(Load(ref row, i));
    }
}
