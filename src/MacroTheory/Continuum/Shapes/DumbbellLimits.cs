using MacroTheory.Thermodynamics;

namespace MacroTheory.Continuum.Shapes;

/// <summary>Which outlines the theory can stand for.</summary>
internal static class DumbbellLimits
{
    /// <summary>What rules out even the first guess, or null.</summary>
    public static ShapeObstacle? Find(MeshPlan plan) => plan switch
    {
        { Radius: < StripeGeometry.NarrowestStripe } => ShapeObstacle.Dissolves,
        { Gap: < StripeGeometry.NarrowestStripe } => ShapeObstacle.TipsMeet,
        _ => null,
    };

    /// <summary>What rules out an outline, or null.</summary>
    /// <param name="state">The outline's state.</param>
    /// <param name="strictness">1 for a solution. On the way to one, a smaller value lets each limit be overstepped.</param>
    public static ShapeObstacle? Find(DumbbellState state, double strictness)
    {
        var (problem, outline) = (state.Problem, state.Outline());
        double narrowest = strictness * StripeGeometry.NarrowestStripe, width = 2 * outline.Max(corner => corner.Y);
        double length = outline.Max(corner => corner.X) - outline.Min(corner => corner.X);
        if (Math.Min(width, length) < 2 * narrowest)
        {
            return ShapeObstacle.Dissolves;
        }

        // An interface is 2ξ wide, and outlines a tip only if that is less than the tip's radius.
        double warmest = outline.Max(corner => problem.Temperature(corner.X));
        if (strictness * 2 * InterfaceScales.CorrelationLength(warmest) > width / 2)
        {
            return ShapeObstacle.TipsNearCritical;
        }

        if (problem.Span - length < narrowest)
        {
            return ShapeObstacle.TipsMeet;
        }

        if (2 * Waist(outline) < narrowest)
        {
            return ShapeObstacle.PeriodTooWide;
        }

        return problem.Period - width < narrowest ? ShapeObstacle.PeriodTooNarrow : null;
    }

    /// <summary>The lowest y at which the outline has a dip; infinite if it has none.</summary>
    private static double Waist((double X, double Y)[] outline) => Enumerable.Range(1, outline.Length - 2)
        .Where(i => outline[i].Y <= Math.Min(outline[i - 1].Y, outline[i + 1].Y))
        .Select(i => outline[i].Y).DefaultIfEmpty(double.PositiveInfinity).Min();
}
