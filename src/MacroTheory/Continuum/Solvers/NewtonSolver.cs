using MacroTheory.Continuum.Multigrid;

namespace MacroTheory.Continuum;

/// <summary>Solves the stripe equations by Newton's method, for a law whose coefficients depend on the solution.</summary>
internal sealed class NewtonSolver
{
    /// <summary>The bounds on the factor by which a step's linear residual is made to fall.</summary>
    private const double LoosestReduction = 0.02, TightestReduction = 1e-6;

    /// <summary>A step that needs more iterations than this has a poor Jacobian, and is better taken as it stands.</summary>
    private const int MostIterationsPerStep = 30;

    /// <summary>The residual may rise on the way to the solution, so a step is halved only if it rises this much.</summary>
    private const double ToleratedRise = 2;

    /// <summary>After this many tries a step is taken even so, since standing still would be worse.</summary>
    private const int MostTries = 4;

    /// <summary>Steps shorten by half when the residual rises, and grow back more slowly, which breaks any cycle.</summary>
    private const double Recovery = 1.5, ShortestStep = 0.1;

    /// <summary>
    /// The first guess lies on the coexistence line, where Q is steepest, and the true slopes would send it far beyond the
    /// solution. So the first steps almost hold Q fixed, and <see cref="SiteCoefficients.Reach"/> then falls away.
    /// </summary>
    private const double FirstReach = 10, ReachDecay = 0.2;

    private readonly StripeEquations equations;
    private readonly StripeOptions options;
    private readonly NewtonSystem system;
    private readonly ConjugateResiduals linear;
    private readonly Plane step;
    private Plane start;
    private double damping = 1;

    /// <summary>Starts from the rough solution if there is one, and otherwise from local equilibrium.</summary>
    public NewtonSolver(StripeEquations equations, RoughSolution? rough, StripeOptions options, Workspace workspace)
    {
        (this.equations, this.options) = (equations, options);
        Potential = equations.FirstGuess();
        rough?.Refine(equations, Potential);
        system = new NewtonSystem(equations, workspace);
        linear = new ConjugateResiduals(system.Jacobian, system.Weights, workspace);
        step = workspace.NewPlane(Potential.Width, Potential.Height);

        // The start and the potential swap at each step, so either may outlive the workspace.
        start = new Plane(Potential.Width, Potential.Height);
        equations.Coefficients.Reach = rough is null ? FirstReach : 0;
        Residual = system.Evaluate(Potential);
        if (rough is null)
        {
            // In the cold, K starts many orders too small. Weighted by it, the first step would heed no other site.
            system.Weights.Whole.Fill(1);
        }
    }

    public Plane Potential { get; private set; }

    public Residual Residual { get; private set; }

    public int Iterations { get; private set; }

    public int Steps { get; private set; }

    /// <summary>
    /// Each step is solved about as well as the last one's progress suggests that the linearisation deserves: the second
    /// choice of Eisenstat and Walker, SIAM J. Sci. Comput. 17, 16 (1996).
    /// </summary>
    public void Solve()
    {
        double progress = 1;
        while (!Residual.HasConverged(options, Iterations))
        {
            double deserved = Math.Clamp(progress * progress, TightestReduction, LoosestReduction);
            double enough = options.Tolerance / Residual.Relative / 2;
            int allowed = Math.Min(MostIterationsPerStep, options.MaxIterations - Iterations);
            Iterations += Math.Max(1, linear.Solve(system.Gain, step, Math.Max(deserved, enough), allowed));
            progress = TakeStep();
            Steps++;
        }
    }

    /// <summary>Moves along the step, and returns the factor by which the residual has changed.</summary>
    private double TakeStep()
    {
        var coefficients = equations.Coefficients;
        double before = Residual.Norm, reach = coefficients.Reach, share = 2 * damping;
        (start, Potential) = (Potential, start);
        int tries = 0;
        do
        {
            share /= 2;
            coefficients.Reach = reach;
            equations.Team.ForEachRow(y => coefficients.Advance(y, start.Row(y), step.Row(y), share, Potential.Row(y)));
            coefficients.Reach = ReachDecay * reach;
            Residual = system.Evaluate(Potential);
        }
        while (!(Residual.Norm < ToleratedRise * before) && ++tries < MostTries);

        damping = Residual.Norm < before ? Math.Min(1, Recovery * share) : Math.Max(ShortestStep, share / 2);
        return Residual.Norm / before;
    }
}
