using MacroTheory.Model;

namespace MacroTheory.Continuum.Shapes;

/// <summary>Averages over y of a field that is linear in each triangle of a solved mesh.</summary>
internal sealed class ColumnAverages(DumbbellState state)
{
    /// <summary>The lines along y that stand for one column of sites. More than one are needed at a blunt tip.</summary>
    private const int LinesPerColumn = 5;

    /// <summary>A Gaussian is cut off this many standard deviations out.</summary>
    private const double Reach = 5;

    private readonly int lx = state.Problem.Lx;

    public PointState[] Points { get; } = state.AtPoints();

    /// <summary>The average of a value, given for each point, over each column of sites.</summary>
    public double[] Of(Func<int, double> value)
    {
        double[] values = [.. Enumerable.Range(0, Points.Length).Select(value)];
        return Columns(Lines(values, -0.5 + (0.5 / LinesPerColumn), LinesPerColumn));
    }

    /// <summary>The average of ρ on the line through one x.</summary>
    public double DensityAt(double x) => Lines(Array.ConvertAll(Points, point => point.Density), x, perColumn: 1)[0];

    /// <summary>
    /// What the wandering of the tips adds to ρ̃. The dumbbell's share of each line is spread by a Gaussian, whose width passes
    /// from one tip's to the other's, so the mass stays the same.
    /// </summary>
    public double[] Blur((double Left, double Right) wandering)
    {
        var change = new double[lx * LinesPerColumn];
        foreach (double offset in state.Problem.ZoneOffsets)
        {
            AddBlur(change, [.. state.Outline().Select(corner => (corner.X + offset, corner.Y))], wandering);
        }

        return Columns(change);
    }

    private void AddBlur(double[] change, (double X, double Y)[] outline, (double Left, double Right) wandering)
    {
        var (problem, left, right) = (state.Problem, outline[0].X, outline[^1].X);
        int from = (int)Math.Floor(outline.Min(corner => corner.X)), to = (int)Math.Ceiling(outline.Max(corner => corner.X));
        for (int line = from * LinesPerColumn; line < (to + 1) * LinesPerColumn; line++)
        {
            double x = ((line + 0.5) / LinesPerColumn) - 0.5, share = Polyline.Width(outline, x) / problem.Period;
            double mass = -problem.OuterSign * FiniteWidth.Jump(problem.Temperature(x)) * share;
            double along = Math.Clamp((x - left) / (right - left), 0, 1);
            Spread(change, line, mass, LinesPerColumn * double.Lerp(wandering.Left, wandering.Right, along));
        }
    }

    private static double[] Columns(double[] lines) => [.. lines.Chunk(LinesPerColumn).Select(column => column.Average())];

    private static void Spread(double[] lines, int source, double mass, double deviation)
    {
        int reach = (int)(Reach * deviation);
        var weights = new double[(2 * reach) + 1];
        for (int i = 0; i <= reach; i++)
        {
            weights[reach - i] = weights[reach + i] = Math.Exp(-0.5 * i * i / (deviation * deviation));
        }

        double total = weights.Sum();
        lines[Lattice.Wrap(source, lines.Length)] -= mass;
        for (int i = 0; i < weights.Length; i++)
        {
            lines[Lattice.Wrap(source + i - reach, lines.Length)] += mass * weights[i] / total;
        }
    }

    /// <summary>The averages on equally spaced lines, of which the first is at x = start.</summary>
    private double[] Lines(double[] values, double start, int perColumn)
    {
        // Dividing by the height that was found makes it harmless if rounding counts a line at the seam twice.
        double[] sums = new double[lx * perColumn], heights = new double[lx * perColumn];
        foreach (double offset in state.Problem.ZoneOffsets)
        {
            AddMesh(sums, heights, values, start - offset, perColumn);
        }

        return [.. sums.Zip(heights, (sum, height) => sum / height)];
    }

    /// <summary>Adds to each line the integral of the values along it, and the length that the mesh covers of it.</summary>
    private void AddMesh(double[] sums, double[] heights, double[] values, double start, int perColumn)
    {
        foreach (var (a, b, c, d) in state.Mesh.Cells)
        {
            AddTriangle(a, b, c);
            AddTriangle(a, c, d);
        }

        void AddTriangle(int left, int middle, int right)
        {
            (left, middle) = InOrder(left, middle);
            (middle, right) = InOrder(middle, right);
            (left, middle) = InOrder(left, middle);
            for (int line = FirstLine(left); line < FirstLine(right); line++)
            {
                double x = start + ((double)line / perColumn);
                var one = Along(left, right, x);
                var other = line < FirstLine(middle) ? Along(left, middle, x) : Along(middle, right, x);
                double height = Math.Abs(one.Y - other.Y);
                sums[Lattice.Wrap(line, sums.Length)] += height * (one.Value + other.Value) / 2;
                heights[Lattice.Wrap(line, sums.Length)] += height;
            }
        }

        (int, int) InOrder(int first, int second) => Points[first].X <= Points[second].X ? (first, second) : (second, first);

        // The small shift keeps rounding from putting a line between the seam's two copies.
        int FirstLine(int point) => (int)Math.Ceiling(((Points[point].X - start) * perColumn) + 1e-7);

        (double Y, double Value) Along(int from, int to, double x)
        {
            double share = Math.Clamp((x - Points[from].X) / (Points[to].X - Points[from].X), 0, 1);
            return (double.Lerp(Points[from].Y, Points[to].Y, share), double.Lerp(values[from], values[to], share));
        }
    }
}
