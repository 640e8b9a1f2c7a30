using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MacroTheory.Thermodynamics;

/// <summary>The polynomial through samples of up to four functions on a Chebyshev grid of the square [−1, 1]².</summary>
internal sealed class ChebyshevPatch
{
    private readonly Vector256<double>[][] coefficients;

    /// <summary>Fits samples whose two indices each run over <see cref="Nodes"/>.</summary>
    public ChebyshevPatch(Vector256<double>[][] samples)
    {
        var rows = Array.ConvertAll(samples, Transform);
        coefficients = new Vector256<double>[rows[0].Length][];
        for (int column = 0; column < coefficients.Length; column++)
        {
            var terms = new Vector256<double>[rows.Length];
            for (int row = 0; row < rows.Length; row++)
            {
                terms[row] = rows[row][column];
            }

            coefficients[column] = Transform(terms);
        }
    }

    /// <summary>The zeros of the Chebyshev polynomial of this degree, in descending order.</summary>
    public static double[] Nodes(int count) => [.. Enumerable.Range(0, count).Select(node => double.CosPi((node + 0.5) / count))];

    /// <summary>Sums the series in both directions by Clenshaw's recurrence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector256<double> At(double first, double second)
    {
        Vector256<double> twice = Vector256.Create(2 * first), last = default, beforeLast = default;
        for (int column = coefficients.Length - 1; column >= 0; column--)
        {
            var terms = coefficients[column];
            Vector256<double> inner = default, beforeInner = default;
            for (int row = terms.Length - 1; row > 0; row--)
            {
                (inner, beforeInner) = (terms[row] - beforeInner + (twice * inner), inner);
            }

            var term = terms[0] - beforeInner + (first * inner);
            (last, beforeLast) = (term - beforeLast + (2 * second * last), last);
        }

        return last - (second * beforeLast);
    }

    private static Vector256<double>[] Transform(Vector256<double>[] samples)
    {
        var terms = new Vector256<double>[samples.Length];
        for (int degree = 0; degree < terms.Length; degree++)
        {
            double norm = (degree == 0 ? 1.0 : 2.0) / samples.Length;
            for (int node = 0; node < samples.Length; node++)
            {
                terms[degree] += samples[node] * (norm * double.CosPi(degree * (node + 0.5) / samples.Length));
            }
        }

        return terms;
    }
}
