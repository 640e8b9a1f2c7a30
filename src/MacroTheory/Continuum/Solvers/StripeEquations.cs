using System.Runtime.CompilerServices;
using MacroTheory.Continuum.Isotherms;
using MacroTheory.Continuum.Multigrid;
using MacroTheory.Model;

namespace MacroTheory.Continuum;

/// <summary>The piece of a bond from site (X, Y) to an interface.</summary>
/// <param name="X">The site's column.</param>
/// <param name="Y">The site's row.</param>
/// <param name="Shape">The width of its cell face over its length.</param>
/// <param name="Interface">Its other end.</param>
internal readonly record struct Stub(int X, int Y, double Shape, BondEnd Interface);

/// <summary>
/// ∇·J = 0 as a balance of the currents on each site's four <see cref="Bond"/>s. A bond that meets an interface ends there, and
/// its current is divided by the fraction that is left. For a constant D the matrix is then symmetric, and the solution is second
/// order in the grid spacing: Gibou, Fedkiw, Cheng and Kang, J. Comput. Phys. 176, 205 (2002).
/// </summary>
internal sealed class StripeEquations
{
    private readonly TemperatureProfile profile;
    private readonly TransportLaw law;

    public StripeEquations(StripeGeometry geometry, TemperatureProfile profile, TransportLaw law, int threads)
    {
        (Geometry, this.profile, this.law) = (geometry, profile, law);
        Team = new RowTeam(Lattice.Lx, Lattice.Ly, threads);
        Stubs = new Stub[2 * geometry.Crossings.Length];
        for (int i = 0; i < Stubs.Length; i++)
        {
            var crossing = geometry.Crossings[i / 2];
            var (x, y, length) = crossing.End(i % 2, Lattice);
            var end = OnInterface(crossing.X, crossing.Y, geometry.IsDense(x, y));
            Stubs[i] = new Stub(x, y, Shape(crossing.AlongY) / length, end);
        }
    }

    public StripeGeometry Geometry { get; }

    public RowTeam Team { get; }

    /// <summary>The two pieces of every crossed bond, in the order of the crossings.</summary>
    public Stub[] Stubs { get; }

    public SiteCoefficients Coefficients => field ??= new SiteCoefficients(Geometry, profile, law, Ranges);

    /// <summary>The law's range of w in each phase, widened to hold the values on its interfaces.</summary>
    public PhaseRanges Ranges => field ??= new PhaseRanges(Range(dense: true), Range(dense: false));

    private Lattice Lattice => Geometry.Lattice;

    /// <summary>The width of a whole bond's cell face over its length.</summary>
    public double Shape(bool alongY) => alongY ? Geometry.CellAspect : 1 / Geometry.CellAspect;

    /// <summary>Local equilibrium everywhere, which is where thin stripes tend.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Plane FirstGuess()
    {
        var guess = new Plane(Lattice.Lx, Lattice.Ly);
        double[] dense = new double[Lattice.Lx], dilute = new double[Lattice.Lx];
        for (int y = 0; y < Lattice.Ly; y++)
        {
            var row = guess.Row(y);
            var phases = Geometry.DenseRow(y);
            bool isNewRow = y == 0 || profile.DependsOnY;
            for (int x = 0; x < row.Length; x++)
            {
                if (isNewRow)
                {
                    double temperature = profile.At(Lattice, x, y);
                    dense[x] = law.InterfacePotential(temperature, dense: true);
                    dilute[x] = law.InterfacePotential(temperature, dense: false);
                }

                row[x] = phases[x] ? dense[x] : dilute[x];
            }
        }

        return guess;
    }

    /// <summary>The current on every bond. A crossed bond gets the mean of the currents on its two sides.</summary>
    public (Field Jx, Field Jy) Currents(Plane potential)
    {
        Field jx = new(Lattice), jy = new(Lattice);
        var coefficients = Coefficients;
        Team.Share(Lattice.Ly, (_, from, to) =>
        {
            var bonds = new BondRows(this, potential, from);
            for (int y = from; y < to; y++)
            {
                bonds.Advance();
                for (int x = 0, site = y * Lattice.Lx; x < Lattice.Lx; x++)
                {
                    (jx.Values[site + x], jy.Values[site + x]) = (bonds.East[x].Current, bonds.North[x].Current);
                }
            }
        });
        foreach (var (i, crossing) in Geometry.Crossings.Index())
        {
            double mean = (Outflow(Stubs[2 * i]) - Outflow(Stubs[(2 * i) + 1])) / 2;
            (crossing.AlongY ? jy : jx)[crossing.SiteX, crossing.SiteY] = mean;
        }

        return (jx, jy);

        double Outflow(Stub stub) =>
            Bond.Between(coefficients.At(stub.X, stub.Y, potential[stub.X, stub.Y]).End, stub.Interface, stub.Shape).Current;
    }

    public Field Density(Plane potential)
    {
        if (law.IsFick)
        {
            return potential.ToField();
        }

        var (density, coefficients) = (new Field(Lattice), Coefficients);
        Team.ForEachRow(y => coefficients.FillDensity(y, potential.Row(y), density.Values.AsSpan(y * Lattice.Lx)));
        return density;
    }

    /// <summary>An interface's own Q is fixed, so it has no slope.</summary>
    private BondEnd OnInterface(double x, double y, bool dense)
    {
        double temperature = profile.At(Lattice, x, y);
        double potential = law.InterfacePotential(temperature, dense, Geometry.InterfaceShift(x, y));
        var (conductance, drift) = law.Coefficients(temperature, potential, dense);
        var response = new Response(conductance, law.IsFick ? 0 : Math.Log(conductance), 0, drift / conductance, 0);
        return new BondEnd(potential, 1 / temperature, SteepestHeatSlope: 0, response);
    }

    private (double Lowest, double Highest) Range(bool dense)
    {
        var (lowest, highest) = law.Range(profile, dense);
        foreach (var stub in Stubs)
        {
            if (Geometry.IsDense(stub.X, stub.Y) == dense)
            {
                (lowest, highest) = (Math.Min(lowest, stub.Interface.Potential), Math.Max(highest, stub.Interface.Potential));
            }
        }

        return (lowest, highest);
    }
}
