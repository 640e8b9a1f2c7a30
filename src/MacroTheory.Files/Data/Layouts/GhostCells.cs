using MacroTheory.Files.Data.Arrays;
using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>The border that a code keeps round its lattice for the boundary conditions, and may save with it.</summary>
internal sealed class GhostCells(Contents contents, Inquiry inquiry)
{
    /// <summary>What a border adds to a side: a last line that closes the period, or up to three lines at each end.</summary>
    public static bool MayAdd(int lines) => lines is 0 or 1 or 2 or 4 or 6;

    /// <summary>Those of the layouts that are the lattice with a border, each without that border.</summary>
    public List<GridLayout> Stripping(List<GridLayout> layouts) =>
    [
        .. from layout in layouts
           group layout by layout.Grid into alike
           where inquiry.WantsDensity && !alike.Any(one => one.Fits)
           from layout in alike
           let stripped = Stripped(layout, layouts.Min(one => one.Doubt))
           where stripped is not null
           select stripped,
    ];

    /// <summary>Whether the lines beyond the ends of an axis repeat those at the opposite ends, or hold one value.</summary>
    private static bool IsBorder(int side, int extra, int across, Func<int, int, double> at)
    {
        int first = extra / 2;
        var cells = (
            from line in Enumerable.Range(0, first).Concat(Enumerable.Range(first + side, extra - first))
            from place in Enumerable.Range(0, across)
            select (Ghost: at(line, place), Image: at(line < first ? line + side : line - side, place))).ToList();
        bool isFixed = first > 0 && across > 1 && cells.TrueForAll(cell => cell.Ghost.Equals(cells[0].Ghost));
        return isFixed || cells.TrueForAll(cell => cell.Ghost == cell.Image);
    }

    private GridLayout? Stripped(GridLayout layout, int leastDoubt)
    {
        var grid = layout.Grid.Ly == 1 ? new Lattice(inquiry.Lattice.Lx, 1) : inquiry.Lattice;
        var (extraX, extraY) = (layout.Grid.Lx - grid.Lx, layout.Grid.Ly - grid.Ly);
        bool isEven = extraX == extraY || extraX == 0 || extraY == 0;
        if (!MayAdd(extraX) || !MayAdd(extraY) || !isEven || layout.Grid == grid || Arranged(layout) is not { } view)
        {
            return null;
        }

        // Corners are left out, since a code with four neighbours never fills them.
        var (left, top, last) = (extraX / 2, extraY / 2, view.Frames - 1);
        bool isShown = IsBorder(grid.Lx, extraX, grid.Ly, (x, y) => view[last, top + y, x])
            && IsBorder(grid.Ly, extraY, grid.Lx, (y, x) => view[last, y, left + x]);
        if (!isShown && (extraX != extraY || left == 0))
        {
            return null;
        }

        // The border explains the size, which is all that speaks against the least doubted layout.
        bool isSure = isShown || inquiry.Options.Shape is not null;
        return layout.Assuming($"ghost cells round the {grid} sites are passed over", "--shape") with
        {
            Arrange = (file, log) => Inner(layout.Arrange(file, log)),
            Grid = grid,
            Fits = true,
            Doubt = isSure ? layout.Doubt - leastDoubt : layout.Doubt,
            Obstacle = isSure ? null : $"{layout.Grid} sites may be another lattice, or the case's with ghost cells round it.",
        };

        Dataset Inner(Dataset data) => data with
        {
            Values = data.Values.Part(left, top, grid),
            X = data.X?[left..(left + grid.Lx)],
            Error = data.Error?.Part(left, top, grid),
            CurrentX = data.CurrentX?.Part(left, top, grid),
            CurrentY = data.CurrentY?.Part(left, top, grid),
        };
    }

    private GridView? Arranged(GridLayout layout)
    {
        try
        {
            return layout.Arrange(contents, inquiry.Log).Values;
        }
        catch (InputException)
        {
            // The layout is tried with the others, and its fault is reported there.
            return null;
        }
    }
}
