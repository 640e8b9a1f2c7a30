using System.Runtime.CompilerServices;

namespace MacroTheory.Continuum.Multigrid;

/// <summary>
/// Drops every other grid line in one direction. The interpolation P follows from the matrix, so it sees interfaces and
/// jumps in D, and the coarse matrix is Pᵀ A P. Where the number of lines is odd, two adjacent lines are both kept.
/// </summary>
internal sealed class Halving
{
    private readonly bool dropsRows;

    /// <summary>The kept line that no dropped line follows, or the count of kept lines if there is none.</summary>
    private readonly int seam;

    private Halving(Stencil fine, bool dropsRows, int depth)
    {
        this.dropsRows = dropsRows;
        int lines = dropsRows ? fine.Height : fine.Width;
        Kept = (lines + 1) / 2;

        // The seam moves from level to level, or one interval would stay short while all the others double.
        seam = lines % 2 == 0 ? Kept : depth % 2 * (lines / 4);
        var (width, height) = dropsRows ? (fine.Width, Kept) : (Kept, fine.Height);
        Before = new Plane(width, height);
        After = new Plane(width, height);
    }

    /// <summary>The number of lines kept.</summary>
    public int Kept { get; }

    /// <summary>The share of each kept node's value that goes to the dropped node before it.</summary>
    public Plane Before { get; }

    /// <summary>The share of each kept node's value that goes to the dropped node after it.</summary>
    public Plane After { get; }

    public static (Halving Transfer, Stencil Coarse) Of(Stencil fine, bool dropsRows, int depth, int threads)
    {
        var halving = new Halving(fine, dropsRows, depth);
        var coarse = new Stencil(halving.After.Width, halving.After.Height, hasCorners: true);
        var team = new RowTeam(coarse.Width, coarse.Height, threads);
        team.ForEachRow(y => halving.FindWeights(fine, y));
        halving.Before.WrapEdges();
        halving.After.WrapEdges();
        team.ForEachRow(y => halving.Project(fine, coarse, y));
        coarse.Complete();
        return (halving, coarse);
    }

    /// <summary>The fine index of a kept line.</summary>
    public int Fine(int kept) => kept <= seam ? 2 * kept : (2 * kept) - 1;

    /// <summary>The last kept line at or before a fine line.</summary>
    public int KeptAtOrBefore(int fine) => fine <= 2 * seam ? fine / 2 : (fine + 1) / 2;

    /// <summary>Pᵀ along row y, for a halving that drops columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RestrictRow(int y, Span<double> fine, Span<double> coarse)
    {
        Span<double> before = Before.Row(y), after = After.Row(y);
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
        Span<double> before = Before.Row(y), after = After.Row(y);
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

    /// <summary>Solves each dropped node's equation for an error that is constant along its line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindWeights(Stencil fine, int y)
    {
        var a = new Entries(fine, dropsRows);
        var (s, t) = Steps(fine.Centre);
        for (int x = 0; x < After.Width; x++)
        {
            int kept = dropsRows ? y : x, next = kept + 1 == Kept ? 0 : kept + 1;
            if (kept == seam)
            {
                continue;
            }

            int p = FineOffset(fine, x, y), f = p + s;
            double back = a.Across[p] + a.Rising(p - t) + a.Falling(p);
            double ahead = a.Across[f] + a.Rising(f) + a.Falling(f - t);
            double own = Math.Max(a.Centre[f] + a.Along[f] + a.Along[f - t], Math.Abs(back) + Math.Abs(ahead));
            double scale = own > 0 ? -1 / own : 0;
            After[x, y] = scale * back;
            Before[dropsRows ? x : next, dropsRows ? next : y] = scale * ahead;
        }
    }

    /// <summary>Row y of Pᵀ A P. Node p is kept, and nodes p − s and f = p + s are dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Project(Stencil fine, Stencil coarse, int y)
    {
        Entries a = new(fine, dropsRows), result = new(coarse, dropsRows);
        double[] before = Before.Cells, after = After.Cells, rising = coarse.Rising!.Cells, falling = coarse.Falling!.Cells;
        int s = Steps(fine.Centre).Across;
        var (across, along) = Steps(After);
        for (int x = 0, c = After.Offset(0, y); x < After.Width; x++, c++)
        {
            int p = FineOffset(fine, x, y), f = p + s, e = p - s;
            double up = after[c], upBeside = after[c + along], down = before[c], downBeside = before[c + along];
            result.Centre[c] = a.Centre[p]
                + (up * ((2 * a.Across[p]) + (up * a.Centre[f]))) + (down * ((2 * a.Across[e]) + (down * a.Centre[e])));
            result.Along[c] = a.Along[p]
                + (up * upBeside * a.Along[f]) + (upBeside * a.Rising(p)) + (up * a.Falling(p))
                + (down * downBeside * a.Along[e]) + (down * a.Rising(e)) + (downBeside * a.Falling(e));
            if ((dropsRows ? y : x) == seam)
            {
                (result.Across[c], rising[c], falling[c]) = (a.Across[p], a.Rising(p), a.Falling(p));
                continue;
            }

            double next = before[c + across], nextBeside = before[c + across + along];
            result.Across[c] = (next * a.Across[p]) + (up * (a.Across[f] + (next * a.Centre[f])));
            rising[c] = (nextBeside * a.Rising(p)) + (up * (a.Rising(f) + (nextBeside * a.Along[f])));
            falling[c] = (next * a.Falling(p)) + (upBeside * (a.Falling(f) + (next * a.Along[f])));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FineOffset(Stencil fine, int x, int y) => fine.Centre.Offset(dropsRows ? x : Fine(x), dropsRows ? Fine(y) : y);

    /// <summary>How far in memory it is to the next line, and to the next node on a line.</summary>
    private (int Across, int Along) Steps(Plane plane) => dropsRows ? (plane.Stride, 1) : (1, plane.Stride);

    /// <summary>A stencil as seen from its lines, which lets one formula serve both directions.</summary>
    private readonly struct Entries(Stencil stencil, bool linesAreRows)
    {
        private readonly double[]? rising = stencil.Rising?.Cells, falling = stencil.Falling?.Cells;

        public double[] Centre { get; } = stencil.Centre.Cells;

        public double[] Along { get; } = (linesAreRows ? stencil.East : stencil.North).Cells;

        public double[] Across { get; } = (linesAreRows ? stencil.North : stencil.East).Cells;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Rising(int cell) => rising is null ? 0 : rising[cell];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Falling(int cell) => falling is null ? 0 : falling[cell];
    }
}
