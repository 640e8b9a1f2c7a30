using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Multigrid;
using MacroTheory.Continuum.Nonlinear;
using MacroTheory.Model;

namespace MacroTheory.Continuum;

/// <summary>
/// ∇·J = 0 as a balance of the four currents at each site. A bond from p to q carries K (w_p − w_q) + H (1/T_p − 1/T_q), with
/// K and H averaged over its ends. A bond that meets an interface ends there, and its current is divided by the fraction that
/// is left. For given K and H the matrix is symmetric, and the solution is second order in the grid spacing.
/// </summary>
internal sealed class StripeEquations
{
    private readonly StripeGeometry geometry;
    private readonly TransportLaw law;
    private readonly RowTeam team;
    private readonly Field temperature, conductance;
    private readonly Field? drift;

    /// <summary>The two pieces of every crossed bond, in the order of the crossings.</summary>
    private readonly Stub[] stubs;

    public StripeEquations(StripeGeometry geometry, TemperatureProfile profile, TransportLaw law, int threads)
    {
        (this.geometry, this.law) = (geometry, law);
        team = new RowTeam(Lattice.Lx, Lattice.Ly, threads);
        Coefficients = new SiteCoefficients(geometry, profile, law, team);
        (temperature, conductance, drift) = (Coefficients.Temperature, Coefficients.Conductance, Coefficients.Drift);
        stubs = new Stub[2 * geometry.Crossings.Length];
        for (int i = 0; i < stubs.Length; i++)
        {
            var crossing = geometry.Crossings[i / 2];
            var (x, y, length) = crossing.End(i % 2, Lattice);
            bool dense = geometry.IsDense(x, y);
            double t = profile.At(Lattice, crossing.X, crossing.Y);
            double potential = law.InterfacePotential(t, dense, geometry.InterfaceShift(crossing.X, crossing.Y));
            Coefficients.Admit(potential, dense);
            var (k, h) = law.Coefficients(t, potential, dense);
            var bond = Bond.Of(
                Shape(crossing.AlongY) / length, temperature[x, y], t, Coefficients.Stiffness(x, y), law.Stiffness(t));
            stubs[i] = new Stub(x, y, bond, potential, k, h);
        }
    }

    public SiteCoefficients Coefficients { get; }

    private Lattice Lattice => geometry.Lattice;

    /// <summary>Local equilibrium everywhere, which is where thin stripes tend.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Plane FirstGuess()
    {
        var guess = new Plane(Lattice.Lx, Lattice.Ly);
        double[] dense = [], dilute = [];
        for (int y = 0; y < Lattice.Ly; y++)
        {
            if (y < temperature.Lattice.Ly)
            {
                (dense, dilute) = (InterfacePotentials(y, dense: true), InterfacePotentials(y, dense: false));
            }

            var row = guess.Row(y);
            var phases = Phases(y);
            for (int x = 0; x < row.Length; x++)
            {
                row[x] = phases[x] ? dense[x] : dilute[x];
            }
        }

        return guess;
    }

    /// <summary>Sets up A w = b with the coefficients that belong to <paramref name="potential"/>.</summary>
    public void Assemble(Plane potential, Stencil matrix, Plane source)
    {
        Coefficients.Update(potential);
        team.ForEachRow(y => SetCouplings(matrix, y));
        team.ForEachRow(y => SetBalance(matrix, source, y));
        foreach (var stub in stubs)
        {
            var (k, flow) = Along(stub);
            matrix.Centre[stub.X, stub.Y] += k;
            source[stub.X, stub.Y] += (k * stub.Potential) - flow;
        }

        matrix.Complete();
    }

    /// <summary>The derivative of A w − b, at the potential for which <paramref name="matrix"/> was last assembled.</summary>
    public Jacobian Linearise(Plane potential, Stencil matrix, (Field Conductance, Field Drift) slopes)
    {
        var jacobian = new Jacobian(matrix, team);
        potential.WrapEdges();
        for (int y = 0; y < Lattice.Ly; y++)
        {
            for (int x = 0; x < Lattice.Lx; x++)
            {
                AddBond(x, y, x + 1, y);
                AddBond(x, y, x, y + 1);
            }
        }

        foreach (var (x, y, bond, end, _, _) in stubs)
        {
            jacobian.AddOutflow(x, y, Slope(x, y, bond, potential[x, y] - end, bond.OwnShare));
        }

        jacobian.Complete();
        return jacobian;

        void AddBond(int x, int y, int toX, int toY)
        {
            if (geometry.IsDense(x, y) == geometry.IsDense(toX, toY))
            {
                var bond = Between(x, y, toX, toY);
                double fall = potential[x, y] - potential[toX, toY];
                jacobian.AddFlow(
                    x, y, toY != y, Slope(x, y, bond, fall, bond.OwnShare), Slope(toX, toY, bond, fall, 1 - bond.OwnShare));
            }
        }

        double Slope(int x, int y, Bond bond, double fall, double share) =>
            bond.Shape * ((slopes.Conductance[x, y] * fall / 2) + (share * slopes.Drift[x, y] * bond.BetaFall));
    }

    /// <summary>The current on every bond. A crossed bond gets the mean of the currents on its two sides.</summary>
    public (Field Jx, Field Jy) Currents(Plane potential)
    {
        Coefficients.Update(potential);
        potential.WrapEdges();
        Field jx = Field.From(Lattice, (x, y) => Flow(x, y, x + 1, y)), jy = Field.From(Lattice, (x, y) => Flow(x, y, x, y + 1));
        foreach (var (i, crossing) in geometry.Crossings.Index())
        {
            double mean = (Outflow(stubs[2 * i]) - Outflow(stubs[(2 * i) + 1])) / 2;
            (crossing.AlongY ? jy : jx)[crossing.SiteX, crossing.SiteY] = mean;
        }

        return (jx, jy);

        double Flow(int x, int y, int toX, int toY) => DriftFlow(x, y, toX, toY)
            + (Shape(toY != y) * (conductance[x, y] + conductance[toX, toY]) / 2 * (potential[x, y] - potential[toX, toY]));

        double Outflow(Stub stub)
        {
            var (k, flow) = Along(stub);
            return (k * (potential[stub.X, stub.Y] - stub.Potential)) + flow;
        }
    }

    public Field Density(Plane potential) => law.IsFick
        ? potential.ToField()
        : Field.From(Lattice, (x, y) => law.Density(temperature[x, y], potential[x, y], geometry.IsDense(x, y)));

    private static Span<double> Row(Field field, int y) => field.Values.AsSpan(field.Lattice.Index(0, y), field.Lattice.Lx);

    private Span<bool> Phases(int y) => geometry.Dense.AsSpan(Lattice.Index(0, y), Lattice.Lx);

    private double[] InterfacePotentials(int y, bool dense) =>
        Array.ConvertAll(Row(temperature, y).ToArray(), t => law.InterfacePotential(t, dense));

    private double Shape(bool alongY) => alongY ? geometry.CellAspect : 1 / geometry.CellAspect;

    private Bond Between(int x, int y, int toX, int toY) => Bond.Of(
        Shape(toY != y), temperature[x, y], temperature[toX, toY], Coefficients.Stiffness(x, y),
        Coefficients.Stiffness(toX, toY));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetCouplings(Stencil matrix, int y)
    {
        Span<double> k = Row(conductance, y), kAbove = Row(conductance, y + 1);
        Span<double> east = matrix.East.Row(y), north = matrix.North.Row(y);
        Span<bool> phase = Phases(y), phaseAbove = Phases(y + 1);
        double alongX = -Shape(alongY: false) / 2, alongY = -Shape(alongY: true) / 2;
        for (int x = 0; x < k.Length; x++)
        {
            int next = x + 1 < k.Length ? x + 1 : 0;
            east[x] = phase[x] == phase[next] ? alongX * (k[x] + k[next]) : 0;
            north[x] = phase[x] == phaseAbove[x] ? alongY * (k[x] + kAbove[x]) : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetBalance(Stencil matrix, Plane source, int y)
    {
        Span<double> centre = matrix.Centre.Row(y), b = source.Row(y);
        Span<double> east = matrix.East.Row(y), north = matrix.North.Row(y), south = matrix.North.Row(y - 1);
        double west = east[^1];
        for (int x = 0; x < centre.Length; west = east[x++])
        {
            centre[x] = -(west + east[x] + south[x] + north[x]);
            b[x] = drift is null ? 0
                : -(DriftFlow(x, y, x + 1, y) + DriftFlow(x, y, x - 1, y) + DriftFlow(x, y, x, y + 1)
                    + DriftFlow(x, y, x, y - 1));
        }
    }

    /// <summary>The current that the temperature drives along a bond inside one phase.</summary>
    private double DriftFlow(int x, int y, int toX, int toY) =>
        drift is null || temperature[x, y] == temperature[toX, toY] || geometry.IsDense(x, y) != geometry.IsDense(toX, toY)
            ? 0
            : Between(x, y, toX, toY).Flow(drift[x, y], drift[toX, toY]);

    /// <summary>A stub's conductance, and the current that the temperature drives along it to the interface.</summary>
    private (double Conductance, double Flow) Along(Stub stub) => (
        stub.Bond.Shape * (conductance[stub.X, stub.Y] + stub.Conductance) / 2,
        stub.Bond.Flow(drift?[stub.X, stub.Y] ?? 0, stub.Drift));

    /// <summary>The piece of a bond from site (X, Y) to an interface, with w, K and H at that end.</summary>
    private readonly record struct Stub(int X, int Y, Bond Bond, double Potential, double Conductance, double Drift);
}
