using System.Runtime.CompilerServices;
using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>
/// Evenly spaced streamlines, after Jobard and Lefer, Visualization in Scientific Computing '97, 43 (1997). Each starts a full
/// spacing from all others, the strongest currents first, and ends where it comes within half a spacing of one, or the current
/// fades. Lengths are in 1/96 inch.
/// </summary>
internal sealed class Streamlines
{
    /// <summary>About this many lines cross a map, no closer than print can show, and close enough to fill it.</summary>
    private const double LinesAcross = 70, Closest = 3.5, Farthest = 6.5;

    /// <summary>In steps: the spacing, the shortest line that is drawn, and the distance between arrows.</summary>
    private const double StepsPerSpacing = 6.5, ShortestLine = 22, ArrowDistance = 90;

    /// <summary>Half a point, the thinnest line that journals take.</summary>
    private const double Thickness = 0.7;

    private const int Shades = 16;

    /// <summary>A line has come back only if it has made more steps than this since, which take it two spacings away.</summary>
    private const int RecentSteps = 12;

    /// <summary>The points drawn so far, in square bins one spacing wide, with a ring of empty bins round them.</summary>
    private readonly List<ScreenPoint>?[,] drawn;

    /// <summary>The step at which the line being followed first entered each square, a third of a spacing wide.</summary>
    private readonly Dictionary<int, int> firstVisits = [];

    private readonly FlowField flow;
    private readonly OxyRect area;

    public Streamlines(FlowField flow, OxyRect area)
    {
        (this.flow, this.area) = (flow, area);
        Spacing = Math.Clamp(Math.Max(area.Width, area.Height) / LinesAcross, Closest, Farthest);
        drawn = new List<ScreenPoint>?[(int)(area.Width / Spacing) + 3, (int)(area.Height / Spacing) + 3];
    }

    public double Spacing { get; }

    private double Step => Spacing / StepsPerSpacing;

    /// <summary>Draws the lines with arrows, coloured on a scale that ends at the current <paramref name="top"/>.</summary>
    public void Draw(Canvas canvas, double top)
    {
        foreach (var line in Trace())
        {
            OxyColor[] colours = [.. line.Select(point => ColourAt(point, top))];
            for (int start = 0, end = 1; end < line.Count; end++)
            {
                if (colours[end] != colours[start] || end == line.Count - 1)
                {
                    canvas.Stroke(Polylines.Simplify([.. line[start..(end + 1)]]), colours[start], Thickness);
                    start = end;
                }
            }

            int arrows = (int)Math.Ceiling(line.Count / ArrowDistance);
            for (int arrow = 0; arrow < arrows; arrow++)
            {
                int index = (int)((arrow + 0.5) * line.Count / arrows);
                var along = (line[index + 1] - line[index - 1]) * 1.3;
                var across = new ScreenVector(-0.7 * along.Y, 0.7 * along.X);
                ScreenPoint[] head = [line[index] + along, line[index] - along + across, line[index] - along - across];
                canvas.DrawPolygon(head, colours[index], OxyColors.Undefined, 0, EdgeRenderingMode.Automatic);
            }
        }
    }

    /// <summary>The lines on the page, each in the direction of the current.</summary>
    public IEnumerable<List<ScreenPoint>> Trace()
    {
        foreach (var seed in Seeds().Where(seed => IsFree(seed, Spacing)))
        {
            var line = Follow(seed, Step, out bool closed);
            if (!closed)
            {
                line.InsertRange(0, Follow(seed, -Step, out _).Skip(1).Reverse());
            }

            if (line.Count >= ShortestLine)
            {
                line.ForEach(Remember);
                yield return line;
            }
        }
    }

    /// <summary>A grid of points half a spacing apart, from the strongest current to the weakest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private IEnumerable<ScreenPoint> Seeds()
    {
        double pitch = Spacing / 2;
        int columns = (int)(area.Width / pitch), rows = (int)(area.Height / pitch);

        // Positive floats sort as their bits do. Equal strengths keep the order of the grid, which fills the lower half.
        var keys = new long[columns * rows];
        for (int index = 0; index < keys.Length; index++)
        {
            float strength = (float)(Current(At(index)).Length / flow.Strong);
            keys[index] = (-(long)BitConverter.SingleToInt32Bits(strength) << 32) + index;
        }

        Array.Sort(keys);
        return keys.Select(key => At((int)key));

        ScreenPoint At(int index) =>
            new(area.Left + (((index % columns) + 0.5) * pitch), area.Top + (((index / columns) + 0.5) * pitch));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int X, int Y) Square(ScreenPoint point, double side) =>
        (1 + (int)((point.X - area.Left) / side), 1 + (int)((point.Y - area.Top) / side));

    private OxyColor ColourAt(ScreenPoint point, double top) =>
        ColourScale.Current.At(Math.Round(Shades * Current(point).Length / top) / Shades);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ScreenVector Current(ScreenPoint point)
    {
        var current = flow.At((point.X - area.Left) / area.Width, (area.Bottom - point.Y) / area.Height);
        return new ScreenVector(current.X, -current.Y);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<ScreenPoint> Follow(ScreenPoint seed, double step, out bool closed)
    {
        List<ScreenPoint> line = [seed];
        firstVisits.Clear();
        closed = false;
        while (Advance(line[^1], step) is { } next && area.Contains(next) && IsFree(next, Spacing / 2))
        {
            line.Add(next);
            if (line.Count > RecentSteps && next.DistanceTo(seed) < Spacing / 2)
            {
                closed = true;
                line.Add(seed);
                break;
            }

            // A line that spirals comes back to a small square that it has crossed before.
            var (column, row) = Square(next, Spacing / 3);
            int square = (row << 16) + column;
            if (!firstVisits.TryAdd(square, line.Count) && line.Count - firstVisits[square] > RecentSteps)
            {
                break;
            }
        }

        return line;
    }

    /// <summary>One midpoint step, or null where the current fades or reverses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ScreenPoint? Advance(ScreenPoint point, double step)
    {
        var first = Current(point);
        if (first.Length < flow.Faint)
        {
            return null;
        }

        var second = Current(point + (first * (step / 2 / first.Length)));
        return (first.X * second.X) + (first.Y * second.Y) > 0 ? point + (second * (step / second.Length)) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsFree(ScreenPoint point, double distance)
    {
        var (x, y) = Square(point, Spacing);
        for (int neighbour = 0; neighbour < 9; neighbour++)
        {
            if (drawn[x - 1 + (neighbour % 3), y - 1 + (neighbour / 3)] is { } others)
            {
                foreach (var other in others)
                {
                    if (other.DistanceToSquared(point) < distance * distance)
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }

    private void Remember(ScreenPoint point)
    {
        var (x, y) = Square(point, Spacing);
        (drawn[x, y] ??= []).Add(point);
    }
}
