namespace MacroTheory.Continuum.Shapes;

/// <summary>
/// μ/T on the outline of a lens, at one x. With n pointing out of the lens, and the upper sign for a dilute one,
/// ±μ/T = −(βγ̃κ + ∂X/∂β ∂β/∂x)/(2ρ_c − 1) + Qℓ n·∇β. A sharp interface has the first term alone.
/// </summary>
internal readonly struct GibbsThomson
{
    private readonly double sign, beta, jump, betaSlope, heatTimesLength;

    public GibbsThomson(ShapeProblem problem, double x)
    {
        double temperature = problem.Temperature(x);
        (sign, beta, jump) = (problem.OuterSign, 1 / temperature, FiniteWidth.Jump(temperature));
        if (problem.Model == InterfaceModel.FiniteWidth)
        {
            betaSlope = problem.BetaSlope(x);
            heatTimesLength = FiniteWidth.HeatOfTransport(problem, temperature) * FiniteWidth.FlatLength;
        }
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
        if (betaSlope != 0)
        {
            force += betaSlope * (FiniteWidth.ExcessEnergy(beta, first) + FiniteWidth.ExcessEnergy(beta, second)) / 2;
        }

        return sign * ((heatTimesLength * normal.X * betaSlope) - (force / jump));
    }
}
