namespace MacroTheory.Continuum.Multigrid;

/// <summary>A symmetric matrix that couples each node of a periodic grid to its four or eight neighbours.</summary>
internal sealed class Stencil(int width, int height, bool hasCorners)
{
    public int Width => Centre.Width;

    public int Height => Centre.Height;

    /// <summary>The diagonal.</summary>
    public Plane Centre { get; } = new(width, height);

    /// <summary>The entry between (x, y) and (x + 1, y).</summary>
    public Plane East { get; } = new(width, height);

    /// <summary>The entry between (x, y) and (x, y + 1).</summary>
    public Plane North { get; } = new(width, height);

    /// <summary>The entry between (x, y) and (x + 1, y + 1), absent from a five-point stencil.</summary>
    public Plane? Rising { get; } = hasCorners ? new(width, height) : null;

    /// <summary>The entry between (x, y + 1) and (x + 1, y), absent from a five-point stencil.</summary>
    public Plane? Falling { get; } = hasCorners ? new(width, height) : null;

    /// <summary>Makes the stencil ready for use, once its entries are set.</summary>
    public void Complete()
    {
        if (Width == 1)
        {
            Fold(selfCoupling: East, remaining: North);
        }

        if (Height == 1)
        {
            Fold(selfCoupling: North, remaining: East);
        }

        foreach (var plane in (Plane?[])[Centre, East, North, Rising, Falling])
        {
            plane?.WrapEdges();
        }
    }

    /// <summary>On a grid one node thick a node is its own neighbour, and the smoother must see that in the diagonal.</summary>
    private void Fold(Plane selfCoupling, Plane remaining)
    {
        for (int cell = 0; cell < Centre.Cells.Length; cell++)
        {
            Centre.Cells[cell] += 2 * selfCoupling.Cells[cell];
            remaining.Cells[cell] += (Rising?.Cells[cell] ?? 0) + (Falling?.Cells[cell] ?? 0);
        }

        foreach (var plane in (Plane?[])[selfCoupling, Rising, Falling])
        {
            plane?.Cells.AsSpan().Clear();
        }
    }
}
