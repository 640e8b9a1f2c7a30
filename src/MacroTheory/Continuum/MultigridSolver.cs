using MacroTheory.Continuum.Multigrid;
using MacroTheory.Continuum.Nonlinear;
using static System.FormattableString;

namespace MacroTheory.Continuum;

/// <summary>Solves the stripe equations in any geometry: at once for a constant D, and otherwise by Newton's method.</summary>
internal sealed class MultigridSolver
{
    private const double ReductionPerStep = 1e-2;
    private const double NearSolution = 1e-2;
    private const int MostIterationsPerStep = 40;
    private const double SmallestDamping = 1.0 / 16;

    private readonly StripeEquations equations;
    private readonly StripeOptions options;
    private readonly Stencil matrix;
    private readonly Plane source;
    private readonly ConjugateGradients linear;
    private double norm, reference;

    /// <summary>Starts from <paramref name="potential"/>, which the solution will replace.</summary>
    public MultigridSolver(StripeEquations equations, Plane potential, StripeOptions options)
    {
        (this.equations, Potential, this.options) = (equations, potential, options);
        matrix = new Stencil(potential.Width, potential.Height, hasCorners: false);
        source = new Plane(potential.Width, potential.Height);
        linear = new ConjugateGradients(matrix, source, potential, options.Threads);
        equations.Assemble(potential, matrix, source);
        Measure();
    }

    public Plane Potential { get; }

    /// <summary>The relative residual of the full, nonlinear equations.</summary>
    public double Residual => norm == 0 ? 0 : norm / reference;

    public int Iterations { get; private set; }

    public int NewtonSteps { get; private set; }

    public void Solve(bool isLinear)
    {
        if (isLinear)
        {
            SolveLinear();
        }
        else
        {
            SolveNonlinear();
        }
    }

    private void SolveLinear()
    {
        while (!HasConverged())
        {
            linear.Reduce(new VCycle(matrix, options.Threads), options.Tolerance * reference, options.MaxIterations - Iterations);
            Iterations = linear.Iterations;
            Measure();
        }
    }

    /// <summary>
    /// Newton's method needs a good start. The first step holds K and H fixed, the next ones K alone, and only near the
    /// solution is the whole derivative used. A step that raises the residual shortens those that follow.
    /// </summary>
    private void SolveNonlinear()
    {
        double first = norm, relaxation = 1;
        for (bool near = false; !HasConverged(); NewtonSteps++)
        {
            double before = norm;
            TakeStep(NewtonSteps == 0 ? Linearisation.Frozen : near ? Linearisation.Complete : Linearisation.FrozenConductance,
                damping: near ? 1 : relaxation);
            relaxation = NewtonSteps == 0 || norm < before ? Math.Min(1, 1.25 * relaxation) : Math.Max(0.1, relaxation / 2);
            near = norm < before && norm < NearSolution * first;
        }
    }

    private void TakeStep(Linearisation linearisation, double damping)
    {
        var coefficients = equations.Coefficients;
        var slopes = coefficients.Slopes(Potential, linearisation);
        var jacobian = equations.Linearise(Potential, matrix, slopes);
        var cycle = coefficients.Drift is null || linearisation == Linearisation.Frozen
            ? new VCycle(matrix, options.Threads)
            : null;
        var krylov = new ConjugateResiduals(
            jacobian, cycle is null ? new Aggregation(jacobian).Apply : (b, x) => cycle.Apply(b, x));
        var (step, iterations) = krylov.Solve(
            linear.Residual,
            Math.Max(ReductionPerStep, options.Tolerance / Residual / 2),
            Math.Min(MostIterationsPerStep, options.MaxIterations - Iterations));
        Iterations += Math.Max(iterations, 1);

        // The residual may rise on the way to the solution, so a step is taken back only if it doubles.
        var start = Potential.ToField();
        double limit = linearisation == Linearisation.Frozen ? double.PositiveInfinity : 2 * norm;
        do
        {
            coefficients.Advance(start, step, damping, slopes.Drift, Potential);
            equations.Assemble(Potential, matrix, source);
            Measure();
            damping /= 2;
        }
        while (!(norm < limit) && damping >= SmallestDamping);
    }

    private void Measure() => (norm, reference) = (linear.RenewResidual(), linear.ReferenceNorm());

    private bool HasConverged()
    {
        if (Residual <= options.Tolerance || (Iterations < options.MaxIterations && double.IsFinite(Residual)))
        {
            return Residual <= options.Tolerance;
        }

        throw new ConvergenceException(
            Invariant($"The PDE did not converge: after {Iterations} iterations the relative residual is {Residual:0.0e0}, ")
            + Invariant($"and the tolerance is {options.Tolerance:0.0e0}."));
    }
}
