using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace MacroTheory.Continuum.Multigrid;

/// <summary>
/// Drops every other grid line in one direction. The interpolation P follows from the matrix A, so it sees interfaces and jumps
/// in D. R follows from Aᵀ in the same way, and the coarse matrix is Rᵀ A P. This is Dendy's black box multigrid,
/// J. Comput. Phys. 48, 366 (1982), one direction at a time. Where the number of lines is odd, two adjacent lines are both kept.
/// </summary>
internal sealed class Halving
{
    private const int Step = 4;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Stencil fine;
    private readonly bool dropsRows;
    private readonly RowTeam team;

    /// <summary>The kept line that no dropped line follows, or the count of kept lines if there is none.</summary>
    private readonly int seam;

    public Halving(Stencil fine, bool dropsRows, int depth, Workspace workspace)
    {
        (this.fine, this.dropsRows) = (fine, dropsRows);
        int lines = dropsRows ? fine.Height : fine.Width;
        Kept = (lines + 1) / 2;

        // The seam moves from level to level, or one interval would stay short while all the others double.
        seam = lines % 2 == 0 ? Kept : depth % 2 * (lines / 4);
        var (width, height) = dropsRows ? (fine.Width, Kept) : (Kept, fine.Height);
        Prolongation = new Interpolation(width, height, workspace);
        Restriction = fine.IsSymmetric ? Prolongation : new Interpolation(width, height, workspace);
        Coarse = new Stencil(width, height, workspace, hasCorners: true, fine.IsSymmetric);
        team = workspace.NewTeam(width, height);
    }

    /// <summary>Four kept nodes in a row, one in each lane.</summary>
    private interface INodes<TSelf>
    {
        /// <summary>One where no dropped line follows the node, and zero elsewhere.</summary>
        Lanes OnSeam { get; }

        static abstract TSelf At(Halving halving, int x, int y);

        /// <summary>The fine plane's values at this distance in memory from the nodes.</summary>
        Lanes Of(double[] cells, int shift);
    }

    /// <summary>The number of lines kept.</summary>
    public int Kept { get; }

    /// <summary>P.</summary>
    public Interpolation Prolongation { get; }

    /// <summary>R.</summary>
    public Interpolation Restriction { get; }

    public Stencil Coarse { get; }

    /// <summary>Computes P, R and the coarse matrix from the fine matrix as it now stands.</summary>
    public void Update()
    {
        if (dropsRows)
        {
            Update<AdjacentNodes>();
        }
        else
        {
            Update<AlternateNodes>();
        }
    }

    /// <summary>The fine index of a kept line.</summary>
    public int Fine(int kept) => kept <= seam ? 2 * kept : (2 * kept) - 1;

    /// <summary>The last kept line at or before a fine line.</summary>
    public int KeptAtOrBefore(int fine) => fine <= 2 * seam ? fine / 2 : (fine + 1) / 2;

    /// <summary>Rᵀ along row y, for a halving that drops columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RestrictRow(int y, Span<double> fine, Span<double> coarse)
    {
        Span<double> before = Restriction.Before.Row(y), after = Restriction.After.Row(y);
        double previous = fine[^1];
        for (int kept = 0, x = 0; kept < coarse.Length; kept++)
        {
            double sum = fine[x++] + (before[kept] * previous);
            previous = kept == seam ? 0 : fine[x++];
            coarse[kept] = sum + (after[kept] * previous);
        }
    }

    /// <summary>P along row y, for a halving that drops columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void InterpolateRow(int y, Span<double> coarse, Span<double> fine)
    {
        Span<double> before = Prolongation.Before.Row(y), after = Prolongation.After.Row(y);
        double fromNext = before[0] * coarse[0];
        for (int kept = coarse.Length - 1, x = fine.Length - 1; kept >= 0; kept--)
        {
            double value = coarse[kept];
            if (kept != seam)
            {
                fine[x--] = (after[kept] * value) + fromNext;
            }

            fine[x--] = value;
            fromNext = before[kept] * value;
        }
    }

    [MethodImpl(Inline)]
    private static Lanes Load(double[] cells, int cell) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(cells), (nuint)cell);

    [MethodImpl(Inline)]
    private static void Store(Lanes value, double[] cells, int cell) =>
        value.StoreUnsafe(ref MemoryMarshal.GetArrayDataReference(cells), (nuint)cell);

    private void Update<T>()
        where T : struct, INodes<T>
    {
        FindWeights<T>(fine, Prolongation);
        if (!fine.IsSymmetric)
        {
            FindWeights<T>(fine.Transposed, Restriction);
            team.ForEachRow(y => Project<T>(Prolongation, fine.Transposed, Restriction, Coarse.Transposed, y));
        }

        team.ForEachRow(y => Project<T>(Restriction, fine, Prolongation, Coarse, y));
        Coarse.Complete();
    }

    private void FindWeights<T>(Stencil matrix, Interpolation weights)
        where T : struct, INodes<T>
    {
        team.ForEachRow(y => FindWeights<T>(matrix, weights, y));
        weights.Before.WrapEdges();
        weights.After.WrapEdges();
    }

    /// <summary>
    /// Solves each dropped node's equation for an error that is constant along its line. The diagonal is taken as the two
    /// couplings plus what the node loses to interfaces. That loss is the sum of its column of A: with drift, the sum of its row
    /// would also hold what converges on it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindWeights<T>(Stencil matrix, Interpolation weights, int y)
        where T : struct, INodes<T>
    {
        Entries a = new(matrix, dropsRows), b = new(matrix.Transposed, dropsRows);
        bool sumsTranspose = matrix == fine && !fine.IsSymmetric;
        var (s, t) = Steps(matrix.Centre);
        int here = weights.After.Offset(0, y);
        int next = dropsRows ? weights.Before.Offset(0, (y + 1) % Kept) : here + 1;
        for (int x = 0; x < Coarse.Width; x += Step)
        {
            var p = T.At(this, x, y);
            var (back, beside, ahead) = Couplings(p, a, b, s, t);
            if (sumsTranspose)
            {
                var (fromBack, fromBeside, fromAhead) = Couplings(p, b, a, s, t);
                beside = fromBeside + (fromBack - back) + (fromAhead - ahead);
            }

            var own = Vector256.MaxNative(p.Of(a.Centre, s) + beside, Vector256.Abs(back) + Vector256.Abs(ahead));
            var scale = Vector256.GreaterThan(own, Lanes.Zero) & ((p.OnSeam - Lanes.One) / own);
            Store(scale * back, weights.After.Cells, here + x);
            Store(scale * ahead, weights.Before.Cells, next + x);
        }

        if (!dropsRows)
        {
            weights.Before[0, y] = weights.Before[Kept, y];
        }
    }

    /// <summary>
    /// Row y of Rᵀ A P, without the entries that its transpose holds. A kept node lies between dropped ones at −s and +s, and t
    /// leads along its line. Below, a holds the entries of A that point forwards, and b those that point back.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Project<T>(Interpolation left, Stencil matrix, Interpolation right, Stencil coarse, int y)
        where T : struct, INodes<T>
    {
        Entries a = new(matrix, dropsRows), b = new(matrix.Transposed, dropsRows), result = new(coarse, dropsRows);
        double[] leftBefore = left.Before.Cells, leftAfter = left.After.Cells;
        double[] before = right.Before.Cells, after = right.After.Cells;
        int s = Steps(matrix.Centre).Across, first = coarse.Centre.Offset(0, y);
        var (across, along) = Steps(coarse.Centre);
        for (int x = 0; x < coarse.Width; x += Step)
        {
            var p = T.At(this, x, y);
            int c = first + x;
            Lanes fromUp = Load(leftAfter, c), fromDown = Load(leftBefore, c), up = Load(after, c), down = Load(before, c);
            var centre = p.Of(a.Centre, 0)
                + (up * p.Of(a.Across, 0)) + (fromUp * (p.Of(b.Across, 0) + (up * p.Of(a.Centre, s))))
                + (down * p.Of(b.Across, -s)) + (fromDown * (p.Of(a.Across, -s) + (down * p.Of(a.Centre, -s))));
            Store(centre, result.Centre, c);

            Lanes upBeside = Load(after, c + along), downBeside = Load(before, c + along);
            var beside = p.Of(a.Along, 0)
                + (upBeside * Corner(p, a.Rising, 0)) + (fromUp * (Corner(p, b.Falling, 0) + (upBeside * p.Of(a.Along, s))))
                + (downBeside * Corner(p, b.Falling, -s))
                + (fromDown * (Corner(p, a.Rising, -s) + (downBeside * p.Of(a.Along, -s))));
            Store(beside, result.Along, c);

            // Across the seam, the node at +s is the next kept node itself.
            Lanes next = Load(before, c + across) + p.OnSeam, nextBeside = Load(before, c + across + along) + p.OnSeam;
            var ahead = (next * p.Of(a.Across, 0)) + (fromUp * (p.Of(a.Across, s) + (next * p.Of(a.Centre, s))));
            var rising =
                (nextBeside * Corner(p, a.Rising, 0)) + (fromUp * (Corner(p, a.Rising, s) + (nextBeside * p.Of(a.Along, s))));
            var falling = (next * Corner(p, a.Falling, 0))
                + (Load(leftAfter, c + along) * (Corner(p, a.Falling, s) + (next * p.Of(b.Along, s))));
            Store(ahead, result.Across, c);
            Store(rising, result.Rising!, c);
            Store(falling, result.Falling!, c);
        }
    }

    /// <summary>The entries in the equation of the node at +s, summed over the line before it, its own, and the next.</summary>
    [MethodImpl(Inline)]
    private static (Lanes Back, Lanes Beside, Lanes Ahead) Couplings<T>(T p, in Entries a, in Entries b, int s, int t)
        where T : struct, INodes<T> => (
        p.Of(b.Across, 0) + Corner(p, b.Rising, -t) + Corner(p, b.Falling, 0),
        p.Of(a.Along, s) + p.Of(b.Along, s - t),
        p.Of(a.Across, s) + Corner(p, a.Rising, s) + Corner(p, a.Falling, s - t));

    [MethodImpl(Inline)]
    private static Lanes Corner<T>(T nodes, double[]? cells, int shift)
        where T : struct, INodes<T> => cells is null ? Lanes.Zero : nodes.Of(cells, shift);

    /// <summary>How far in memory it is to the next line, and to the next node on a line.</summary>
    private (int Across, int Along) Steps(Plane plane) => dropsRows ? (plane.Stride, 1) : (1, plane.Stride);

    /// <summary>A stencil as seen from its lines, which lets one formula serve both directions.</summary>
    private readonly struct Entries(Stencil stencil, bool linesAreRows)
    {
        public double[] Centre { get; } = stencil.Centre.Cells;

        public double[] Along { get; } = (linesAreRows ? stencil.East : stencil.North).Cells;

        public double[] Across { get; } = (linesAreRows ? stencil.North : stencil.East).Cells;

        public double[]? Rising { get; } = stencil.Rising?.Cells;

        /// <summary>The entry of the node at +s in the equation of the node at +t.</summary>
        public double[]? Falling { get; } = (linesAreRows ? stencil.Transposed : stencil).Falling?.Cells;
    }

    /// <summary>Nodes of a kept row. The last lanes may run into the plane's spare cells.</summary>
    private readonly struct AdjacentNodes(int first, Lanes onSeam) : INodes<AdjacentNodes>
    {
        public Lanes OnSeam => onSeam;

        [MethodImpl(Inline)]
        public static AdjacentNodes At(Halving halving, int x, int y) =>
            new(halving.fine.Centre.Offset(x, halving.Fine(y)), y == halving.seam ? Lanes.One : Lanes.Zero);

        [MethodImpl(Inline)]
        public Lanes Of(double[] cells, int shift) => Load(cells, first + shift);
    }

    /// <summary>Nodes of four kept columns. The last column fills the lanes that are left over.</summary>
    private readonly struct AlternateNodes(nint first, nint second, nint third, nint fourth, Lanes onSeam)
        : INodes<AlternateNodes>
    {
        public Lanes OnSeam => onSeam;

        [MethodImpl(Inline)]
        public static AlternateNodes At(Halving halving, int x, int y)
        {
            int row = halving.fine.Centre.Offset(0, y), last = halving.Kept - 1;
            return new(
                row + halving.Fine(x),
                row + halving.Fine(Math.Min(x + 1, last)),
                row + halving.Fine(Math.Min(x + 2, last)),
                row + halving.Fine(Math.Min(x + 3, last)),
                Vector256.Equals(Lanes.Indices, Vector256.Create<double>(halving.seam - x)) & Lanes.One);
        }

        [MethodImpl(Inline)]
        public Lanes Of(double[] cells, int shift)
        {
            ref double start = ref MemoryMarshal.GetArrayDataReference(cells);
            return Vector256.Create(
                Unsafe.Add(ref start, first + shift),
                Unsafe.Add(ref start, second + shift),
                Unsafe.Add(ref start, third + shift),
                Unsafe.Add(ref start, fourth + shift));
        }
    }
}
