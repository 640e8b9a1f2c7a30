using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>
/// Evenly spaced streamlines, after Jobard and Lefer: each starts a full spacing from all others, the strongest currents
/// first, and ends where it comes within half a spacing of one, or the current fades.
/// </summary>
internal sealed class Streamlines(FlowField flow, OxyRect area)
{
    private const double Spacing = 6.5, Step = 1, ShortestLine = 22, ArrowDistance = 90;
    private const int Shades = 24;

    /// <summary>The points drawn so far, in square bins one spacing wide.</summary>
    private readonly Dictionary<(int, int), List<ScreenPoint>> drawn = [];

    public void Draw(Canvas canvas)
    {
        foreach (var line in Trace())
        {
            int[] shades = [.. line.Select(point => (int)Math.Round(Shades * Math.Min(1, Current(point).Length / flow.Strong)))];
            for (int start = 0, end = 1; end < line.Count; end++)
            {
                if (shades[end] != shades[start] || end == line.Count - 1)
                {
                    canvas.Stroke(line[start..(end + 1)], Colour(shades[start]), 0.9);
                    start = end;
                }
            }

            int arrows = (int)Math.Ceiling(line.Count * Step / ArrowDistance);
            for (int arrow = 0; arrow < arrows; arrow++)
            {
                int index = (int)((arrow + 0.5) * line.Count / arrows);
                var along = (line[index + 1] - line[index - 1]) * (1.3 / Step);
                var across = new ScreenVector(-0.7 * along.Y, 0.7 * along.X);
                ScreenPoint[] head = [line[index] + along, line[index] - along + across, line[index] - along - across];
                canvas.DrawPolygon(
                    head, Colour(shades[index]), OxyColors.Undefined, 0, EdgeRenderingMode.PreferGeometricAccuracy);
            }
        }

        static OxyColor Colour(int shade) => ColourScale.Current.At((double)shade / Shades);
    }

    /// <summary>The lines on the page, each in the direction of the current.</summary>
    public IEnumerable<List<ScreenPoint>> Trace()
    {
        const double SeedSpacing = Spacing / 2;
        var seeds = from row in Enumerable.Range(0, (int)(area.Height / SeedSpacing))
                    from column in Enumerable.Range(0, (int)(area.Width / SeedSpacing))
                    select new ScreenPoint(area.Left + ((column + 0.5) * SeedSpacing), area.Top + ((row + 0.5) * SeedSpacing));
        foreach (var seed in seeds.OrderByDescending(seed => Current(seed).Length).Where(seed => IsFree(seed, Spacing)))
        {
            var line = Follow(seed, Step, out bool closed);
            if (!closed)
            {
                line.InsertRange(0, Follow(seed, -Step, out _).Skip(1).Reverse());
            }

            if (line.Count * Step >= ShortestLine)
            {
                line.ForEach(Remember);
                yield return line;
            }
        }
    }

    private static (int X, int Y) Bin(ScreenPoint point) => ((int)(point.X / Spacing), (int)(point.Y / Spacing));

    private ScreenVector Current(ScreenPoint point)
    {
        var current = flow.At((point.X - area.Left) / area.Width, (area.Bottom - point.Y) / area.Height);
        return new ScreenVector(current.X, -current.Y);
    }

    private List<ScreenPoint> Follow(ScreenPoint seed, double step, out bool closed)
    {
        const int Recent = 12;
        List<ScreenPoint> line = [seed];
        Dictionary<(int, int), int> firstVisits = [];
        closed = false;
        while (Advance(line[^1], step) is { } next && area.Contains(next) && IsFree(next, Spacing / 2))
        {
            line.Add(next);
            if (line.Count > Recent && next.DistanceTo(seed) < Spacing / 2)
            {
                closed = true;
                line.Add(seed);
                break;
            }

            // A line that spirals comes back to a small square that it has crossed before.
            var square = ((int)(3 * next.X / Spacing), (int)(3 * next.Y / Spacing));
            if (!firstVisits.TryAdd(square, line.Count) && line.Count - firstVisits[square] > Recent)
            {
                break;
            }
        }

        return line;
    }

    /// <summary>One midpoint step, or null where the current fades or reverses.</summary>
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

    private bool IsFree(ScreenPoint point, double distance)
    {
        var (x, y) = Bin(point);
        for (int neighbour = 0; neighbour < 9; neighbour++)
        {
            if (drawn.TryGetValue((x - 1 + (neighbour % 3), y - 1 + (neighbour / 3)), out var others))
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
        drawn.TryAdd(Bin(point), []);
        drawn[Bin(point)].Add(point);
    }
}
