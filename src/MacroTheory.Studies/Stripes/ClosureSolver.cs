using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Continuum.Shapes;
using MacroTheory.Files.Cases;
using MacroTheory.Model;

namespace MacroTheory.Studies.Stripes;

/// <summary>Solves the PDE with one closure and the settings of a case.</summary>
internal sealed class ClosureSolver(CaseFile caseFile, ClosureModel closure, StudyContext context)
{
    public ClosureModel Closure => closure;

    public TransportLaw Law => field ??= closure.LawWithRate(Rate);

    /// <summary>The case's T, unless a steady shape was found for a smoother one.</summary>
    public TemperatureProfile Temperature { private get; init; } = caseFile.Temperature;

    public static List<ClosureSolver> All(CaseFile caseFile, StudyContext context) =>
        [.. caseFile.Closures.Select(closure => new ClosureSolver(caseFile, closure, context))];

    /// <summary>A solver for the fields inside a shape, which balance only in the T that the shape was found for.</summary>
    public ClosureSolver For(SteadyShape shape) => new(caseFile, closure, context) { Temperature = shape.Problem.Profile };

    public StripeSolution Solve(StripeGeometry geometry)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        return StripeSolution.Solve(geometry, Temperature, Law, caseFile.Stripes.Options with { Threads = context.Threads });
    }

    /// <summary>An upright solution, solved again as the system lies.</summary>
    public StripeSolution Turn(StripeSolution solution, Orientation orientation)
    {
        var upright = solution.Geometry;
        int lx = upright.Lattice.Lx, ly = upright.Lattice.Ly;
        var geometry = StripeGeometry.FromLevel(orientation.Turn(upright.Level))
            .WithInterfaceShift((u, v) => upright.InterfaceShift(v * lx, u * ly), (u, v) => upright.FluxJump(v * lx, u * ly));
        return StripeSolution.Solve(geometry, orientation.Turn(solution.Profile), Law, caseFile.Stripes.Options);
    }

    /// <summary>The steady shape of N stripes.</summary>
    public ShapeOutcome FindShape(int count)
    {
        var (lattice, model) = (caseFile.Lattice, caseFile.Stripes.InterfaceModel);
        double period = (double)lattice.Ly / count;
        var problem = new ShapeProblem(lattice.Lx, period, caseFile.Temperature, caseFile.Filling, Law, model);
        return SteadyShape.Find(problem, ShapeAccuracy.Fine, context.Cancellation);
    }

    /// <summary>The stripe current of a field of currents; NaN without one, or if the stripes do not run along x.</summary>
    public double StripeCurrent(StripeGeometry geometry, Field? jx) => jx is null || caseFile.Temperature.DependsOnY
        ? double.NaN
        : DeepCurrent.Of(geometry, jx, caseFile.Simulation.Settings.Protocol);

    private double Rate(double temperature) =>
        caseFile.Simulation.Settings.RateFollowsTemperature ? temperature / caseFile.Temperature.Maximum : 1;
}
