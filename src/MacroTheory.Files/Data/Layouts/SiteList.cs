using MacroTheory.Files.Data.Arrays;
using MacroTheory.Model;

namespace MacroTheory.Files.Data;

/// <summary>Rows that each name their site, in any order. A site's second row belongs to a second frame, and so on.</summary>
internal sealed class SiteList(double[] xs, Lattice grid, int[] rows)
{
    public double[] X => xs;

    public static SiteList Of(NumericArray x, NumericArray? y, ReadingLog log)
    {
        var (xs, ys) = (Levels(x), y is null ? [0] : Levels(y));
        long sites = (long)xs.Length * ys.Length;
        if (x.Length % sites != 0)
        {
            throw Uneven();
        }

        var rows = new int[x.Length];
        var seen = new int[sites];
        for (int row = 0; row < rows.Length; row++)
        {
            int site = (y is null ? 0 : Array.BinarySearch(ys, y[row]) * xs.Length) + Array.BinarySearch(xs, x[row]);
            long place = (seen[site]++ * sites) + site;
            rows[place < rows.Length ? place : throw Uneven()] = row;
        }

        return new SiteList(xs, new Lattice(xs.Length, ys.Length), rows);

        InputException Uneven() => log.Error(
            $"{x.Length} rows do not cover {xs.Length} values of x{(y is null ? "" : $" and {ys.Length} of y")} evenly: "
            + "sites are missing or repeated.",
            "If the columns are something else, name them with --columns.");
    }

    public GridView View(NumericArray column) =>
        new(
            column.Source,
            grid,
            rows.Length / grid.Sites,
            (frame, y, x) => column.IndexOf(rows[(frame * grid.Sites) + (y * grid.Lx) + x]));

    /// <summary>A column in the order of the frames and their sites.</summary>
    public NumericArray Sorted(NumericArray column)
    {
        if (rows.Index().All(row => row.Item == row.Index))
        {
            return column;
        }

        var sorted = new ArraySource($"{column.Source.Name}, in the order of the sites");
        Array.ForEach(rows, row => sorted.Numbers.Add(column[row]));
        return sorted.Shaped(rows.Length);
    }

    private static double[] Levels(NumericArray column) =>
        [.. Enumerable.Range(0, column.Shape[0]).Select(row => column.Source.Finite(column.IndexOf(row))).Distinct().Order()];
}
