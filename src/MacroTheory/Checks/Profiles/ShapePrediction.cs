using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;

namespace MacroTheory.Checks;

/// <summary>What one closure predicts on a finite lattice: the ρ̃ of its steady shape.</summary>
/// <param name="Steady">The shape for the number of stripes.</param>
/// <param name="Alternatives">The shapes at the ends of the plausible range, if that number is only assumed.</param>
internal sealed record ShapePrediction(SteadyShape Steady, IReadOnlyList<SteadyShape> Alternatives)
{
    /// <summary>No line follows the boundary between sites more closely than this.</summary>
    private const double Grain = 0.5;

    /// <summary>Sets of data on one lattice share their shapes, for as long as the prediction lives.</summary>
    private static readonly ConditionalWeakTable<Prediction, ConcurrentDictionary<Setting, ShapeOutcome>> Solved = [];

    /// <summary>The prediction, or else a sentence that says why there is none.</summary>
    public static (ShapePrediction? Shape, string? Obstacle) Of(
        Prediction prediction, Lattice lattice, StripeNumber stripes, CheckRules rules)
    {
        if (prediction.Model is not { } closure)
        {
            return (null, "The equilibrium dynamics makes no stripes.");
        }

        if (rules.InterfaceModel is not { } model || prediction.LeavesDensityOpen)
        {
            return (null, "The theory leaves the shape of the domains open here.");
        }

        try
        {
            var outcome = Solve(stripes.Count);
            return outcome.Shape is { } steady
                ? (new(steady, [.. stripes.Alternatives.Select(count => Solve(count).Shape).OfType<SteadyShape>()]), null)
                : (null, outcome.Reason);
        }
        catch (InputException unusableLaw)
        {
            // The plateau needs no law for the stripes, so its verdicts can stand without one.
            return (null, unusableLaw.Message);
        }

        ShapeOutcome Solve(int count) => Solved.GetOrCreateValue(prediction).GetOrAdd(
            new(lattice.Lx, (double)lattice.Ly / count, model, rules.RateFollowsTemperature), Find);

        ShapeOutcome Find(Setting setting)
        {
            var bath = prediction.Temperature;
            var law = closure.LawWithRate(temperature => setting.RateFollowsTemperature ? temperature / bath.Maximum : 1);
            return SteadyShape.Find(new(setting.Lx, setting.Period, bath, prediction.Filling, law, model), ShapeAccuracy.Coarse);
        }
    }

    /// <summary>Solves side by side the shapes that <see cref="Of"/> will be asked for, which then finds them ready.</summary>
    public static void SolveAhead(
        IReadOnlyList<Prediction> predictions, Lattice lattice, StripeNumber stripes, CheckRules rules, int threads)
    {
        // One thread gains nothing, and would solve the alternatives even where the number itself has no shape.
        if (threads == 1)
        {
            return;
        }

        // Fick's law is the quickest, and goes last so that the threads finish together.
        var work =
            from prediction in predictions.OrderBy(prediction => prediction.Closure == Closure.Fick)
            from count in stripes.Alternatives.Prepend(stripes.Count)
            select (Prediction: prediction, Stripes: new StripeNumber(count, stripes.Source));
        SideBySide.ForEach(work, threads, one => _ = Of(one.Prediction, lattice, one.Stripes, rules).Shape?.Steady.Density);
    }

    /// <summary>A shape's ρ̃ at any u = x/Lx.</summary>
    public static double Density(SteadyShape shape, double u) =>
        new Field(new Lattice(shape.Problem.Lx, 1), shape.Density).Interpolate(u * shape.Problem.Lx, 0);

    public double Density(double u) => Density(Steady, u);

    /// <summary>The most by which another plausible number of stripes changes a quantity.</summary>
    public double Range(Func<SteadyShape, double> quantity) =>
        Alternatives.Select(other => Math.Abs(quantity(other) - quantity(Steady))).DefaultIfEmpty().Max();

    /// <summary>
    /// How far the real interface may lie from the outline at some x, in sites. A sharp outline leaves out the terms of the
    /// order of the interface's width w. With them, what is left is of order w²/R at a tip of radius R, and the lattice's grain.
    /// </summary>
    public double Play(double x, CheckRules rules)
    {
        var problem = Steady.Problem;
        double gradient = Math.Abs(problem.Temperature(x + 0.5) - problem.Temperature(x - 0.5));
        double width = rules.InterfaceWidth ?? InterfaceScales.Width(problem.Temperature(x), gradient, problem.Lx);
        double radius = Math.Max(width, Steady.WidthMax / 2);
        return problem.Model == InterfaceModel.Sharp ? width : Math.Max(Grain, width * width / radius);
    }

    private readonly record struct Setting(int Lx, double Period, InterfaceModel Model, bool RateFollowsTemperature);
}
