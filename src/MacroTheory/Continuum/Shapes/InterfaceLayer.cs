namespace MacroTheory.Continuum.Shapes;

/// <summary>
/// The layer in which the heat of transport passes from −Q to Q. It does so linearly, over 2ℓ on each side, as the count of
/// <see cref="FiniteWidth.Length"/> finds at a flat interface.
/// </summary>
internal static class InterfaceLayer
{
    /// <summary>The mean of 1 − Q(d)/Q over each cell of a state's mesh.</summary>
    public static double[] Deficits(DumbbellState state)
    {
        var (mesh, outline) = (state.Mesh, state.Outline());
        double[] thicknesses = Array.ConvertAll(outline, corner => 2 * FiniteWidth.Length(state.Problem.Temperature(corner.X)));
        var depths = new double[mesh.Points.Length];
        for (int point = 0; point < depths.Length; point++)
        {
            var (distance, index) = Polyline.Nearest(outline, mesh.Place(point, state.Values));
            depths[point] = distance / Polyline.Interpolate(thicknesses, index);
        }

        return Array.ConvertAll(mesh.Cells, cell =>
        {
            // The rows follow the interface, so a cell has two near corners and two far ones.
            Span<double> corners = [depths[cell.A], depths[cell.B], depths[cell.C], depths[cell.D]];
            corners.Sort();
            return MeanDeficit((corners[0] + corners[1]) / 2, (corners[2] + corners[3]) / 2);
        });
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
