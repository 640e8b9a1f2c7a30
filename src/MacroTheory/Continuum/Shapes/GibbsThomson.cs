namespace MacroTheory.Continuum.Shapes;

/// <summary>
/// μ/T on the outline of a dumbbell, at one x: ±μ/T = −(βγ̃κ + ∂X/∂β ∂β/∂x)/(2ρ_c − 1), with the upper sign if it is dilute.
/// The second term is that of <see cref="FiniteWidth.ExcessEnergy"/>, which a sharp interface lacks.
/// </summary>
internal readonly struct GibbsThomson
{
    private readonly ShapeProblem problem;
    private readonly double beta, jump;

    public GibbsThomson(ShapeProblem problem, double x)
    {
        double temperature = problem.Temperature(x);
        (this.problem, beta, jump) = (problem, 1 / temperature, FiniteWidth.Jump(temperature));
    }

    /// <summary>The outward unit normal of a piece of outline that runs clockwise, and its length.</summary>
    public static ((double X, double Y) Normal, double Length) Side((double X, double Y) from, (double X, double Y) to)
    {
        double dx = to.X - from.X, dy = to.Y - from.Y, length = Math.Sqrt((dx * dx) + (dy * dy));
        return ((-dy / length, dx / length), length);
    }

    /// <summary>
    /// μ/T at the middle one of three corners. βγ̃κ ds is the arc of the equilibrium shape between the normals of the two sides,
    /// which stays accurate where γ̃ peaks sharply, as it does along the axes at low T.
    /// </summary>
    public double Potential((double X, double Y) before, (double X, double Y) corner, (double X, double Y) after)
    {
        var (first, second) = (Side(before, corner).Normal, Side(corner, after).Normal);
        var (normal, chord) = Side(before, after);
        var (from, to) = (WulffShape.Point(beta, first), WulffShape.Point(beta, second));
        double force = (((to.X - from.X) * normal.Y) - ((to.Y - from.Y) * normal.X)) / (chord / 2);
        if (problem.Model == InterfaceModel.FiniteWidth)
        {
            force += (Pull(before.X, corner.X, first) + Pull(corner.X, after.X, second)) / 2;
        }

        return -problem.OuterSign * force / jump;
    }

    /// <summary>The gradient's pull on one side. ∂β/∂x is that side's mean, so it changes gradually at a kink of T.</summary>
    private double Pull(double fromX, double toX, (double X, double Y) normal) =>
        FiniteWidth.ExcessEnergy(beta, normal) * problem.BetaSlope((fromX + toX) / 2, Math.Max(1, Math.Abs(toX - fromX)));
}
