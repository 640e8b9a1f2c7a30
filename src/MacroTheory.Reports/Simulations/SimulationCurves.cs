using MacroTheory.Model;
using MacroTheory.MonteCarlo;

namespace MacroTheory.Reports.Simulations;

/// <summary>The columns that a realization's tables and figures share.</summary>
internal sealed class SimulationCurves(SimulationResult result)
{
    private readonly Lattice lattice = result.Settings.Lattice;

    public double[] X => [.. Enumerable.Range(0, lattice.Lx).Select(x => (double)x)];

    public double[] Density => [.. result.Profile.Select(point => point.Value)];

    public double[] DensityError => [.. result.Profile.Select(point => point.Error)];

    public double[] Wavenumbers => [.. result.StructureCut.Select((_, mode) => (double)mode / lattice.Ly)];

    /// <summary>The stripe current on the bonds that leave each column, along the rows chosen at the probe column.</summary>
    public double[] CountedCurrent => AlongDeepRows(result.CurrentX);

    public double[] FormulaCurrent => AlongDeepRows(result.FormulaCurrentX);

    /// <summary>ρ_c(T), averaged over the dense rows as the density is.</summary>
    public double[] CoexistenceOnDenseRows =>
        result.DeepRows.DenseMean(
            Field.From(lattice, (x, y) => Ising.SpontaneousDensity(result.Settings.Temperature.At(lattice, x, y)))) ?? [];

    private double[] AlongDeepRows(Field current) =>
        [.. Enumerable.Range(0, lattice.Lx).Select(x => result.DeepRows.Current(y => current[x, y]))];
}
