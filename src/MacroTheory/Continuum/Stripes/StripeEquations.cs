using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Multigrid;
using MacroTheory.Model;

namespace MacroTheory.Continuum;

/// <summary>
/// ∇·J = 0 as a balance of the four currents at each site. A bond from p to q carries K (w_p − w_q) + H (1/T_p − 1/T_q), with
/// K and H averaged over its ends. A bond that meets an interface ends there, and its current is divided by the fraction that
/// is left. The matrix is symmetric, and the solution is second order in the grid spacing.
/// </summary>
internal sealed class StripeEquations
{
    private readonly StripeGeometry geometry;
    private readonly TransportLaw law;
    private readonly RowTeam team;
    private readonly int lx, ly;

    // A field that does not vary along y holds one row.
    private readonly Field temperature, conductance;
    private readonly Field? drift;

    /// <summary>The two pieces of every crossed bond, in the order of the crossings.</summary>
    private readonly Stub[] stubs;

    public StripeEquations(StripeGeometry geometry, TemperatureProfile profile, TransportLaw law, int threads)
    {
        (this.geometry, this.law) = (geometry, law);
        var lattice = geometry.Lattice;
        (lx, ly) = (lattice.Lx, lattice.Ly);
        team = new RowTeam(lx, ly, threads);
        temperature = profile.OnSites(profile.DependsOnY ? lattice : new Lattice(lx, 1));
        conductance = law.ConstantConductance is { } constant ? Field.From(new Lattice(lx, 1), (_, _) => constant) : new(lattice);
        drift = law.IsFick ? null : new Field(lattice);
        stubs = new Stub[2 * geometry.Crossings.Length];
        for (int i = 0; i < stubs.Length; i++)
        {
            var crossing = geometry.Crossings[i / 2];
            var (x, y, length) = crossing.End(i % 2, lattice);
            bool dense = geometry.IsDense(x, y);
            double t = profile.At(lattice, crossing.X, crossing.Y), potential = law.InterfacePotential(t, dense);
            var (k, h) = law.Coefficients(t, potential, dense);
            stubs[i] = new Stub(x, y, Shape(crossing.AlongY) / length, potential, k, h, (1 / temperature[x, y]) - (1 / t));
        }
    }

    /// <summary>Local equilibrium everywhere, which is where thin stripes tend.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Plane FirstGuess()
    {
        var guess = new Plane(lx, ly);
        double[] dense = [], dilute = [];
        for (int y = 0; y < ly; y++)
        {
            if (y < temperature.Lattice.Ly)
            {
                double[] temperatures = Row(temperature, y).ToArray();
                dense = Array.ConvertAll(temperatures, t => law.InterfacePotential(t, dense: true));
                dilute = Array.ConvertAll(temperatures, t => law.InterfacePotential(t, dense: false));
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
        UpdateCoefficients(potential);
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

    /// <summary>The current on every bond. A crossed bond gets the mean of the currents on its two sides.</summary>
    public (Field Jx, Field Jy) Currents(Plane potential)
    {
        UpdateCoefficients(potential);
        potential.WrapEdges();
        Field jx = Field.From(geometry.Lattice, (x, y) => Flow(x, y, x + 1, y, alongY: false));
        Field jy = Field.From(geometry.Lattice, (x, y) => Flow(x, y, x, y + 1, alongY: true));
        for (int i = 0; i < geometry.Crossings.Length; i++)
        {
            var crossing = geometry.Crossings[i];
            (crossing.AlongY ? jy : jx)[crossing.SiteX, crossing.SiteY] = (Outflow(stubs[2 * i]) - Outflow(stubs[(2 * i) + 1])) / 2;
        }

        return (jx, jy);

        double Flow(int x, int y, int toX, int toY, bool alongY) => Drift(x, y, toX, toY, alongY)
            + (Shape(alongY) * (conductance[x, y] + conductance[toX, toY]) / 2 * (potential[x, y] - potential[toX, toY]));

        double Outflow(Stub stub)
        {
            var (k, flow) = Along(stub);
            return (k * (potential[stub.X, stub.Y] - stub.Potential)) + flow;
        }
    }

    public Field Density(Plane potential) => law.IsFick
        ? potential.ToField()
        : Field.From(geometry.Lattice, (x, y) => law.Density(temperature[x, y], potential[x, y], geometry.IsDense(x, y)));

    private static Span<double> Row(Field field, int y) => field.Values.AsSpan(field.Lattice.Index(0, y), field.Lattice.Lx);

    private Span<bool> Phases(int y) => geometry.Dense.AsSpan(geometry.Lattice.Index(0, y), lx);

    /// <summary>The width of a bond's cell face over the bond's length.</summary>
    private double Shape(bool alongY) => alongY ? geometry.CellAspect : 1 / geometry.CellAspect;

    private void UpdateCoefficients(Plane potential)
    {
        if (law.ConstantConductance is not null)
        {
            return;
        }

        var (denseRange, diluteRange) = (Reach(dense: true), Reach(dense: false));
        team.ForEachRow(y =>
        {
            for (int x = 0; x < lx; x++)
            {
                bool dense = geometry.IsDense(x, y);
                var (lowest, highest) = dense ? denseRange : diluteRange;
                var (k, h) = law.Coefficients(temperature[x, y], Math.Clamp(potential[x, y], lowest, highest), dense);
                conductance[x, y] = k;
                drift?[x, y] = h;
            }
        });
    }

    /// <summary>The potentials that the solution can take in one phase. An iterate may overshoot them, to where D is undefined.</summary>
    private (double Lowest, double Highest) Reach(bool dense)
    {
        double[] values = [.. stubs.Where(stub => geometry.IsDense(stub.X, stub.Y) == dense).Select(stub => stub.Potential)];
        return law.IsFick && values.Length > 0 ? (values.Min(), values.Max()) : (double.MinValue, double.MaxValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetCouplings(Stencil matrix, int y)
    {
        Span<double> k = Row(conductance, y), kAbove = Row(conductance, y + 1), east = matrix.East.Row(y), north = matrix.North.Row(y);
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
        Span<double> centre = matrix.Centre.Row(y), east = matrix.East.Row(y), north = matrix.North.Row(y), b = source.Row(y);
        Span<double> south = matrix.North.Row(y - 1);
        double west = east[^1];
        for (int x = 0; x < centre.Length; west = east[x++])
        {
            centre[x] = -(west + east[x] + south[x] + north[x]);
            b[x] = drift is null ? 0 : -Drift(x, y, x + 1, y, alongY: false) - Drift(x, y, x - 1, y, alongY: false)
                - Drift(x, y, x, y + 1, alongY: true) - Drift(x, y, x, y - 1, alongY: true);
        }
    }

    /// <summary>The current that the temperature drives along a bond inside one phase.</summary>
    private double Drift(int x, int y, int toX, int toY, bool alongY) =>
        drift is null || geometry.IsDense(x, y) != geometry.IsDense(toX, toY)
            ? 0
            : Shape(alongY) * (drift[x, y] + drift[toX, toY]) / 2 * ((1 / temperature[x, y]) - (1 / temperature[toX, toY]));

    /// <summary>A stub's conductance, and the current that the temperature drives along it to the interface.</summary>
    private (double Conductance, double Flow) Along(Stub stub) => (
        stub.Shape * (conductance[stub.X, stub.Y] + stub.Conductance) / 2,
        drift is null ? 0 : stub.Shape * (drift[stub.X, stub.Y] + stub.Drift) / 2 * stub.BetaDrop);

    /// <summary>The piece of a bond from site (X, Y) to an interface, with w, K and H there and the fall of 1/T along it.</summary>
    private readonly record struct Stub(int X, int Y, double Shape, double Potential, double Conductance, double Drift, double BetaDrop);
}
