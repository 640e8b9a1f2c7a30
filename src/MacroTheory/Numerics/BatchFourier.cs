using System.Runtime.CompilerServices;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace MacroTheory.Numerics;

/// <summary>
/// Four inverse Fourier transforms of any length at once, one in each lane, by Stockham's self-sorting algorithm (Temperton,
/// J. Comput. Phys. 52, 1, 1983). Math.NET transforms one row at a time and pads every length that is not a power of two, which
/// is ten times as slow.
/// </summary>
internal sealed class BatchFourier(int length)
{
    private readonly int[] radices = [.. PrimeFactors(length)];
    private readonly (double Sin, double Cos)[] roots =
        [.. Enumerable.Range(0, length).Select(k => double.SinCosPi(2.0 * k / length))];
    private (Lanes Re, Lanes Im)[] spare = new (Lanes, Lanes)[length];

    /// <summary>The coefficients c_k before <see cref="Invert"/>, and Σ c_k exp(2πi kx/length) after it.</summary>
    public (Lanes Re, Lanes Im)[] Values { get; private set; } = new (Lanes, Lanes)[length];

    /// <summary>The multiplications for each value.</summary>
    public static int Cost(int length) => PrimeFactors(length).Sum();

    public void Invert()
    {
        int done = 1;
        foreach (int radix in radices)
        {
            Merge(radix, done);
            (Values, spare) = (spare, Values);
            done *= radix;
        }
    }

    private static IEnumerable<int> PrimeFactors(int number)
    {
        for (int factor = 2; number > 1; factor++)
        {
            for (; number % factor == 0; number /= factor)
            {
                yield return factor;
            }
        }
    }

    /// <summary>Merges transforms of length <paramref name="done"/>, <paramref name="radix"/> at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Merge(int radix, int done)
    {
        (Lanes Re, Lanes Im)[] from = Values, to = spare;
        int count = length / (done * radix);
        for (int k = 0; k < done * radix; k++)
        {
            int first = k % done * radix * count, turn = k * count;
            for (int j = 0; j < count; j++)
            {
                var (re, im) = from[first + j];
                int root = 0;
                for (int term = 1; term < radix; term++)
                {
                    // The root's index is term · turn modulo the length, found without a division.
                    root += turn;
                    if (root >= length)
                    {
                        root -= length;
                    }

                    var (sin, cos) = roots[root];
                    var (a, b) = from[first + (term * count) + j];
                    re += (a * cos) - (b * sin);
                    im += (a * sin) + (b * cos);
                }

                to[turn + j] = (re, im);
            }
        }
    }
}
