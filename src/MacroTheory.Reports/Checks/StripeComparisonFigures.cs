using MacroTheory.Checks;
using MacroTheory.Reports.Drawing;
using MacroTheory.Reports.Theory;
using MacroTheory.Studies.Checking;
using static MacroTheory.Reports.Stripes.StripeFigures;

namespace MacroTheory.Reports.Checks;

/// <summary>A simulated field beside the solutions of the PDE inside its own domains.</summary>
internal sealed class StripeComparisonFigures(PhaseField data, IReadOnlyList<ClosureInField> closures)
{
    public Figure Fields() => Figure.Row(
        "field-comparison",
        "The simulated density and currents, and the PDE solved inside the ρ = 1/2 contour of that density.",
        [
            FlowMap(data.Density, data.Currents, "simulated"),
            .. closures.Select(one => FlowMap(one.Solution.Density, (one.Solution.Jx, one.Solution.Jy), one.Closure.Label)),
        ]);

    public Figure Differences() => Figure.Row(
        "field-difference",
        "The simulated density minus the PDE's. The PDE's interfaces are sharp, so blur shows as a fringe along each.",
        [
            .. closures.Select(closure =>
                new Map(StripeAgreement.Difference(data, closure.Solution), "simulated − PDE")
                {
                    Colours = ColourScale.Diverging,
                    Title = closure.Closure.Label,
                }),
        ]);

    public Figure Cuts()
    {
        int x = data.Lattice.Lx / 2;
        double[] rows = Rows(data.Lattice);
        var density = new Plot("y", "ρ").Line("simulated", rows, Column(data.Density, x), Style.Data);
        var current = data.Currents is var (jx, _)
            ? new Plot("y", "J_x").Line("simulated", rows, Column(jx, x), Style.Data)
            : null;
        foreach (var (closure, solution, agreement, _, _) in closures)
        {
            var (label, style) = (closure.Label, ClosureStyles.Of(closure, closures.Select(one => one.Closure)));
            bool scaled = solution.Law.IsFick && double.IsFinite(agreement.CurrentRatio);
            double factor = scaled ? agreement.CurrentRatio : 1;
            density.Line(label, rows, Column(solution.Density, x), style);
            current?.Line(
                scaled ? FormattableString.Invariant($"{label} × {factor:G3}, fitted") : label,
                rows,
                Column(solution.Jx, x).Select(value => factor * value),
                style);
        }

        return current is null
            ? Figure.Stack("field-cuts", "The density along y at x = L_x/2.", density)
            : Figure.Stack(
                "field-cuts",
                "The density and the current along y at x = L_x/2. Thermodiffusion has no fitted factor.",
                density,
                current);
    }
}
