using System.Runtime.CompilerServices;
using MacroTheory.Model;

namespace MacroTheory.Continuum.Multigrid;

/// <summary>
/// Numbers on a periodic grid, laid out for stencils. A ring of ghost cells repeats the opposite edges, and each row has
/// spare cells so that a vector may run past its end. What lands in the spare cells is never used.
/// </summary>
internal sealed class Plane(int width, int height, double[] cells)
{
    private const int GhostAndSpareCells = 2 + 4;

    public Plane(int width, int height)
        : this(width, height, new double[CellsFor(width, height)])
    {
    }

    public int Width { get; } = width;

    public int Height { get; } = height;

    /// <summary>The distance in <see cref="Cells"/> from one row to the next.</summary>
    public int Stride { get; } = width + GhostAndSpareCells;

    /// <summary>The memory, which may be longer than <see cref="Whole"/>.</summary>
    public double[] Cells { get; } = cells;

    /// <summary>All rows, with their ghosts and spare cells.</summary>
    public Span<double> Whole => Cells.AsSpan(0, CellsFor(Width, Height));

    /// <summary>The cell at (x, y), from −1 to the width and the height inclusive.</summary>
    public ref double this[int x, int y] => ref Cells[Offset(x, y)];

    public static int CellsFor(int width, int height) => checked((width + GhostAndSpareCells) * (height + 2));

    public static Plane Of(Field field)
    {
        var plane = new Plane(field.Lattice.Lx, field.Lattice.Ly);
        for (int y = 0; y < plane.Height; y++)
        {
            field.Values.AsSpan(y * plane.Width, plane.Width).CopyTo(plane.Row(y));
        }

        return plane;
    }

    public int Offset(int x, int y) => ((y + 1) * Stride) + x + 1;

    /// <summary>Where row y starts, wrapped round periodically.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RowOffset(int y) => Offset(0, Wrap(y));

    /// <summary>Row y, wrapped round periodically, without its ghosts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Row(int y) => Cells.AsSpan(RowOffset(y), Width);

    public Field ToField()
    {
        var values = GC.AllocateUninitializedArray<double>(Width * Height);
        for (int y = 0; y < Height; y++)
        {
            Row(y).CopyTo(values.AsSpan(y * Width));
        }

        return new Field(new Lattice(Width, Height), values);
    }

    /// <summary>Renews the two ghosts of row y.</summary>
    public void WrapRow(int y)
    {
        int first = RowOffset(y);
        Cells[first - 1] = Cells[first + Width - 1];
        Cells[first + Width] = Cells[first];
    }

    /// <summary>Renews all ghosts.</summary>
    public void WrapEdges()
    {
        for (int y = 0; y < Height; y++)
        {
            WrapRow(y);
        }

        Array.Copy(Cells, Height * Stride, Cells, 0, Stride);
        Array.Copy(Cells, Stride, Cells, (Height + 1) * Stride, Stride);
    }

    /// <summary>The V-cycle's rings of two or four rows wrap on every access, and a mask spares them the division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Wrap(int y) => (Height & (Height - 1)) == 0 ? y & (Height - 1) : Lattice.Wrap(y, Height);
}
