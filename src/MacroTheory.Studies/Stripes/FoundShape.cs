using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Files.Cases;
using MacroTheory.Studies.Summaries;

namespace MacroTheory.Studies.Stripes;

/// <summary>A steady shape, with the closure that gave it and the time that it took.</summary>
internal sealed record FoundShape(SteadyShape Shape, ClosureModel Closure, double Seconds)
{
    /// <summary>The paper has Fick's law, but no condition on the interface's curvature.</summary>
    public string Label =>
        Shape.Problem.Law.IsFick ? $"{Closure.Name} with curvature (our addition to the paper)" : Closure.Label;

    /// <summary>The summary's <c>shape</c> at half filling, where the steady stripes are straight.</summary>
    public static ShapeEntry Straight(StripeSolution solution, int count)
    {
        var lattice = solution.Geometry.Lattice;
        int hottest = Enumerable.Range(0, lattice.Lx).MaxBy(x => solution.Profile.At(lattice, x, 0));
        double width = lattice.Ly / (2.0 * count);
        return new(lattice.Lx, width, width, solution.Density.AverageOverY()[hottest]);
    }

    public ShapeEntry Summarize() => new(
        Shape.Length,
        Shape.WidthMax,
        Shape.WidthAtColdest,
        Shape.PlateauDensity,
        Dip: Shape.Density.Max(density => Shape.Problem.OuterSign * (0.5 - density)),
        Tips: [Shape.Tips.Left, Shape.Tips.Right],
        Wandering: [Shape.Wandering.Left, Shape.Wandering.Right],
        Shape.OutlineError,
        Shape.PlateauDensityError,
        CaseKey.Word(Shape.Problem.Model),
        Label);
}
