using MacroTheory.Cli.Frame;
using MacroTheory.Continuum;
using MacroTheory.Continuum.Plateaus;
using MacroTheory.Files.Cases;
using MacroTheory.Model;

namespace MacroTheory.Cli.Stripes;

/// <summary>Solves the PDE with one closure and the settings of a case.</summary>
internal sealed class CaseSolver(CaseContext context, Closure closure)
{
    public Closure Closure => closure;

    public string Name => CaseKey.Word(closure);

    public string Label => closure.Label();

    /// <summary>What the closure adds to the names of folders and files.</summary>
    public string Suffix => closure == Closure.Fick ? "" : $"-{Name}";

    public static List<CaseSolver> All(CaseContext context) =>
        [.. context.Case.Prediction.Closures.Select(closure => new CaseSolver(context, closure))];

    public void Validate() => Law().Validate(context.Case.Temperature);

    public StripeSolution Solve(StripeGeometry geometry) => StripeSolution.Solve(
        geometry, context.Case.Temperature, Law(), context.Case.Stripes.Options with { Threads = context.Threads });

    /// <summary>The stripe current of a field of currents; NaN without one, or if the stripes do not run along x.</summary>
    public double StripeCurrent(StripeGeometry geometry, Field? jx) => jx is null || context.Case.Temperature.DependsOnY
        ? double.NaN
        : DeepCurrent.Of(geometry, jx, context.Case.Simulation.Settings.Protocol);

    private TransportLaw Law()
    {
        double hottest = context.Case.Temperature.Maximum;
        Func<double, double> rate = context.Case.Simulation.Settings.RateFollowsTemperature ? t => t / hottest : _ => 1;
        return closure == Closure.Fick
            ? context.Case.Stripes.Diffusivity
            : new ThermodiffusionLaw(context.Case.Prediction.Transport, rate);
    }
}
