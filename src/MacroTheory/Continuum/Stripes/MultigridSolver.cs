using MacroTheory.Continuum.Multigrid;
using static System.FormattableString;

namespace MacroTheory.Continuum;

/// <summary>
/// Solves the stripe equations in any geometry. Where the coefficients depend on the solution, it freezes them, solves
/// roughly, mixes the result with earlier ones, and repeats until the full nonlinear residual meets the tolerance.
/// </summary>
internal static class MultigridSolver
{
    private const double ReductionPerUpdate = 1e-2;
    private const int MixingDepth = 10;

    public static (Plane Potential, int Iterations, int Updates, double Residual) Solve(
        StripeEquations equations, bool isLinear, StripeOptions options)
    {
        var potential = equations.FirstGuess();
        var (matrix, source, solver) = SetUp(equations, potential, options.Threads);
        var mixing = new AndersonMixing(MixingDepth);
        for (int updates = 0; ; updates++)
        {
            double norm = solver.RenewResidual(), reference = solver.ReferenceNorm();
            double residual = norm == 0 ? 0 : norm / reference;
            if (residual <= options.Tolerance)
            {
                return (potential, solver.Iterations, isLinear ? 0 : updates, residual);
            }

            int remaining = options.MaxIterations - solver.Iterations;
            if (remaining <= 0 || !double.IsFinite(residual))
            {
                throw new ConvergenceException(Invariant(
                    $"The PDE did not converge: after {solver.Iterations} iterations the relative residual is {residual:0.0e0}, ")
                    + Invariant($"and the tolerance is {options.Tolerance:0.0e0}."));
            }

            var cycle = new VCycle(matrix, options.Threads);
            if (isLinear)
            {
                solver.Reduce(cycle, options.Tolerance * reference, remaining);
                continue;
            }

            double[] before = potential.ToField().Values;
            solver.Reduce(cycle, ReductionPerUpdate * norm, remaining);
            potential.CopyFrom(mixing.Next(before, potential.ToField().Values));
            equations.Assemble(potential, matrix, source);
        }
    }

    /// <summary>The relative residual of a solution that was found in another way.</summary>
    public static double Residual(StripeEquations equations, Plane potential)
    {
        var solver = SetUp(equations, potential, threads: 1).Solver;
        return solver.RenewResidual() / solver.ReferenceNorm();
    }

    private static (Stencil Matrix, Plane Source, ConjugateGradients Solver) SetUp(
        StripeEquations equations, Plane potential, int threads)
    {
        var matrix = new Stencil(potential.Width, potential.Height, hasCorners: false);
        var source = new Plane(potential.Width, potential.Height);
        equations.Assemble(potential, matrix, source);
        return (matrix, source, new ConjugateGradients(matrix, source, potential, threads));
    }
}
