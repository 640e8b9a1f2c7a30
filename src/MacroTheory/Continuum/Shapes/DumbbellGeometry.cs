using MacroTheory.Model;

namespace MacroTheory.Continuum.Shapes;

/// <summary>A steady shape laid out on the lattice, so that <see cref="StripeSolution"/> can solve for its fields.</summary>
internal static class DumbbellGeometry
{
    /// <summary>The level is the distance from the outline up to this many sites, which a halved grid also resolves.</summary>
    private const double Reach = 4;

    /// <summary>Dumbbells in every zone at every multiple of the period along y, with their μ/T on the interfaces.</summary>
    public static StripeGeometry Of(SteadyShape shape, Lattice lattice)
    {
        var (problem, outline) = (shape.Problem, Polyline.Subdivide(shape.HalfOutline));
        double middle = (shape.Tips.Left + shape.Tips.Right) / 2;
        var level = new Field(lattice);
        for (int x = 0; x < lattice.Lx; x++)
        {
            double column = Unwrapped(x);
            var crossings = Polyline.Crossings(outline, column);
            var nearby = Nearby(outline, column);
            for (int y = 0; y < lattice.Ly; y++)
            {
                double height = Height(y), distance = Math.Min(Reach, Polyline.Nearest(nearby, (column, height)).Distance);
                bool inDumbbell = crossings.Count(crossing => crossing > height) % 2 == 1;
                level[x, y] = inDumbbell == problem.MinorityIsDense ? distance : -distance;
            }
        }

        return StripeGeometry.FromLevel(level).WithInterfaceShift(OnOutline(shape.OuterPotentials), OnOutline(shape.FluxJumps));

        Func<double, double, double> OnOutline(double[] atCorners) => (u, v) => Polyline.Interpolate(
            atCorners, Polyline.Nearest(outline, (Unwrapped(u * lattice.Lx), Height(v * lattice.Ly))).Index / 2);

        double Unwrapped(double x) => middle + Math.IEEERemainder(x - middle, problem.Span);

        double Height(double y) => Math.Abs(Math.IEEERemainder(y, problem.Period));
    }

    /// <summary>The stretch of an outline that holds all the sides within reach of a column.</summary>
    private static ReadOnlySpan<(double X, double Y)> Nearby((double X, double Y)[] outline, double x)
    {
        int first = Array.FindIndex(outline, corner => corner.X >= x - Reach);
        int last = Array.FindLastIndex(outline, corner => corner.X <= x + Reach);
        return first < 0 || last < 0 ? [] : outline.AsSpan(Math.Max(0, first - 1)..Math.Min(outline.Length, last + 2));
    }
}
