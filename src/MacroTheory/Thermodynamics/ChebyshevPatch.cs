using System.Runtime.Intrinsics;

namespace MacroTheory.Thermodynamics;

/// <summary>The polynomial through samples of up to four functions on a Chebyshev grid of the square [−1, 1]².</summary>
internal sealed class ChebyshevPatch
{
    private readonly Vector256<double>[][] coefficients;

    /// <summary>Fits samples whose two indices each run over <see cref="Nodes"/>.</summary>
    public ChebyshevPatch(Vector256<double>[][] samples)
    {
        Vector256<double>[][] rows = [.. samples.Select(Transform)];
        coefficients = [.. Enumerable.Range(0, rows[0].Length).Select(column => Transform([.. rows.Select(row => row[column])]))];
    }

    /// <summary>The zeros of the Chebyshev polynomial of this degree, in descending order.</summary>
    public static double[] Nodes(int count) => [.. Enumerable.Range(0, count).Select(node => double.CosPi((node + 0.5) / count))];

    public Vector256<double> At(double first, double second)
    {
        Span<double> alongFirst = stackalloc double[coefficients[0].Length], alongSecond = stackalloc double[coefficients.Length];
        Polynomials(first, alongFirst);
        Polynomials(second, alongSecond);
        var sum = Vector256<double>.Zero;
        for (int column = 0; column < coefficients.Length; column++)
        {
            var terms = coefficients[column];
            var part = Vector256<double>.Zero;
            for (int row = 0; row < terms.Length; row++)
            {
                part += terms[row] * alongFirst[row];
            }

            sum += part * alongSecond[column];
        }

        return sum;
    }

    private static void Polynomials(double x, Span<double> values)
    {
        (values[0], values[1]) = (1, x);
        for (int degree = 2; degree < values.Length; degree++)
        {
            values[degree] = (2 * x * values[degree - 1]) - values[degree - 2];
        }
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
