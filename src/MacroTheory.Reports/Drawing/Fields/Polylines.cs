using System.Runtime.CompilerServices;
using OxyPlot;

namespace MacroTheory.Reports.Drawing;

/// <summary>Makes lines cheaper to draw and to store, without a change that print could show.</summary>
internal static class Polylines
{
    /// <summary>How far a line may move, in 1/96 inch: a sixteenth of a pixel at 300 dots per inch.</summary>
    private const double Tolerance = 0.02;

    /// <summary>Ends that agree to one part in this many of a unit are the same point.</summary>
    private const double JoiningGrid = 4096;

    /// <summary>
    /// Drops the points that lie within the tolerance of the line through the others: Douglas and Peucker, Cartographica 10(2),
    /// 112 (1973).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ScreenPoint[] Simplify(ScreenPoint[] points)
    {
        List<ScreenPoint> kept = [points[0]];
        var ends = new Stack<int>([points.Length - 1]);
        for (int start = 0; ends.TryPeek(out int end);)
        {
            var (farthest, largest) = (start, Tolerance * Tolerance);
            for (int index = start + 1; index < end; index++)
            {
                double square = SquaredDistance(points[index], points[start], points[end]);
                if (square > largest)
                {
                    (farthest, largest) = (index, square);
                }
            }

            if (farthest > start)
            {
                ends.Push(farthest);
            }
            else
            {
                start = ends.Pop();
                kept.Add(points[start]);
            }
        }

        return [.. kept];
    }

    /// <summary>Joins loose segments into lines, wherever their ends meet.</summary>
    public static List<ScreenPoint[]> Join(List<(ScreenPoint From, ScreenPoint To)> segments)
    {
        var meeting = Enumerable.Range(0, 2 * segments.Count).ToLookup(end => Key(Point(end)));
        var isUsed = new bool[segments.Count];
        List<ScreenPoint[]> lines = [];
        for (int segment = 0; segment < segments.Count; segment++)
        {
            if (!isUsed[segment])
            {
                isUsed[segment] = true;
                var line = Follow(segments[segment].From);
                line.Reverse();
                lines.Add([.. line, .. Follow(segments[segment].To)]);
            }
        }

        return lines;

        ScreenPoint Point(int end) => end % 2 == 0 ? segments[end / 2].From : segments[end / 2].To;

        static long Key(ScreenPoint point) =>
            ((long)Math.Round(point.X * JoiningGrid) * int.MaxValue) + (long)Math.Round(point.Y * JoiningGrid);

        List<ScreenPoint> Follow(ScreenPoint start)
        {
            List<ScreenPoint> line = [start];
            while (meeting[Key(line[^1])].FirstOrDefault(end => !isUsed[end / 2], -1) is >= 0 and var next)
            {
                isUsed[next / 2] = true;
                line.Add(Point(next ^ 1));
            }

            return line;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SquaredDistance(ScreenPoint point, ScreenPoint from, ScreenPoint to)
    {
        double alongX = to.X - from.X, alongY = to.Y - from.Y, x = point.X - from.X, y = point.Y - from.Y;
        double length = (alongX * alongX) + (alongY * alongY);
        double share = length > 0 ? Math.Clamp(((x * alongX) + (y * alongY)) / length, 0, 1) : 0;
        (x, y) = (x - (share * alongX), y - (share * alongY));
        return (x * x) + (y * y);
    }
}
