using MacroTheory.Evolution;
using MacroTheory.Model;
using MacroTheory.Thermodynamics;
using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace MacroTheory.Tests.Evolution;

/// <summary>
/// F/T of a density at uniform T, summed from the material's law without any of the solver's tables or stencils.
/// </summary>
internal sealed class FreeEnergy
{
    private const int Points = 4000;
    private const double SmallestDeficit = 1e-6;

    private readonly CellGrid grid;
    private readonly LocalLaw law;

    /// <summary>2f against ln(1 − |m|), from which the stiff branch of a cold phase is integrated accurately.</summary>
    private readonly LinearSpline slope;
    private readonly double atCoexistence;

    public FreeEnergy(double temperature, CellGrid grid)
    {
        this.grid = grid;
        law = LatticeGasLaw.At(temperature, grid.Spacing, Dynamics.Nonequilibrium, TransportCoefficients.Static);
        double[] logs = Generate.LinearSpaced(Points, Math.Log(SmallestDeficit), 0);
        slope = LinearSpline.InterpolateSorted(logs, [.. logs.Select(Math.Exp).Select(z => -law.State(z).Potential * z)]);
        atCoexistence = slope.Integrate(Math.Log(2 * (1 - Ising.SpontaneousDensity(temperature))));
    }

    public double Of(Field density) => grid.Width * grid.Height * Field.From(density.Lattice, (x, y) =>
    {
        double alongX = 2 * (density[x + 1, y] - density[x, y]) / grid.Width;
        double alongY = 2 * (density[x, y + 1] - density[x, y]) / grid.Height;
        double deficit = Math.Max(SmallestDeficit, 1 - Math.Abs((2 * density[x, y]) - 1));
        double bulk = (slope.Integrate(Math.Log(deficit)) - atCoexistence) / 2;
        return bulk + (law.GradientCost * ((alongX * alongX) + (alongY * alongY)) / 2);
    }).Values.Sum();
}
