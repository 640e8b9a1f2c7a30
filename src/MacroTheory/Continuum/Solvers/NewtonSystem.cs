using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Multigrid;

namespace MacroTheory.Continuum;

/// <summary>The stripe equations at one potential: what each site gains, and how that changes with the unknowns z.</summary>
internal sealed class NewtonSystem(StripeEquations equations, Workspace workspace)
{
    private readonly ILookup<int, Stub> stubsByRow = equations.Stubs.ToLookup(stub => stub.Y);
    private readonly Residual[] squaresByRow = new Residual[equations.Geometry.Lattice.Ly];

    /// <summary>The derivative of each site's outflow with respect to z: see <see cref="SiteCoefficients"/>.</summary>
    public Stencil Jacobian { get; } =
        new(equations.Geometry.Lattice.Lx, equations.Geometry.Lattice.Ly, workspace, hasCorners: false, isSymmetric: false);

    /// <summary>The net current into each site.</summary>
    public Plane Gain { get; } = workspace.NewPlane(equations.Geometry.Lattice.Lx, equations.Geometry.Lattice.Ly);

    /// <summary>One over the conductance of each site's bonds, which turns its gain into an error of w.</summary>
    public Plane Weights { get; } = workspace.NewPlane(equations.Geometry.Lattice.Lx, equations.Geometry.Lattice.Ly);

    public Residual Evaluate(Plane potential)
    {
        var coefficients = equations.Coefficients;
        equations.Team.Share(potential.Height, (_, from, to) =>
        {
            var bonds = new BondRows(equations, potential, from);
            var source = new double[potential.Width];
            for (int y = from; y < to; y++)
            {
                bonds.Advance();
                SetRow(y, bonds, source);
                foreach (var stub in stubsByRow[y])
                {
                    AddStub(stub, coefficients.At(stub.X, y, potential[stub.X, y]), source);
                }

                squaresByRow[y] = Weigh(y, source, potential.Row(y));
            }
        });
        Jacobian.Complete();
        return new Residual(
            Math.Sqrt(squaresByRow.Sum(row => row.Norm)),
            Math.Sqrt(squaresByRow.Sum(row => row.SourceNorm)),
            Math.Sqrt(squaresByRow.Sum(row => row.PotentialNorm)));
    }

    /// <summary>Sets what the whole bonds give. The weights hold the conductances until <see cref="Weigh"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetRow(int y, BondRows bonds, double[] source)
    {
        Span<double> gain = Gain.Row(y), conductance = Weights.Row(y), centre = Jacobian.Centre.Row(y);
        Span<double> toEast = Jacobian.East.Row(y), fromEast = Jacobian.Transposed.East.Row(y);
        Span<double> toNorth = Jacobian.North.Row(y), fromNorth = Jacobian.Transposed.North.Row(y);
        double[] scales = bonds.Scales, scalesAbove = bonds.ScalesAbove;
        var west = bonds.East[^1];
        for (int x = 0; x < gain.Length; x++)
        {
            Bond east = bonds.East[x], north = bonds.North[x], south = bonds.South[x];
            gain[x] = west.Current - east.Current + (south.Current - north.Current);
            source[x] = west.Drift - east.Drift + (south.Drift - north.Drift);
            conductance[x] = west.Conductance + east.Conductance + south.Conductance + north.Conductance;
            centre[x] = scales[x] * (east.StartSlope - west.EndSlope + north.StartSlope - south.EndSlope);
            toEast[x] = scales[x + 1 < gain.Length ? x + 1 : 0] * east.EndSlope;
            toNorth[x] = scalesAbove[x] * north.EndSlope;
            fromEast[x] = -scales[x] * east.StartSlope;
            fromNorth[x] = -scales[x] * north.StartSlope;
            west = east;
        }
    }

    private void AddStub(Stub stub, (BondEnd End, double Scale) site, double[] source)
    {
        var bond = Bond.Between(site.End, stub.Interface, stub.Shape);
        Gain[stub.X, stub.Y] -= bond.Current;
        source[stub.X] += (bond.Conductance * stub.Interface.Potential) - bond.Drift;
        Weights[stub.X, stub.Y] += bond.Conductance;
        Jacobian.Centre[stub.X, stub.Y] += site.Scale * bond.StartSlope;
    }

    /// <summary>Turns row y's conductances into weights, and returns its shares of the three squared norms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Residual Weigh(int y, double[] source, Span<double> potential)
    {
        Span<double> weights = Weights.Row(y), gain = Gain.Row(y);
        for (int x = 0; x < weights.Length; x++)
        {
            weights[x] = 1 / weights[x];
        }

        return new Residual(
            RowKernels.WeightedDot(weights, gain, gain),
            RowKernels.WeightedDot(weights, source, source),
            RowKernels.Dot(potential, potential));
    }
}
