namespace MacroTheory.Continuum.Shapes;

/// <summary>The place and the state of a point of the mesh.</summary>
/// <param name="X">Its x.</param>
/// <param name="Y">Its y.</param>
/// <param name="Beta">1/T.</param>
/// <param name="Potential">The law's w.</param>
/// <param name="LogConductance">ln K.</param>
/// <param name="Drive">H/K.</param>
/// <param name="Tilt">See <see cref="FiniteWidth.Tilt"/>.</param>
/// <param name="Density">ρ.</param>
internal readonly record struct PointState(
    double X, double Y, double Beta, double Potential, double LogConductance, double Drive, double Tilt, double Density);

/// <summary>A shape with its field, as a value for each unknown of a mesh.</summary>
internal sealed record DumbbellState(ShapeProblem Problem, DumbbellMesh Mesh, double[] Values)
{
    /// <summary>The smallest density of defects that a double resolves beside 1.</summary>
    private const double LeastDefects = 1e-15;

    /// <summary>The x halfway between the tips.</summary>
    public double Middle => (Values[Mesh.LeftTip] + Values[Mesh.RightTip]) / 2;

    /// <summary>The distance between the tips.</summary>
    public double Length => Values[Mesh.RightTip] - Values[Mesh.LeftTip];

    /// <summary>The corners of the upper half of the outline, from the left tip to the right one.</summary>
    public (double X, double Y)[] Outline() => Mesh.Outline(Values);

    /// <summary>μ/T at those corners.</summary>
    public double[] OutlinePotentials() =>
        [.. Enumerable.Range(0, Mesh.Sides + 1).Select(corner => Values[Mesh.Points[Mesh.OutlinePoint(corner)].Field])];

    /// <summary>A rectangle with round ends, with μ = 0 on its outline and the field of an infinite lattice.</summary>
    public static DumbbellState FirstGuess(ShapeProblem problem, StripedZone zone, DumbbellMesh mesh)
    {
        var values = new double[mesh.Unknowns];
        double centre = zone.Centre();
        mesh.SetOutline(values, [.. mesh.ArcShares.Select(mesh.Plan.Stadium).Select(corner => (centre + corner.X, corner.Y))]);
        var outer = zone.OuterPotential();
        foreach (var (index, point) in mesh.Points.Index().Where(point => !point.Item.OnInterface))
        {
            double temperature = problem.Temperature(mesh.Place(index, values).X);
            values[point.Field] =
                point.InDumbbell ? problem.Law.InterfacePotential(temperature, problem.MinorityIsDense) : outer(temperature);
        }

        return new DumbbellState(problem, mesh, values);
    }

    /// <summary>The state of a point, or what it would be with its x or its unknown changed.</summary>
    public PointState At(int index, double changeOfX = 0, double changeOfField = 0)
    {
        var (point, law) = (Mesh.Points[index], Problem.Law);
        var (x, y) = Mesh.Place(index, Values);
        bool dense = point.InDumbbell == Problem.MinorityIsDense;
        double temperature = Problem.Temperature(x + changeOfX), value = Values[point.Field] + changeOfField;
        double potential = point.OnInterface ? law.InterfacePotential(temperature, dense, value) : value;

        // A step may overshoot ρ = 0 or 1, where a user's D need not make sense.
        double possible = law.IsFick ? Math.Clamp(potential, LeastDefects, 1 - LeastDefects) : potential;
        var (conductance, drift, density) = law.State(temperature, possible, dense);
        if (possible != potential)
        {
            density = law.Density(temperature, potential, dense);
        }

        return new PointState(
            x + changeOfX, y, 1 / temperature, potential, Math.Log(conductance), drift / conductance,
            FiniteWidth.Tilt(law, temperature, dense, density), density);
    }

    public PointState[] AtPoints() => [.. Enumerable.Range(0, Mesh.Points.Length).Select(index => At(index))];

    /// <summary>Whether every triangle still runs anticlockwise.</summary>
    public bool IsUntangled() =>
        Array.TrueForAll(Mesh.Cells, cell => Turns(cell.A, cell.B, cell.C) && Turns(cell.A, cell.C, cell.D));

    public DumbbellState Moved(double[] step, double share) =>
        this with { Values = [.. Values.Zip(step, (value, change) => value + (share * change))] };

    /// <summary>Richardson's estimate of the outline's largest error, given the solution on the mesh half as fine.</summary>
    public double OutlineError(DumbbellState coarser)
    {
        var outline = Outline();
        return coarser.Outline().Max(corner => Polyline.Nearest(outline, corner).Distance) / 3;
    }

    /// <summary>The same state, stretched along y.</summary>
    public DumbbellState WithPeriod(double period)
    {
        var mesh = new DumbbellMesh(Mesh.Plan with { Period = period }, Mesh.Refinement);
        double[] values = [.. Values];
        mesh.SetOutline(values, [.. Outline().Select(corner => (corner.X, corner.Y * period / Problem.Period))]);
        return new DumbbellState(Problem with { Period = period }, mesh, values);
    }

    /// <summary>The same state on a mesh twice as fine.</summary>
    public DumbbellState Refined()
    {
        var fine = new DumbbellMesh(Mesh.Plan, 2 * Mesh.Refinement);
        var values = new double[fine.Unknowns];
        fine.SetOutline(values, Polyline.Subdivide(Outline()));
        var states = AtPoints();
        foreach (var (index, (a, b, c, d)) in fine.Parents(Mesh))
        {
            var point = fine.Points[index];
            values[point.Field] = ((int[])[a, b, c, d])
                .Average(parent => point.OnInterface ? Values[Mesh.Points[parent].Field] : states[parent].Potential);
        }

        return new DumbbellState(Problem, fine, values);
    }

    private bool Turns(int first, int second, int third)
    {
        var (a, b, c) = (Mesh.Place(first, Values), Mesh.Place(second, Values), Mesh.Place(third, Values));
        bool isCollapsed = first == second || second == third || third == first;
        return isCollapsed || (b.X - a.X) * (c.Y - a.Y) > (b.Y - a.Y) * (c.X - a.X);
    }
}
