namespace MacroTheory.Model;

/// <summary>The extremes of a periodic function on the unit square: a grid search, then a pattern search from its best.</summary>
internal static class FunctionRange
{
    public static (double Minimum, double Maximum) Find(Func<double, double, double> function, bool dependsOnY)
    {
        var grid = dependsOnY ? new Lattice(256, 256) : new Lattice(4096, 1);
        double[] samples = Field.From(grid, (x, y) => function((double)x / grid.Lx, (double)y / grid.Ly)).Values;
        return (Climb(samples.Min(), -1), Climb(samples.Max(), 1));

        double Climb(double best, int sign)
        {
            int site = Array.IndexOf(samples, best);
            double u = (double)(site % grid.Lx) / grid.Lx, v = (double)(site / grid.Lx) / grid.Ly;
            for (double step = 1.0 / grid.Lx; step > 1e-12; step *= 0.7)
            {
                foreach (var (du, dv) in (ReadOnlySpan<(int, int)>)[(1, 0), (-1, 0), (0, 1), (0, -1)])
                {
                    double nextU = (u + (du * step) + 1) % 1, nextV = (v + (dv * step) + 1) % 1;
                    double value = function(nextU, nextV);
                    if (sign * value > sign * best)
                    {
                        (u, v, best) = (nextU, nextV, value);
                    }
                }
            }

            return best;
        }
    }
}
