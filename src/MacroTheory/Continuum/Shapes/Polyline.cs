namespace MacroTheory.Continuum.Shapes;

/// <summary>The upper half of a lens's outline, as corners from its left tip to its right one. Both tips lie on y = 0.</summary>
internal static class Polyline
{
    /// <summary>A corner, where those beyond the tips are the mirror images of those before them.</summary>
    public static (double X, double Y) Corner(IReadOnlyList<(double X, double Y)> outline, int index)
    {
        int inside = Reflect(index, outline.Count - 1);
        return (outline[inside].X, inside == index ? outline[inside].Y : -outline[inside].Y);
    }

    /// <summary>The index in 0 … last of which the given one is the mirror image.</summary>
    public static int Reflect(int index, int last) => index > last ? (2 * last) - index : Math.Abs(index);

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

    /// <summary>How much of a column the whole lens covers.</summary>
    public static double Width((double X, double Y)[] outline, double x) =>
        2 * Enumerable.Reverse(Crossings(outline, x)).Select((y, i) => i % 2 == 0 ? y : -y).Sum();
}
