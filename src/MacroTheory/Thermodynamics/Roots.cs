using MathNet.Numerics.RootFinding;

namespace MacroTheory.Thermodynamics;

/// <summary>Roots of increasing functions, which may jump.</summary>
internal static class Roots
{
    /// <summary>The point of [low, high] at which the function changes sign, to the last bit.</summary>
    public static double Bisect(Func<double, double> function, double low, double high)
    {
        for (double middle = (low + high) / 2; middle > low && middle < high && high - low > 1e-30; middle = (low + high) / 2)
        {
            (low, high) = function(middle) < 0 ? (middle, high) : (low, middle);
        }

        return high;
    }

    /// <summary>
    /// The root below <paramref name="high"/>, to 13 digits however small it is, or zero. The search comes from above in
    /// small steps, because small arguments lead towards the critical point, where the equation of state costs most.
    /// </summary>
    public static double Descend(Func<double, double> function, double high)
    {
        for (double factor = 0.7; high > 1e-280; factor *= 0.9)
        {
            double low = factor * high;
            if (function(low) < 0)
            {
                // Brent's method reports failure at a jump, and bisection finds that too.
                double unit = low, top = high / low;
                return unit * (Brent.TryFindRoot(ratio => function(unit * ratio), 1, top, 1e-13, 40, out double root)
                    ? root
                    : Bisect(ratio => function(unit * ratio), 1, top));
            }

            high = low;
        }

        return 0;
    }
}
