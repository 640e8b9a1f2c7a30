namespace MacroTheory.Continuum.Shapes;

/// <summary>
/// The layer in which the heat of transport passes from −Q to Q. It does so linearly, over 2ℓ on each side, as the count of
/// <see cref="FiniteWidth.Length"/> finds at a flat interface.
/// </summary>
internal static class InterfaceLayer
{
    /// <summary>The mean of 1 − Q(d)/Q over each cell of a state's mesh.</summary>
    public static double[] Deficits(LensState state)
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
    public static double[] OuterPotentials(LensState state)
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
