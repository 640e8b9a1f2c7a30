namespace MacroTheory.Continuum.Multigrid;

/// <summary>
/// A matrix that couples each node of a periodic grid to its four or eight neighbours. It holds one entry for each pair, and
/// <see cref="Transposed"/> holds the opposite one.
/// </summary>
internal sealed class Stencil
{
    public Stencil(int width, int height, Workspace workspace, bool hasCorners, bool isSymmetric = true)
        : this(workspace.NewPlane(width, height), workspace, hasCorners)
    {
        if (!isSymmetric)
        {
            Transposed = new Stencil(Centre, workspace, hasCorners) { Transposed = this };
        }
    }

    private Stencil(Plane centre, Workspace workspace, bool hasCorners)
    {
        (Centre, Transposed) = (centre, this);
        (East, North) = (workspace.NewPlane(Width, Height), workspace.NewPlane(Width, Height));
        if (hasCorners)
        {
            (Rising, Falling) = (workspace.NewPlane(Width, Height), workspace.NewPlane(Width, Height));
        }
    }

    public int Width => Centre.Width;

    public int Height => Centre.Height;

    /// <summary>The transposed matrix, which shares the diagonal. A symmetric matrix is its own.</summary>
    public Stencil Transposed { get; private init; }

    public bool IsSymmetric => Transposed == this;

    /// <summary>The diagonal.</summary>
    public Plane Centre { get; }

    /// <summary>The entry of (x + 1, y) in the equation of (x, y).</summary>
    public Plane East { get; }

    /// <summary>The entry of (x, y + 1) in the equation of (x, y).</summary>
    public Plane North { get; }

    /// <summary>The entry of (x + 1, y + 1) in the equation of (x, y), absent from a five-point stencil.</summary>
    public Plane? Rising { get; }

    /// <summary>The entry of (x + 1, y) in the equation of (x, y + 1), absent from a five-point stencil.</summary>
    public Plane? Falling { get; }

    /// <summary>Makes the stencil and its transpose ready for use, once their entries are set.</summary>
    public void Complete()
    {
        Stencil[] sides = IsSymmetric ? [this] : [this, Transposed];

        // On a grid one node thick a node is its own neighbour, and the smoother must see that in the diagonal.
        if (Width == 1)
        {
            Add(Centre, East, Transposed.East);
            Array.ForEach(sides, side => Add(side.North, side.Rising, side.Transposed.Falling));
            Array.ForEach(sides, side => Clear(side.East, side.Rising, side.Falling));
        }

        if (Height == 1)
        {
            Add(Centre, North, Transposed.North);
            Array.ForEach(sides, side => Add(side.East, side.Rising, side.Falling));
            Array.ForEach(sides, side => Clear(side.North, side.Rising, side.Falling));
        }

        Centre.WrapEdges();
        foreach (var side in sides)
        {
            side.East.WrapEdges();
            side.North.WrapEdges();
            side.Rising?.WrapEdges();
            side.Falling?.WrapEdges();
        }
    }

    private static void Add(Plane sum, Plane? first, Plane? second)
    {
        for (int cell = 0; cell < sum.Whole.Length; cell++)
        {
            sum.Cells[cell] += (first?.Cells[cell] ?? 0) + (second?.Cells[cell] ?? 0);
        }
    }

    private static void Clear(params ReadOnlySpan<Plane?> planes)
    {
        foreach (var plane in planes)
        {
            plane?.Whole.Clear();
        }
    }
}
