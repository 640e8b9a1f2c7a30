using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Multigrid;

namespace MacroTheory.Continuum;

/// <summary>
/// Walks up the lattice with the bonds of one row at a time, so that no coefficient is stored for the whole grid. A bond that
/// crosses an interface is all zeros: its <see cref="Stub"/>s stand for it.
/// </summary>
internal sealed class BondRows
{
    private readonly StripeEquations equations;
    private readonly Plane potential;
    private BondEnd[] sites, sitesAbove;
    private int row;

    /// <summary>Stands before the row <paramref name="first"/>, which <see cref="Advance"/> then enters.</summary>
    public BondRows(StripeEquations equations, Plane potential, int first)
    {
        (this.equations, this.potential, row) = (equations, potential, first - 1);
        int width = potential.Width;
        (sites, sitesAbove) = (new BondEnd[width], new BondEnd[width]);
        (Scales, ScalesAbove) = (new double[width], new double[width]);
        (East, North, South) = (new Bond[width], new Bond[width], new Bond[width]);
        equations.Coefficients.FillRow(row, potential.Row(row), sitesAbove, ScalesAbove);
        row--;
        Advance();
    }

    /// <summary>The bonds from (x, y) to (x + 1, y).</summary>
    public Bond[] East { get; }

    /// <summary>The bonds from (x, y) to (x, y + 1).</summary>
    public Bond[] North { get; private set; }

    /// <summary>The bonds from (x, y − 1) to (x, y).</summary>
    public Bond[] South { get; private set; }

    /// <summary>dw/dz in the row: see <see cref="SiteCoefficients"/>.</summary>
    public double[] Scales { get; private set; }

    public double[] ScalesAbove { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance()
    {
        row++;
        (sites, sitesAbove) = (sitesAbove, sites);
        (Scales, ScalesAbove) = (ScalesAbove, Scales);
        (North, South) = (South, North);
        equations.Coefficients.FillRow(row + 1, potential.Row(row + 1), sitesAbove, ScalesAbove);

        ReadOnlySpan<bool> phase = equations.Geometry.DenseRow(row), phaseAbove = equations.Geometry.DenseRow(row + 1);
        double alongX = equations.Shape(alongY: false), alongY = equations.Shape(alongY: true);
        BondEnd[] here = sites, above = sitesAbove;
        Bond[] east = East, north = North;
        for (int x = 0; x < here.Length; x++)
        {
            int next = x + 1 < here.Length ? x + 1 : 0;
            east[x] = phase[x] == phase[next] ? Bond.Between(here[x], here[next], alongX) : default;
            north[x] = phase[x] == phaseAbove[x] ? Bond.Between(here[x], above[x], alongY) : default;
        }
    }
}
