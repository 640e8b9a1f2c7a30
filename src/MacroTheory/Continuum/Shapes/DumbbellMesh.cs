namespace MacroTheory.Continuum.Shapes;

/// <summary>A point whose place is linear in the unknowns: its column's corner of the outline, and the two tips.</summary>
/// <param name="Field">The unknown that it carries: μ/T on the interface, and the law's potential elsewhere.</param>
/// <param name="InDumbbell">Its phase. The interface has a point for each, with one unknown.</param>
/// <param name="OnInterface">Whether it lies on the interface.</param>
/// <param name="Corner">The unknown x of that corner, which its y follows; −1 if there is none.</param>
/// <param name="CornerShare">The corner's weight.</param>
/// <param name="Anchor">The part of its x that follows the tips.</param>
/// <param name="FixedY">The part of its y that is fixed.</param>
internal readonly record struct MeshPoint(
    int Field, bool InDumbbell, bool OnInterface, int Corner, double CornerShare, TipBlend Anchor, double FixedY);

/// <summary>x = Left · (the left tip) + Right · (the right tip) + Fixed.</summary>
internal readonly record struct TipBlend(double Left, double Right, double Fixed)
{
    public static TipBlend operator +(TipBlend a, TipBlend b) => new(a.Left + b.Left, a.Right + b.Right, a.Fixed + b.Fixed);

    public static TipBlend operator *(double factor, TipBlend a) => new(factor * a.Left, factor * a.Right, factor * a.Fixed);
}

/// <summary>Four points, anticlockwise, that make the triangles ABC and ACD. Next to a tip one of these has no area.</summary>
internal readonly record struct MeshCell(int A, int B, int C, int D);

/// <summary>
/// Half a period, 0 ≤ y ≤ period/2, meshed so that the interface is one of the rows. Straight columns stand on the corners of
/// the outline and move with them, so the equations are smooth in the shape (Kistler and Scriven's method of spines, 1983).
/// <code>
///  |  |  \  \  \  |  /  /  /  |  |     y = period/2
///  |  |   \  \ o--o--o /  /   |  |
///  |  |    \  o \ | / o  /    |  |
///  +--+-----o--+-+++-+--o-----+--+     y = 0
/// seam   left tip     right tip  seam
/// </code>
/// The unknowns are numbered column by column, which gives a band. Those of the seam and the two tips' places come last.
/// </summary>
internal sealed class DumbbellMesh
{
    private readonly int leftColumn, rightColumn, columns;
    private readonly List<MeshPoint> points = [];

    /// <summary>The points of each column, from the interface or the axis outwards, and from the interface inwards.</summary>
    private readonly int[][] outer, inner;

    private readonly int[] feet;

    public DumbbellMesh(MeshPlan plan, int refinement)
    {
        (Plan, Refinement, Rows) = (plan, refinement, refinement * MeshPlan.Rows);
        ArcShares = plan.Columns(plan.Arc, refinement);
        double[] gapShares = plan.Columns(plan.Gap, refinement);
        leftColumn = gapShares.Length / 2;
        rightColumn = leftColumn + Sides;
        columns = rightColumn + leftColumn;
        Banded = ((columns - 1) * (Rows + 1)) + ((Sides - 1) * (Rows + 2));
        (outer, inner) = (new int[columns + 1][], new int[columns + 1][]);
        AddColumns(gapShares);
        Points = [.. points];
        Cells = [.. FindCells()];
        feet = new int[Points.Length];
        for (int column = 0; column <= columns; column++)
        {
            int foot = OutlinePoint(Math.Clamp(column - leftColumn, 0, Sides));
            Array.ForEach([.. outer[column], .. inner[column]], point => feet[point] = foot);
        }
    }

    public MeshPlan Plan { get; }

    /// <summary>The first mesh's spacing over this one's.</summary>
    public int Refinement { get; }

    /// <summary>How far along the outline each corner lies, from the left tip, 0, to the right one, 1.</summary>
    public double[] ArcShares { get; }

    /// <summary>The number of sides of the outline.</summary>
    public int Sides => ArcShares.Length - 1;

    public MeshPoint[] Points { get; }

    public MeshCell[] Cells { get; }

    /// <summary>The number of unknowns in the band. The next one is the seam's first.</summary>
    public int Banded { get; }

    /// <summary>How far apart two unknowns of the band can be that share an equation: a column and a half.</summary>
    public int Bandwidth => (3 * Rows) + 5;

    public int LeftTip => Banded + Rows + 1;

    public int RightTip => LeftTip + 1;

    public int Unknowns => RightTip + 1;

    private int Rows { get; }

    /// <summary>The point of the outer phase at a corner of the outline.</summary>
    public int OutlinePoint(int corner) => outer[leftColumn + corner][0];

    /// <summary>The point of the outline on which a point's column stands; beyond the tips, the nearer tip.</summary>
    public int Foot(int point) => feet[point];

    public (double X, double Y) Place(int point, double[] state)
    {
        ref readonly var p = ref Points[point];
        double x = (p.Anchor.Left * state[LeftTip]) + (p.Anchor.Right * state[RightTip]) + p.Anchor.Fixed;
        return p.Corner < 0
            ? (x, p.FixedY)
            : (x + (p.CornerShare * state[p.Corner]), p.FixedY + (p.CornerShare * state[p.Corner + 1]));
    }

    /// <summary>The corners of the upper half of the outline, from the left tip to the right one.</summary>
    public (double X, double Y)[] Outline(double[] state) =>
        [.. Enumerable.Range(0, Sides + 1).Select(corner => Place(OutlinePoint(corner), state))];

    public void SetOutline(double[] state, IReadOnlyList<(double X, double Y)> outline)
    {
        (state[LeftTip], state[RightTip]) = (outline[0].X, outline[^1].X);
        for (int corner = 1; corner < Sides; corner++)
        {
            int unknown = Points[OutlinePoint(corner)].Corner;
            (state[unknown], state[unknown + 1]) = outline[corner];
        }
    }

    /// <summary>For each point, the four points round it of the mesh that is half as fine. Some may be the same.</summary>
    public IEnumerable<(int Point, MeshCell Round)> Parents(DumbbellMesh coarse)
    {
        foreach (var (own, parents) in new[] { (outer, coarse.outer), (inner, coarse.inner) })
        {
            for (int column = 0; column <= columns; column++)
            {
                for (int row = 0; row < own[column].Length; row++)
                {
                    int[] before = parents[column / 2], after = parents[(column + 1) / 2];
                    int near = row / 2, far = (row + 1) / 2;
                    yield return (own[column][row], new MeshCell(before[near], after[near], after[far], before[far]));
                }
            }
        }
    }

    private void AddColumns(double[] gapShares)
    {
        TipBlend left = new(1, 0, 0), right = new(0, 1, 0), gap = new(1, -1, Plan.Span);
        TipBlend leftTop = left + (-Plan.Lean * gap), rightTop = right + (Plan.Lean * gap);
        int next = 0;
        for (int column = 0; column <= columns; column++)
        {
            bool isSeam = column == 0 || column == columns;
            if (column > leftColumn && column < rightColumn)
            {
                double share = ArcShares[column - leftColumn];
                TipBlend foot = ((1 - share) * left) + (share * right), top = ((1 - share) * leftTop) + (share * rightTop);
                int corner = next + Rows, field = corner + 2;
                inner[column] = AddInner(field, corner, foot);
                outer[column] = AddOuter(field, corner, default, top, startsOnInterface: true);
                next = field + Rows + 1;
                continue;
            }

            // The signed share of the gap between this column and the nearer tip.
            bool isLeft = column <= leftColumn;
            double away = isLeft ? -gapShares[leftColumn - column] : gapShares[column - rightColumn];
            TipBlend start = (isLeft ? left : right) + (away * gap);
            TipBlend end = (isLeft ? leftTop : rightTop) + (away * (1 - (2 * Plan.Lean)) * gap);
            bool isTip = column == leftColumn || column == rightColumn;
            outer[column] = AddOuter(isSeam ? Banded : next, corner: -1, start, end, isTip);
            inner[column] = isTip ? [.. Enumerable.Repeat(Add(new(next, true, true, -1, 0, start, 0)), Rows + 1)] : [];
            next += isSeam ? 0 : Rows + 1;
        }
    }

    private int[] AddInner(int interfaceField, int corner, TipBlend foot) =>
    [
        .. Enumerable.Range(0, Rows + 1).Select(row =>
        {
            double share = (double)row / Rows;
            int field = row == 0 ? interfaceField : corner - row;
            return Add(new MeshPoint(field, true, row == 0, corner, 1 - share, share * foot, 0));
        }),
    ];

    private int[] AddOuter(int firstField, int corner, TipBlend start, TipBlend end, bool startsOnInterface) =>
    [
        .. Enumerable.Range(0, Rows + 1).Select(row =>
        {
            double share = Plan.OuterRow((double)row / Rows);
            var anchor = ((1 - share) * start) + (share * end);
            return Add(new MeshPoint(
                firstField + row, false, startsOnInterface && row == 0, corner, 1 - share, anchor, share * Plan.Period / 2));
        }),
    ];

    private int Add(MeshPoint point)
    {
        points.Add(point);
        return points.Count - 1;
    }

    private IEnumerable<MeshCell> FindCells()
    {
        for (int column = 0; column < columns; column++)
        {
            for (int row = 0; row < Rows; row++)
            {
                yield return Cell(column, outer, lower: row, upper: row + 1);
                if (column >= leftColumn && column < rightColumn)
                {
                    yield return Cell(column, inner, lower: row + 1, upper: row);
                }
            }
        }

        // The columns lean away from the middle, which makes AC the shorter diagonal.
        MeshCell Cell(int column, int[][] grid, int lower, int upper) => 2 * column < columns
            ? new(grid[column][lower], grid[column + 1][lower], grid[column + 1][upper], grid[column][upper])
            : new(grid[column + 1][lower], grid[column + 1][upper], grid[column][upper], grid[column][lower]);
    }
}
