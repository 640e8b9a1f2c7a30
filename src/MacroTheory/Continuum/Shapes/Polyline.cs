using System.Runtime.CompilerServices;

namespace MacroTheory.Continuum.Shapes;

/// <summary>The upper half of a dumbbell's outline, as corners from its left tip to its right. Both tips lie on y = 0.</summary>
internal static class Polyline
{
    /// <summary>A corner, where those beyond the tips are the mirror images of those before them.</summary>
    public static (double X, double Y) Corner(IReadOnlyList<(double X, double Y)> outline, int index)
    {
        int last = outline.Count - 1, inside = index > last ? (2 * last) - index : Math.Abs(index);
        return (outline[inside].X, inside == index ? outline[inside].Y : -outline[inside].Y);
    }

    /// <summary>A value given at the corners, at an index between two of them.</summary>
    public static double Interpolate(double[] values, double index)
    {
        int side = Math.Min((int)index, values.Length - 2);
        return double.Lerp(values[side], values[side + 1], index - side);
    }

    /// <summary>How far a place is from the outline, and where the nearest point lies, as an index between corners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Distance, double Index) Nearest(ReadOnlySpan<(double X, double Y)> outline, (double X, double Y) place)
    {
        double least = double.PositiveInfinity, index = 0;
        for (int side = 0; side + 1 < outline.Length; side++)
        {
            double sideX = outline[side + 1].X - outline[side].X, sideY = outline[side + 1].Y - outline[side].Y;
            double x = place.X - outline[side].X, y = place.Y - outline[side].Y;
            double share = Math.Clamp(((x * sideX) + (y * sideY)) / ((sideX * sideX) + (sideY * sideY)), 0, 1);
            double offX = x - (share * sideX), offY = y - (share * sideY), square = (offX * offX) + (offY * offY);
            if (square < least)
            {
                (least, index) = (square, side + share);
            }
        }

        return (Math.Sqrt(least), index);
    }

    /// <summary>Puts a corner into each side, on the cubic through the four nearest ones.</summary>
    public static (double X, double Y)[] Subdivide((double X, double Y)[] outline)
    {
        return [.. Enumerable.Range(0, (2 * outline.Length) - 1).Select(i => i % 2 == 0 ? outline[i / 2] : Middle(i / 2))];

        (double, double) Middle(int side)
        {
            var (a, b, c, d) = (Corner(outline, side - 1), outline[side], outline[side + 1], Corner(outline, side + 2));
            return (((9 * (b.X + c.X)) - a.X - d.X) / 16, ((9 * (b.Y + c.Y)) - a.Y - d.Y) / 16);
        }
    }

    /// <summary>The y at which the outline crosses a column, in rising order.</summary>
    public static List<double> Crossings((double X, double Y)[] outline, double x)
    {
        List<double> found = [];
        for (int side = 0; side + 1 < outline.Length; side++)
        {
            var (from, to) = (outline[side], outline[side + 1]);
            if (from.X <= x != to.X <= x)
            {
                found.Add(double.Lerp(from.Y, to.Y, (x - from.X) / (to.X - from.X)));
            }
        }

        found.Sort();
        return found;
    }

    /// <summary>How much of a column the whole dumbbell covers.</summary>
    public static double Width((double X, double Y)[] outline, double x) =>
        2 * Enumerable.Reverse(Crossings(outline, x)).Select((y, i) => i % 2 == 0 ? y : -y).Sum();
}
