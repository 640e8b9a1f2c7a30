using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MacroTheory.Continuum.Shapes;

/// <summary>
/// The free-boundary problem in linear finite elements, linearised for a Newton step. Each unknown has one equation:
/// <list type="bullet">
/// <item>The field at a point: no net current leaves it. On the interface both phases count, which is Stefan's condition.</item>
/// <item>A corner's y, and a tip's x: μ/T there is that of <see cref="GibbsThomson"/>.</item>
/// <item>A corner's x: the sides before and after it have their planned shares of the outline.</item>
/// </list>
/// A reservoir at the seam drains the mass beyond the filling. All other currents sum to zero, so a steady state has none.
/// The derivatives are finite differences within one cell or corner, so any transport law will do.
/// </summary>
/// <param name="mesh">The mesh.</param>
/// <param name="potentialScale">The change of the law's potential for a unit of μ/T.</param>
/// <param name="reservoir">The current into the reservoir for a unit of mass. The steady state does not depend on it.</param>
internal sealed class DumbbellEquations(DumbbellMesh mesh, double potentialScale, double reservoir)
{
    /// <summary>The steps of the differences, in sites and in μ/T. Smaller ones are lost in 1 − ρ at low T.</summary>
    private const double PlaceStep = 1e-5, FieldStep = 1e-5;

    private readonly BorderedBandMatrix matrix = new(mesh.Unknowns, mesh.Banded, mesh.Bandwidth);

    private int MassRow => mesh.Banded;

    /// <summary>The change of the unknowns in one implicit step of the interface's motion.</summary>
    /// <param name="state">Where the step starts.</param>
    /// <param name="friction">
    /// The jump in ∂(μ/T)/∂n that moves the interface by one site in this step. Zero gives Newton's method.
    /// </param>
    public double[] Step(DumbbellState state, double friction)
    {
        matrix.Clear();
        AddCells(state);
        var outline = state.Outline();
        for (int corner = 0; corner <= mesh.Sides; corner++)
        {
            AddCorner(state, outline, corner);
            AddFriction(state.Problem, outline, corner, friction);
        }

        return matrix.Solve();
    }

    /// <summary>
    /// The currents out of a cell's corners, and its mass beyond the filling. The current is −K ∇(w + (H/K) β) with one K and
    /// one H/K for the cell, so that it vanishes exactly along a current-free line. The layer takes its deficit from Q.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Vector256<double> Outflows, double Mass) Balance(
        ReadOnlySpan<PointState> corners, double deficit, double filling)
    {
        double logConductance = 0, drive = 0, mass = 0;
        foreach (ref readonly var corner in corners)
        {
            logConductance += corner.LogConductance / 4;
            drive += (corner.Drive - (deficit * (corner.Drive + corner.Tilt))) / 4;
        }

        var outflows = Vector256<double>.Zero;
        for (int second = 1; second <= 2; second++)
        {
            ref readonly PointState a = ref corners[0], b = ref corners[second], c = ref corners[second + 1];
            double bx = b.X - a.X, by = b.Y - a.Y, cx = c.X - a.X, cy = c.Y - a.Y, twiceArea = (bx * cy) - (by * cx);
            if (twiceArea == 0)
            {
                continue;
            }

            double riseB = b.Potential - a.Potential + (drive * (b.Beta - a.Beta));
            double riseC = c.Potential - a.Potential + (drive * (c.Beta - a.Beta));
            double slopeX = ((riseB * cy) - (riseC * by)) / twiceArea, slopeY = ((riseC * bx) - (riseB * cx)) / twiceArea;
            double fromB = ((slopeX * cy) - (slopeY * cx)) / 2, fromC = ((slopeY * bx) - (slopeX * by)) / 2;
            outflows += second == 1
                ? Vector256.Create(-fromB - fromC, fromB, fromC, 0)
                : Vector256.Create(-fromB - fromC, 0, fromB, fromC);
            mass += twiceArea / 2 * (((a.Density + b.Density + c.Density) / 3) - filling);
        }

        return (Math.Exp(logConductance) * outflows, mass);
    }

    private void AddCells(DumbbellState state)
    {
        LayerDepth[]? depths = state.Problem.Model == InterfaceModel.FiniteWidth ? InterfaceLayer.Depths(state) : null;
        var points = new Variations[mesh.Points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            double step = mesh.Points[i].OnInterface ? FieldStep : FieldStep * potentialScale;
            points[i] = new Variations(state.At(i), state.At(i, changeOfField: step), state.At(i, changeOfX: PlaceStep), step);
        }

        foreach (var cell in mesh.Cells)
        {
            double deficit = depths is null ? 0 : AddLayer(cell, depths, points);
            AddCell(cell, deficit, points, state.Problem.Filling);
        }
    }

    /// <summary>
    /// Adds how a cell's currents change as it moves into the layer or out of it, and returns the share of Q that it lacks. A
    /// point's depth is taken to follow the foot of its own column, which keeps the matrix banded. Without these terms the steps
    /// overshoot and oscillate in a stripe that is little wider than its two layers.
    /// </summary>
    private double AddLayer(MeshCell cell, LayerDepth[] layer, Variations[] points)
    {
        ReadOnlySpan<int> indices = [cell.A, cell.B, cell.C, cell.D];
        Span<double> depths = [layer[cell.A].Value, layer[cell.B].Value, layer[cell.C].Value, layer[cell.D].Value];
        double deficit = InterfaceLayer.Deficit(depths);
        if (deficit == 0)
        {
            return 0;
        }

        // The currents are linear in the deficit.
        ReadOnlySpan<PointState> corners = [points[cell.A].Base, points[cell.B].Base, points[cell.C].Base, points[cell.D].Base];
        var byDeficit = Balance(corners, deficit: 1, filling: 0).Outflows - Balance(corners, deficit: 0, filling: 0).Outflows;
        for (int k = 0; k < 4; k++)
        {
            var (depth, byX, byY) = layer[indices[k]];
            depths[k] = depth + PlaceStep;
            var byDepth = byDeficit * (InterfaceLayer.Deficit(depths) - deficit) / PlaceStep;
            depths[k] = depth;
            for (int j = 0; j < 4; j++)
            {
                int row = mesh.Points[indices[j]].Field;
                AddMotion(row, indices[k], byDepth[j] * byX, byDepth[j] * byY);
                AddMotion(row, mesh.Foot(indices[k]), -byDepth[j] * byX, -byDepth[j] * byY);
            }
        }

        return deficit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCell(MeshCell cell, double deficit, Variations[] points, double filling)
    {
        ReadOnlySpan<int> indices = [cell.A, cell.B, cell.C, cell.D];
        ReadOnlySpan<PointState> corners = [points[cell.A].Base, points[cell.B].Base, points[cell.C].Base, points[cell.D].Base];
        var (outflows, mass) = Balance(corners, deficit, filling);
        Span<PointState> varied = stackalloc PointState[4];
        matrix.AddToRightSide(MassRow, -reservoir * mass);
        for (int k = 0; k < 4; k++)
        {
            int index = indices[k];
            matrix.AddToRightSide(mesh.Points[index].Field, -outflows[k]);

            // A tip stands for two corners of its cells, which must move together.
            if (indices.IndexOf(index) < k)
            {
                continue;
            }

            ref readonly var point = ref points[index];
            var byField = Slope(indices, corners, varied, index, point.OtherField, point.FieldStep);
            var byX = Slope(indices, corners, varied, index, point.OtherX, PlaceStep);
            var byY = Slope(indices, corners, varied, index, point.Base with { Y = point.Base.Y + PlaceStep }, PlaceStep);
            AddSlopes(MassRow, index, reservoir * byField.Mass, reservoir * byX.Mass, reservoir * byY.Mass);
            for (int j = 0; j < 4; j++)
            {
                AddSlopes(mesh.Points[indices[j]].Field, index, byField.Outflows[j], byX.Outflows[j], byY.Outflows[j]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        (Vector256<double> Outflows, double Mass) Slope(
            ReadOnlySpan<int> all, ReadOnlySpan<PointState> usual, Span<PointState> room, int changed, PointState to, double step)
        {
            for (int k = 0; k < 4; k++)
            {
                room[k] = all[k] == changed ? to : usual[k];
            }

            var other = Balance(room, deficit, filling);
            return ((other.Outflows - outflows) / step, (other.Mass - mass) / step);
        }
    }

    /// <summary>Adds an equation's derivatives by a point's field and place to those by the unknowns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSlopes(int row, int index, double byField, double byX, double byY)
    {
        matrix.Add(row, mesh.Points[index].Field, byField);
        AddMotion(row, index, byX, byY);
    }

    /// <summary>The same for an equation that depends on the point's place alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMotion(int row, int index, double byX, double byY)
    {
        ref readonly var point = ref mesh.Points[index];
        matrix.Add(row, mesh.LeftTip, point.Anchor.Left * byX);
        matrix.Add(row, mesh.RightTip, point.Anchor.Right * byX);
        if (point.Corner >= 0)
        {
            matrix.Add(row, point.Corner, point.CornerShare * byX);
            matrix.Add(row, point.Corner + 1, point.CornerShare * byY);
        }
    }

    private void AddCorner(DumbbellState state, (double X, double Y)[] outline, int corner)
    {
        var point = mesh.Points[mesh.OutlinePoint(corner)];
        int tipRow = corner == 0 ? mesh.LeftTip : mesh.RightTip, row = point.Corner < 0 ? tipRow : point.Corner + 1;
        double x = outline[corner].X;
        var here = new GibbsThomson(state.Problem, x);
        matrix.Add(row, point.Field, -1);
        matrix.AddToRightSide(row, state.Values[point.Field]);
        AddEquation(row, outline, corner, (before, middle, after) =>
            (middle.X == x ? here : new GibbsThomson(state.Problem, middle.X)).Potential(before, middle, after));
        if (point.Corner >= 0)
        {
            double[] shares = mesh.ArcShares;
            double ratio = (shares[corner + 1] - shares[corner]) / (shares[corner] - shares[corner - 1]);
            AddEquation(point.Corner, outline, corner, (before, middle, after) =>
                GibbsThomson.Side(middle, after).Length - (ratio * GibbsThomson.Side(before, middle).Length));
        }
    }

    /// <summary>Adds a function of a corner and its two neighbours to an equation.</summary>
    private void AddEquation(
        int row, (double X, double Y)[] outline, int corner,
        Func<(double X, double Y), (double X, double Y), (double X, double Y), double> function)
    {
        matrix.AddToRightSide(row, -Value());
        for (int moved = Math.Max(0, corner - 1); moved <= Math.Min(mesh.Sides, corner + 1); moved++)
        {
            AddMotion(row, mesh.OutlinePoint(moved), Slope(moved, PlaceStep, 0), Slope(moved, 0, PlaceStep));
        }

        double Value() => function(Polyline.Corner(outline, corner - 1), outline[corner], Polyline.Corner(outline, corner + 1));

        double Slope(int moved, double dx, double dy)
        {
            var place = outline[moved];
            outline[moved] = (place.X + dx, place.Y + dy);
            double ahead = Value();
            outline[moved] = (place.X - dx, place.Y - dy);
            double behind = Value();
            outline[moved] = place;
            return (ahead - behind) / (2 * PlaceStep);
        }
    }

    /// <summary>
    /// An advancing interface releases particles or holes. Their number is scaled by the local mobility, so that the cold
    /// waist relaxes in as few steps as the warm tips.
    /// </summary>
    private void AddFriction(ShapeProblem problem, (double X, double Y)[] outline, int corner, double friction)
    {
        var (normal, chord) = GibbsThomson.Side(Polyline.Corner(outline, corner - 1), Polyline.Corner(outline, corner + 1));
        double length = corner == 0 || corner == mesh.Sides ? chord / 4 : chord / 2;
        double release = problem.OuterSign * friction * problem.Mobility(problem.Temperature(outline[corner].X)) * length;
        int index = mesh.OutlinePoint(corner);
        AddMotion(mesh.Points[index].Field, index, -release * normal.X, -release * normal.Y);
    }

    /// <summary>A point as it is, with its unknown changed by <paramref name="FieldStep"/>, and moved along x.</summary>
    private readonly record struct Variations(PointState Base, PointState OtherField, PointState OtherX, double FieldStep);
}
