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

    /// <summary>The matrix entries of one row of nodes. Those of the row below lie one stride back, ghosts included.</summary>
    private readonly ref struct MatrixRow
    {
        private readonly ref double centre, east, north, rising, falling;
        private readonly nint stride;
        private readonly bool hasCorners;

        [MethodImpl(Inline)]
        public MatrixRow(Stencil matrix, int y)
        {
            centre = ref Start(matrix.Centre.Row(y));
            east = ref Start(matrix.East.Row(y));
            north = ref Start(matrix.North.Row(y));
            rising = ref Start((matrix.Rising ?? matrix.Centre).Row(y));
            falling = ref Start((matrix.Falling ?? matrix.Centre).Row(y));
            stride = matrix.Centre.Stride;
            hasCorners = matrix.Rising is not null;
        }

        [MethodImpl(Inline)]
        public Lanes Times(ref double below, ref double here, ref double above, nint i)
        {
            var sum = (Load(ref centre, i) * Load(ref here, i))
                + ((Load(ref east, i) * Load(ref here, i + 1)) + (Load(ref east, i - 1) * Load(ref here, i - 1)))
                + ((Load(ref north, i) * Load(ref above, i)) + (Load(ref north, i - stride) * Load(ref below, i)));
            if (hasCorners)
            {
                sum += (Load(ref rising, i) * Load(ref above, i + 1)) + (Load(ref falling, i - 1) * Load(ref above, i - 1))
                    + (Load(ref rising, i - stride - 1) * Load(ref below, i - 1))
                    + (Load(ref falling, i - stride) * Load(ref below, i + 1));
            }

            return sum;
        }

        [MethodImpl(Inline)]
        public Lanes Norm(nint i)
        {
            var sum = Size(ref centre, i) + Size(ref east, i) + Size(ref east, i - 1)
                + Size(ref north, i) + Size(ref north, i - stride);
            if (hasCorners)
            {
                sum += Size(ref rising, i) + Size(ref falling, i - 1)
                    + Size(ref rising, i - stride - 1) + Size(ref falling, i - stride);
            }

            return sum;
        }

        [MethodImpl(Inline)]
        private static Lanes Size(ref double row, nint i) => Vector256.Abs(Load(ref row, i));
    }
}
