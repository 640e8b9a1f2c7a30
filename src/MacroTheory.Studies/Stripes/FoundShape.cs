using System.Text.Json.Nodes;
using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Files.Cases;

namespace MacroTheory.Studies.Stripes;

/// <summary>A steady shape, with the closure that gave it and the time that it took.</summary>
internal sealed record FoundShape(SteadyShape Shape, ClosureModel Closure, double Seconds)
{
    /// <summary>The paper has Fick's law, but no condition on the interface's curvature.</summary>
    public string Label =>
        Shape.Problem.Law.IsFick ? $"{Closure.Name} with curvature (our addition to the paper)" : Closure.Label;

    /// <summary>The summary's <c>shape</c> at half filling, where the steady stripes are straight.</summary>
    public static JsonObject Straight(StripeSolution solution, int count)
    {
        var lattice = solution.Geometry.Lattice;
        int hottest = Enumerable.Range(0, lattice.Lx).MaxBy(x => solution.Profile.At(lattice, x, 0));
        double width = lattice.Ly / (2.0 * count);
        return Sizes(lattice.Lx, width, width, solution.Density.AverageOverY()[hottest]);
    }

    /// <summary>The summary's <c>shape</c>.</summary>
    public JsonObject ToJson()
    {
        var entry = Sizes(Shape.Length, Shape.WidthMax, Shape.WidthAtColdest, Shape.PlateauDensity);
        entry["dip"] = Shape.Density.Max(density => Shape.Problem.OuterSign * (0.5 - density));
        entry["tips"] = new JsonArray(Shape.Tips.Left, Shape.Tips.Right);
        entry["wandering"] = new JsonArray(Shape.Wandering.Left, Shape.Wandering.Right);
        entry["outline_error"] = Shape.OutlineError;
        entry["plateau_density_error"] = Shape.PlateauDensityError;
        entry["interface_model"] = CaseKey.Word(Shape.Problem.Model);
        entry["theory"] = Label;
        return entry;
    }

    private static JsonObject Sizes(double length, double widthMax, double widthAtColdest, double plateauDensity) => new()
    {
        ["length"] = length,
        ["width_max"] = widthMax,
        ["width_at_coldest"] = widthAtColdest,
        ["plateau_density"] = plateauDensity,
    };
}
