using MacroTheory.Model;
using static MacroTheory.Evolution.RowSweep;

namespace MacroTheory.Evolution;

/// <summary>
/// What drives a state and what flows in it, on the cells. A current belongs to the face on a cell's positive side.
/// </summary>
/// <param name="Potential">μ/T, with its gradient terms.</param>
/// <param name="CurrentX">The particles per sweep through one bond along x.</param>
/// <param name="CurrentY">The same along y.</param>
/// <param name="EntropyProduction">Σ J²/σ over all bonds of the lattice, per sweep.</param>
internal sealed record CurrentField(Field Potential, Field CurrentX, Field CurrentY, double EntropyProduction)
{
    public static CurrentField Of(Medium medium, double[] magnetization)
    {
        CellGrid grid = medium.Grid;
        Field potential = new(grid.Cells), currentX = new(grid.Cells), currentY = new(grid.Cells);
        double production = 0;
        new RowSweep(medium).Run(new SplitPlane(grid).Take(magnetization), grid.NewPlane<float>(), 0, grid.Cells.Ly, (sweep, y) =>
        {
            Medium.Row row = medium.RowAt(y);
            for (int x = 0; x < grid.Cells.Lx; x++)
            {
                double flowX = sweep.Get(Quantity.FlowX, x, y), flowY = sweep.Get(Quantity.FlowY, x, y);
                potential[x, y] = sweep.Get(Quantity.Potential, x, y);
                (currentX[x, y], currentY[x, y]) = (-flowX * grid.Width / 2, -flowY * grid.Height / 2);

                // A face's force is its flow times its resistance, and half the flow is a change of ρ.
                double here = sweep.Get(Quantity.Resistance, x, y);
                production += flowX * flowX * (here + sweep.Get(Quantity.Resistance, x + 1, y)) / (2 * row.ConductanceX[x]);
                production += flowY * flowY * (here + sweep.Get(Quantity.Resistance, x, y + 1)) / (2 * row.ConductanceY[x]);
            }
        });
        return new CurrentField(potential, currentX, currentY, production * grid.Width * grid.Height);
    }
}
