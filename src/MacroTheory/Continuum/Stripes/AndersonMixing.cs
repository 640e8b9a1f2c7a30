using MacroTheory.Continuum.Multigrid;
using MathNet.Numerics.LinearAlgebra;

namespace MacroTheory.Continuum;

/// <summary>Speeds up an iteration x → g(x), by mixing the last few g(x) so that their updates g(x) − x nearly cancel.</summary>
internal sealed class AndersonMixing(int depth)
{
    private readonly List<(double[] Image, double[] Update)> differences = [];
    private (double[] Image, double[] Update)? last;

    /// <summary>The next x, given the present one and its image g(x).</summary>
    public double[] Next(double[] x, double[] image)
    {
        double[] update = Difference(image, x);
        if (last is { } previous)
        {
            differences.Add((Difference(image, previous.Image), Difference(update, previous.Update)));
        }

        last = (image, update);
        differences.RemoveRange(0, Math.Max(0, differences.Count - depth));
        double[] next = [.. image];
        foreach (var (weight, difference) in Weights(update).Zip(differences))
        {
            for (int i = 0; i < next.Length; i++)
            {
                next[i] -= weight * difference.Image[i];
            }
        }

        return next;
    }

    private static double[] Difference(double[] a, double[] b)
    {
        var difference = new double[a.Length];
        for (int i = 0; i < a.Length; i++)
        {
            difference[i] = a[i] - b[i];
        }

        return difference;
    }

    /// <summary>Least squares by the normal equations, whose diagonal is raised a little in case the updates are parallel.</summary>
    private double[] Weights(double[] update)
    {
        int count = differences.Count;
        if (count == 0)
        {
            return [];
        }

        var products = Matrix<double>.Build.Dense(count, count);
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                products[i, j] = products[j, i] = RowKernels.Dot(differences[i].Update, differences[j].Update);
            }

            products[i, i] = (products[i, i] * (1 + 1e-10)) + 1e-300;
        }

        var overlaps = Vector<double>.Build.Dense(count, i => RowKernels.Dot(differences[i].Update, update));
        return [.. products.Cholesky().Solve(overlaps)];
    }
}
