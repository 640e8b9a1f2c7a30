using System.Runtime.CompilerServices;
using MacroTheory.Model;

namespace MacroTheory.Files.Movies;

/// <summary>Reduces a field to as many cells as a picture can show.</summary>
internal static class Blocks
{
    /// <summary>The means over blocks that leave at most <paramref name="most"/> cells a side, NaN left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Field Average(Field field, int most)
    {
        int lx = field.Lattice.Lx, ly = field.Lattice.Ly, block = (Math.Max(lx, ly) + most - 1) / most;
        if (block == 1)
        {
            return field;
        }

        var coarse = new Lattice((lx + block - 1) / block, (ly + block - 1) / block);
        double[] sums = new double[coarse.Sites], counts = new double[coarse.Sites];
        int[] columns = [.. Enumerable.Range(0, lx).Select(x => (int)((long)x * coarse.Lx / lx))];
        for (int y = 0; y < ly; y++)
        {
            int row = (int)((long)y * coarse.Ly / ly) * coarse.Lx;
            for (int x = 0; x < lx; x++)
            {
                double value = field.Values[(y * lx) + x];
                if (!double.IsNaN(value))
                {
                    sums[row + columns[x]] += value;
                    counts[row + columns[x]]++;
                }
            }
        }

        for (int cell = 0; cell < sums.Length; cell++)
        {
            sums[cell] /= counts[cell];
        }

        return new Field(coarse, sums);
    }
}
