namespace MacroTheory.Continuum.Shapes;

/// <summary>A point's distance from the interface in units of the layer's thickness, and its derivatives by x and y.</summary>
internal readonly record struct LayerDepth(double Value, double ByX, double ByY);

/// <summary>
/// The layer in which the heat of transport passes from −Q to Q. It does so linearly, over 2ℓ on each side, as the count of
/// <see cref="FiniteWidth.Length"/> finds at a flat interface.
/// </summary>
internal static class InterfaceLayer
{
    /// <summary>How deep each point of a state's mesh lies in the layer.</summary>
    public static LayerDepth[] Depths(DumbbellState state)
    {
        var (mesh, outline) = (state.Mesh, state.Outline());
        double[] xs = Array.ConvertAll(outline, corner => corner.X), ys = Array.ConvertAll(outline, corner => corner.Y);
        double[] thicknesses = Array.ConvertAll(xs, x => 2 * FiniteWidth.Length(state.Problem.Temperature(x)));
        return [.. mesh.Points.Select((point, index) => point.OnInterface ? default : At(mesh.Place(index, state.Values)))];

        LayerDepth At((double X, double Y) place)
        {
            var (distance, nearest) = Polyline.Nearest(outline, place);
            double thickness = Polyline.Interpolate(thicknesses, nearest);
            double normalX = (place.X - Polyline.Interpolate(xs, nearest)) / distance;
            double normalY = (place.Y - Polyline.Interpolate(ys, nearest)) / distance;
            return new LayerDepth(distance / thickness, normalX / thickness, normalY / thickness);
        }
    }

    /// <summary>The mean of 1 − Q(d)/Q over a cell, given the depths of its four corners.</summary>
    public static double Deficit(ReadOnlySpan<double> depths)
    {
        // The rows follow the interface, so a cell has two near corners and two far ones.
        Span<double> sorted = [depths[0], depths[1], depths[2], depths[3]];
        sorted.Sort();
        return MeanDeficit((sorted[0] + sorted[1]) / 2, (sorted[2] + sorted[3]) / 2);
    }

    /// <summary>
    /// μ/T at the corners of the outline, continued from the phases as if there were no layer. To first order in ℓ, crossing
    /// the layer adds Qℓ n·∇β on both sides, where n points into the dense phase.
    /// </summary>
    public static double[] OuterPotentials(DumbbellState state)
    {
        var (problem, outline) = (state.Problem, state.Outline());
        return problem.Model == InterfaceModel.Sharp
            ? state.OutlinePotentials()
            : [.. state.OutlinePotentials().Select((potential, corner) => potential + Shift(corner))];

        double Shift(int corner)
        {
            var (normal, _) = GibbsThomson.Side(Polyline.Corner(outline, corner - 1), Polyline.Corner(outline, corner + 1));
            double x = outline[corner].X, temperature = problem.Temperature(x);
            double rise = problem.OuterSign * normal.X * problem.BetaSlope(x);
            return FiniteWidth.HeatOfTransport(problem, temperature) * FiniteWidth.Length(temperature) * rise;
        }
    }

    /// <summary>
    /// J·n in the dense phase less that in the dilute one, at the corners of the outline. The part of Q that the layer lacks
    /// acts as a current ℓ Σ σQ ∂β/∂s along the interface. The phases' shares cancel only where μ = 0, and what that current
    /// gains along the way, the phases must supply.
    /// </summary>
    public static double[] FluxJumps(DumbbellState state, double[] outerPotentials)
    {
        var (problem, outline) = (state.Problem, state.Outline());
        return problem.Model == InterfaceModel.Sharp
            ? new double[outline.Length]
            : [.. outline.Select((_, index) => Jump(index))];

        double Jump(int corner)
        {
            var (before, after) = (Along(corner, corner - 1), Along(corner, corner + 1));
            return -(before.Outflow + after.Outflow) / ((before.Length + after.Length) / 2);
        }

        // The current from a corner to its neighbour, which beyond a tip is the mirror image of the one before it.
        (double Outflow, double Length) Along(int corner, int neighbour)
        {
            var (from, to) = (outline[corner], Polyline.Corner(outline, neighbour));
            int twin = neighbour < 0 || neighbour == outline.Length ? (2 * corner) - neighbour : neighbour;
            double shift = (outerPotentials[corner] + outerPotentials[twin]) / 2;
            double temperature = problem.Temperature((from.X + to.X) / 2), length = GibbsThomson.Side(from, to).Length;
            double slope = ((1 / problem.Temperature(to.X)) - (1 / problem.Temperature(from.X))) / length;
            double drift = Drift(problem.Law, temperature, shift, dense: true)
                + Drift(problem.Law, temperature, shift, dense: false);
            return (FiniteWidth.Length(temperature) * drift * slope, length);
        }
    }

    /// <summary>σQ of one phase at the given μ/T, as any law implies it.</summary>
    private static double Drift(TransportLaw law, double temperature, double shift, bool dense)
    {
        double potential = law.InterfacePotential(temperature, dense, shift);
        var (conductance, drift) = law.Coefficients(temperature, potential, dense);
        return drift + (conductance * FiniteWidth.Tilt(law, temperature, dense, law.Density(temperature, potential, dense)));
    }

    /// <summary>The mean of max(0, 1 − depth) from near to far. Being exact, it keeps ℓ right on a coarse mesh.</summary>
    private static double MeanDeficit(double near, double far)
    {
        if (near >= 1)
        {
            return 0;
        }

        return far <= 1 ? 1 - ((near + far) / 2) : (1 - near) * (1 - near) / (2 * (far - near));
    }
}
