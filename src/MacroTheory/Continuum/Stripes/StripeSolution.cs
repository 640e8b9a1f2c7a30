using MacroTheory.Continuum.Multigrid;
using MacroTheory.Model;

namespace MacroTheory.Continuum;

/// <summary>The steady state ∇·J = 0 inside given domains, with local equilibrium imposed on their interfaces.</summary>
public sealed class StripeSolution
{
    private readonly Lazy<(Field Jx, Field Jy)> currents;
    private readonly Lazy<double> residual;
    private readonly Lazy<double> entropyProduction = new(0.0);
    private readonly Lazy<Field> violation;
    private readonly Lazy<DiscretisationError> error;

    private StripeSolution(
        StripeGeometry geometry, TemperatureProfile profile, TransportLaw law, StripeOptions options, RoughSolution? rough = null)
    {
        (Geometry, Profile, Law) = (geometry, profile, law);
        var lattice = geometry.Lattice;
        var equations = new Lazy<StripeEquations>(() => new StripeEquations(geometry, profile, law, options.Threads));
        using var workspace = new Workspace(lattice, options.Threads);
        if (TransformSolver.TrySolve(geometry, profile, law, options.Threads) is { } direct)
        {
            (Method, Density) = ("transform", direct);
            currents = new(() => equations.Value.Currents(Plane.Of(direct)));
            residual = new(() => ResidualOf(direct, equations.Value, options));
        }
        else if (geometry.Crossings.Length == 0)
        {
            (Method, Density) = ("no-interface", CurrentFreeState.Density(lattice, profile, law, options.Filling));
            currents = new(() => (new Field(lattice), new Field(lattice)));
            residual = new(0.0);
        }
        else if (law.ConstantConductance is not null)
        {
            var potential = equations.Value.FirstGuess();
            var solver = new LinearSolver(equations.Value, potential, options, workspace);
            solver.Solve();
            (Method, Density, Iterations) = ("multigrid", potential.ToField(), solver.Iterations);
            currents = new(() => equations.Value.Currents(potential));
            residual = new(solver.Residual.Relative);
        }
        else
        {
            rough ??= RoughSolution.Below(geometry, profile, law, workspace);
            ReclaimMemory(lattice);
            var solver = new NewtonSolver(equations.Value, rough, options, workspace);
            solver.Solve();
            (var potential, Iterations, NewtonSteps) = (solver.Potential, solver.Iterations, solver.Steps);
            (Method, Density) = ("multigrid", equations.Value.Density(potential));
            currents = new(() => equations.Value.Currents(potential));
            residual = new(solver.Residual.Relative);
            entropyProduction = new(() => Dissipation(potential.ToField()));
        }

        violation = new(() => LocalEquilibrium.Violation(Density, profile));
        error = new(() =>
        {
            var coarse = rough?.Geometry ?? geometry.Halved();
            return new DiscretisationError(this, new StripeSolution(coarse, profile, law, options, rough));
        });
    }

    /// <summary>The domains.</summary>
    public StripeGeometry Geometry { get; }

    /// <summary>ρ on every site.</summary>
    public Field Density { get; }

    /// <summary>The current on the bond from (x, y) to (x + 1, y).</summary>
    public Field Jx => currents.Value.Jx;

    /// <summary>The current on the bond from (x, y) to (x, y + 1).</summary>
    public Field Jy => currents.Value.Jy;

    /// <summary>How far ρ lies inside the forbidden band (1 − ρ_c, ρ_c) on every site; zero outside it.</summary>
    public Field Violation => violation.Value;

    /// <summary>The multigrid-preconditioned iterations on the full grid; zero for a direct solution.</summary>
    public int Iterations { get; }

    /// <summary>The relative residual of the discrete equations.</summary>
    public double Residual => residual.Value;

    /// <summary>The largest discretisation error of ρ, estimated on first use from a solution on a grid half as fine.</summary>
    public double ErrorEstimate => Error.Largest;

    /// <summary>The entropy that the whole lattice produces per sweep. Fick's law has no mobility, and so gives none.</summary>
    internal double? EntropyProduction => Law.IsFick ? null : entropyProduction.Value;

    internal TemperatureProfile Profile { get; }

    internal TransportLaw Law { get; }

    internal string Method { get; }

    internal int NewtonSteps { get; }

    internal DiscretisationError Error => error.Value;

    /// <summary>Solves the PDE. The default law is Fick's with D = 1.</summary>
    /// <exception cref="InputException">The diffusivity is not positive and finite.</exception>
    /// <exception cref="ConvergenceException">The solver did not reach its tolerance.</exception>
    public static StripeSolution Solve(
        StripeGeometry geometry, TemperatureProfile profile, TransportLaw? law = null, StripeOptions? options = null)
    {
        law ??= TransportLaw.Fick(1);
        law.Validate(profile);
        var solution = new StripeSolution(geometry, profile, law, options ?? new StripeOptions());
        ReclaimMemory(geometry.Lattice);
        return solution;
    }

    /// <summary>Σ J²/σ over the bonds, with each site's σ on the halves of its four bonds.</summary>
    private double Dissipation(Field potential)
    {
        Lattice lattice = Geometry.Lattice;
        return Field.From(lattice, (x, y) =>
        {
            double mobility = Law.Coefficients(Profile.At(lattice, x, y), potential[x, y], Geometry.IsDense(x, y)).Conductance;
            return (Square(Jx[x - 1, y]) + Square(Jx[x, y]) + Square(Jy[x, y - 1]) + Square(Jy[x, y])) / (2 * mobility);
        }).Values.Sum();

        static double Square(double current) => current * current;
    }

    private static double ResidualOf(Field density, StripeEquations equations, StripeOptions options)
    {
        using var workspace = new Workspace(density.Lattice, options.Threads);
        return new LinearSolver(equations, Plane.Of(density), options, workspace).Residual.Relative;
    }

    /// <summary>
    /// A solver leaves some thirty fields behind. The runtime would take more memory from the system before it collected them,
    /// and so double the peak. A few large arrays are collected in milliseconds.
    /// </summary>
    private static void ReclaimMemory(Lattice lattice)
    {
        const int LargeGrid = 400_000;
        if (lattice.Sites >= LargeGrid)
        {
            GC.Collect();
        }
    }
}
